import { clamp, HaggleError, Random, type Seed, validate } from "@haggle/core";
import { checkEntrant, type Game } from "@haggle/world";
import { z } from "zod";
import { type FaultExample, FaultTally } from "./fault-tally.js";
import { type GameSource, loadKit } from "./game-source.js";
import { type PlayOptions, playOptionsSchema } from "./options.js";
import { type LeaguePlan, LeagueSchedule, worldsPerConfig } from "./plan/league.js";
import { MAX_WORLDS } from "./plan/schedule.js";
import { playAll } from "./play/pool.js";

export interface TournamentOptions extends PlayOptions {
  /** The number of world configurations. Default: what gives about 1,000 worlds, from 5 to 100. */
  readonly configs?: number;
  /** How often each seating is played. Default 1. */
  readonly runs?: number;
  /** How many competitors share a world. By default it is drawn, as in the league. */
  readonly perWorld?: number;
}

/** One entrant's result. */
export interface Standing {
  readonly agent: string;
  /** The league's truncated mean of its scores. */
  readonly score: number;
  /** The 95% interval of that score. */
  readonly low: number;
  readonly high: number;
  /** The number of worlds that it played. */
  readonly runs: number;
  readonly faults: number;
}

export interface TournamentResult {
  readonly game: string;
  readonly rules: string;
  readonly seed: Seed;
  readonly worlds: number;
  readonly configs: number;
  readonly perWorld: number;
  /** Best first. */
  readonly ranking: readonly Standing[];
  /** Each entrant's first few faults that differ. */
  readonly faultExamples: readonly FaultExample[];
}

const count = z.int().min(1).max(MAX_WORLDS);
const optionsSchema = playOptionsSchema.extend({
  configs: count.optional(),
  runs: count.default(1),
  perWorld: z.int().min(2).optional(),
});

const DEFAULT_WORLDS = 1_000;
const DEFAULT_CONFIGS = { min: 5, max: 100 };

/** Plays a tournament with the league's seating, rotation and scoring. */
export async function runTournament(
  source: GameSource,
  options: TournamentOptions,
): Promise<TournamentResult> {
  const given = validate(optionsSchema, options, {
    code: "tournament/options",
    subject: "tournament options",
  });
  const { game } = await loadKit(source);
  const names = entrantNames(options, game);
  const plan = planLeague(given, game);
  const schedule = new LeagueSchedule(plan, game);
  const { rules } = schedule.at(0).scenario;

  // Scores from one configuration go together. With only one, all that varies is the world.
  const clusterSize = plan.configs > 1 ? worldsPerConfig(plan) : 1;
  const scores = names.map(() => new Map<number, number[]>());
  const faults = new FaultTally();
  const job = { game: source, agents: options.agents, plan, log: given.log };
  await playAll(job, schedule.size, options, (seats, world) => {
    const cluster = Math.floor(world / clusterSize);
    for (const seat of seats) {
      if (seat.entrant === null) continue;
      const clusters = scores[seat.entrant];
      if (!clusters.has(cluster)) clusters.set(cluster, []);
      clusters.get(cluster)?.push(seat.score);
      faults.add(seat.agent, seat.faults, world);
    }
  });

  // The distributions take a while to load, and a series or a refusal has no use for them.
  const { clusterInterval, truncatedMean } = await import("@haggle/stats");
  const ranking = names.map((agent, entrant): Standing => {
    const clusters = [...scores[entrant].values()];
    const random = new Random(plan.seed).fork("intervals");
    const { estimate, low, high } = clusterInterval(clusters, { random, statistic: truncatedMean });
    return {
      agent,
      score: estimate,
      low,
      high,
      runs: clusters.flat().length,
      faults: faults.countOf(agent),
    };
  });
  return {
    game: game.id,
    rules,
    seed: given.seed,
    worlds: schedule.size,
    configs: plan.configs,
    perWorld: plan.perWorld,
    ranking: ranking.sort((a, b) => b.score - a.score),
    faultExamples: faults.examples,
  };
}

function entrantNames({ agents }: TournamentOptions, game: Game): string[] {
  const names = agents.map((agent) =>
    typeof agent === "string" ? agent : checkEntrant(agent, game.agentKind).name,
  );
  if (names.length < 2) {
    throw new HaggleError(
      "tournament/entrants",
      `A tournament needs at least two agents. Add a rival to ${names[0]}, such as ${game.league.fillers.find((id) => id !== names[0])}.`,
    );
  }
  const twice = names.find((name, place) => names.indexOf(name) < place);
  if (twice !== undefined) {
    throw new HaggleError(
      "tournament/entrants",
      `${twice} is entered twice. Enter it once, or with different parameters or names.`,
    );
  }
  return names;
}

function planLeague(given: z.output<typeof optionsSchema>, { league }: Game): LeaguePlan {
  const { runs, options = {} } = given;
  const nEntrants = given.agents.length;
  const random = new Random(given.seed);
  const perWorld =
    given.perWorld ??
    random
      .fork("perWorld")
      .integer(2, Math.min(league.track(league.tracks[0], options).maxCompetitors, nEntrants));
  if (perWorld > nEntrants) {
    throw new HaggleError(
      "tournament/options",
      `perWorld must be at most the number of agents, ${nEntrants}, got ${perWorld}.`,
    );
  }
  const perConfig = worldsPerConfig({ nEntrants, perWorld, runs });
  const configs =
    given.configs ??
    clamp(Math.round(DEFAULT_WORLDS / perConfig), DEFAULT_CONFIGS.min, DEFAULT_CONFIGS.max);
  if (configs * perConfig > MAX_WORLDS) {
    throw new HaggleError(
      "tournament/options",
      `This tournament would have ${configs * perConfig} worlds, and the limit is ${MAX_WORLDS}. Lower configs, runs or perWorld.`,
    );
  }
  return { kind: "league", seed: random.seed, options, nEntrants, perWorld, configs, runs };
}
