import { HaggleError, isHaggleError, type Json, show } from "@haggle/core";
import { SAOMechanism, wallClock } from "@haggle/mechanisms";
import { type NegotiationScenario, serializeScenario } from "@haggle/preferences";
import type { GameSource } from "../game-source.js";
import { playLocally } from "../play/dispatch.js";
import { findNegotiator, type NegotiatorReference, nameOf } from "./entrants.js";
import {
  checkOptions,
  type NegotiationRules,
  type NegotiationTournamentOptions,
} from "./options.js";
import { type NegotiationJob, type NegotiationPlan, NegotiationPlayer } from "./player.js";
import { CartesianSchedule } from "./schedule.js";
import { type NegotiationTournamentResult, Scoreboard } from "./scoreboard.js";

/**
 * Plays every seating of the negotiators in every scenario, by alternating offers, on all cores.
 * `modules` are what negotiators' files may import.
 */
export async function runNegotiationTournament(
  modules: GameSource["modules"],
  options: NegotiationTournamentOptions,
): Promise<NegotiationTournamentResult> {
  const { agents, plan, scenarios, size, scoreboard } = prepare(options);
  const job: NegotiationJob = { modules, agents, plan, ...packed(scenarios, agents) };
  await playLocally(job, options, { total: size, take: (outcome) => scoreboard.add(outcome) });
  return scoreboard.result();
}

/** The same in this process and at once, for classes and built-in ids. */
export function runNegotiationTournamentSync(
  options: NegotiationTournamentOptions,
): NegotiationTournamentResult {
  const { agents, plan, scenarios, size, scoreboard } = prepare(options);
  const job = { modules: {}, agents, plan, liveScenarios: scenarios };
  const player = new NegotiationPlayer(job, agents.map(findNegotiator));
  for (let index = 0; index < size; index++) {
    scoreboard.add(player.play(index));
    options.onProgress?.({ done: index + 1, total: size });
  }
  return scoreboard.result();
}

interface Preparation {
  readonly agents: readonly NegotiatorReference[];
  readonly plan: NegotiationPlan;
  readonly scenarios: readonly NegotiationScenario[];
  readonly size: number;
  readonly scoreboard: Scoreboard;
}

function prepare(options: NegotiationTournamentOptions): Preparation {
  const given = checkOptions(options);
  const { negotiators, opponents = negotiators } = options;
  const scenarios = given.scenarios as NegotiationScenario[];
  const rules = given.mechanism as NegotiationRules;
  // The mechanism knows best what is wrong with its options.
  new SAOMechanism({ ...rules, outcomeSpace: scenarios[0].outcomeSpace, clock: wallClock });
  scenarios.forEach(checkParties);

  const byName = new Map([...opponents, ...negotiators].map((each) => [nameOf(each), each]));
  const places = new Map([...byName.keys()].map((name, place) => [name, place]));
  const placesOf = (entrants: readonly NegotiatorReference[]): number[] =>
    uniqueNames(entrants).map((name) => places.get(name) as number);
  const { nSteps, runs, rotateUfuns, selfPlay, normalizeUfuns } = given;
  const limitsTime = Object.entries(rules).some(
    ([name, value]) => value !== undefined && /Limit$|PerSecond$/.test(name),
  );
  const plan: NegotiationPlan = {
    ...{ nSteps, rules, runs, rotateUfuns, selfPlay, normalizeUfuns },
    seed: String(given.seed),
    parties: scenarios.map(({ parties }) => parties.length),
    openers: placesOf(negotiators),
    others: placesOf(opponents),
    timed: given.timed || given.column === "time" || limitsTime,
  };
  const { size } = new CartesianSchedule(plan);
  const scoreboard = new Scoreboard(uniqueNames(negotiators), given);
  return { agents: [...byName.values()], plan, scenarios, size, scoreboard };
}

/** A utility function over another space is the organiser's mistake, and no negotiator's fault. */
function checkParties({ name, outcomeSpace, parties }: NegotiationScenario, place: number): void {
  const stray = parties.find(({ ufun }) => !ufun?.outcomeSpace?.equals(outcomeSpace));
  if (!stray) return;
  throw new HaggleError(
    "tournament/scenario",
    `In scenario ${show(name ?? place)}, the ufun of ${show(stray.name)} is not over the scenario's outcome space.`,
  );
}

function uniqueNames(entrants: readonly NegotiatorReference[]): string[] {
  const names = entrants.map(nameOf);
  const twice = names.find((name, place) => names.indexOf(name) < place);
  if (twice === undefined) return names;
  throw new HaggleError(
    "tournament/entrants",
    `${twice} is entered twice. Enter it once, or with different parameters or names.`,
  );
}

/** Scenarios go to workers as JSON. One that cannot be stored keeps the tournament in this process. */
function packed(
  scenarios: readonly NegotiationScenario[],
  agents: readonly NegotiatorReference[],
):
  | { readonly liveScenarios: readonly NegotiationScenario[] }
  | { readonly storedScenarios: Json[] } {
  try {
    if (agents.every((agent) => typeof agent === "string")) {
      return { storedScenarios: scenarios.map(serializeScenario) };
    }
  } catch (error) {
    if (!isHaggleError(error)) throw error;
  }
  return { liveScenarios: scenarios };
}
