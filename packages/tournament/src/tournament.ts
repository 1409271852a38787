import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { clamp, HaggleError, Random, validate } from "@haggle/core";
import type { BaseScenario, Game, Track } from "@haggle/world";
import { z } from "zod";
import { expandAgents, nameOf } from "./agents/resolve.js";
import { type Entry, playContest } from "./contest.js";
import { type GameSource, loadKit } from "./game-source.js";
import { type ContestOptions, contestOptionsSchema, trackOf } from "./options.js";
import { type LeaguePlan, leagueSchedule, worldsPerConfig } from "./plan/league.js";
import { MAX_WORLDS } from "./plan/schedule.js";
import type { TournamentResult } from "./results/types.js";

/** Options of `runTournament`. */
export interface TournamentOptions extends ContestOptions {
  /** The number of world configurations. Default: what gives about 1,000 worlds, from 5 to 100. */
  readonly configs?: number;
  /** How often each seating is played. Default 1. */
  readonly runs?: number;
  /** How many competitors share a world. By default it is drawn, as in the league. */
  readonly perWorld?: number;
}

const count = z.int().min(1).max(MAX_WORLDS);
const optionsSchema = contestOptionsSchema.extend({
  configs: count.optional(),
  runs: count.default(1),
  perWorld: z.int().min(1).max(100).optional(),
});

type Given = z.output<typeof optionsSchema>;

const DEFAULT_WORLDS = 1_000;
const DEFAULT_CONFIGS = { min: 5, max: 100 };

/** Plays a tournament with the league's seating, rotation and scoring. */
export async function runTournament(
  source: GameSource,
  options: TournamentOptions,
): Promise<TournamentResult> {
  const entry = await planTournament(source, options);
  return (await playContest(source, entry, options)) as TournamentResult;
}

export async function planTournament(
  source: GameSource,
  options: TournamentOptions,
): Promise<Entry> {
  const given = validate(optionsSchema, options, {
    code: "tournament/options",
    subject: "tournament options",
  });
  const { game } = await loadKit(source);
  const agents = await expandAgents(options.agents, source, game);
  const names = agents.map((agent) => nameOf(agent, game));
  checkNames(names, game);

  const track = trackOf(game, given);
  const size = sizeLeague(given, names.length, track);
  const plan: LeaguePlan = {
    kind: "league",
    seed: String(given.seed),
    options: given.options ?? {},
    track: track.name,
    ...size,
  };
  const { rules } = leagueSchedule(plan, game)(0).scenario;
  const { seed, statistic = track.statistic } = given;
  return { game, agents, contest: { game: game.id, rules, seed, agents: names, statistic, plan } };
}

function checkNames(names: readonly string[], { league }: Game): void {
  if (names.length < 2) {
    const [name] = names;
    const remedy =
      existsSync(name) && statSync(name).isDirectory()
        ? `${name} is a folder: name the files in it, as a shell does for ${join(name, "*.ts")}`
        : `Add a rival to ${name}, such as ${league.fillers.find((id) => id !== name)}`;
    throw new HaggleError(
      "tournament/entrants",
      `A tournament needs at least two agents. ${remedy}.`,
    );
  }
  const twice = names.find((name, place) => names.indexOf(name) < place);
  if (twice !== undefined) {
    throw new HaggleError(
      "tournament/entrants",
      `${twice} is entered twice. Enter it once, or with different parameters or names.`,
    );
  }
}

function sizeLeague(
  given: Given,
  nEntrants: number,
  { minCompetitors: least, maxCompetitors }: Track<BaseScenario>,
): Pick<LeaguePlan, "nEntrants" | "perWorld" | "configs" | "runs"> {
  const refuse = (problem: string): never => {
    throw new HaggleError("tournament/options", problem);
  };
  const { runs } = given;
  const most = Math.max(least, Math.min(maxCompetitors, nEntrants));
  const perWorld = given.perWorld ?? new Random(given.seed).fork("perWorld").integer(least, most);
  if (perWorld > nEntrants)
    refuse(`perWorld must be at most the number of agents, ${nEntrants}, got ${perWorld}.`);
  if (perWorld < least) refuse(`perWorld must be at least ${least}, got ${perWorld}.`);
  if (least === 1 && maxCompetitors === 1 && perWorld > 1)
    refuse(`perWorld must be 1 on this track, where each entrant plays alone, got ${perWorld}.`);

  const perConfig = worldsPerConfig({ nEntrants, perWorld, runs });
  const configs =
    given.configs ??
    clamp(Math.round(DEFAULT_WORLDS / perConfig), DEFAULT_CONFIGS.min, DEFAULT_CONFIGS.max);
  if (configs * perConfig > MAX_WORLDS) {
    refuse(
      `This tournament would have ${configs * perConfig} worlds, and the limit is ${MAX_WORLDS}. Lower configs, runs or perWorld.`,
    );
  }
  return { nEntrants, perWorld, configs, runs };
}
