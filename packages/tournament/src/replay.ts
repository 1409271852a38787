import { HaggleError, validate } from "@haggle/core";
import type { BaseScenario, Game } from "@haggle/world";
import { z } from "zod";
import { bundleWhereItLay } from "./agents/bundle.js";
import type { Entry } from "./contest.js";
import { type GameSource, loadKit } from "./game-source.js";
import { type PlayOptions, playOptionsSchema } from "./options.js";
import { type Contest, sizeOf } from "./plan/contest.js";
import { scheduleOf } from "./plan/plan.js";
import { localVenue, playAll } from "./play/dispatch.js";
import type { Job, WorldOutcome } from "./play/player.js";
import { wasIdle } from "./play/suspensions.js";
import { FaultTally } from "./results/fault-tally.js";
import type { SeriesResult } from "./series.js";
import { openResults } from "./store/read.js";

/** Options of `replayWorld`. */
export interface ReplayOptions extends Pick<PlayOptions, "log" | "timeout" | "memory" | "signal"> {
  /** Play the agents' files as they are now, in every seat, rather than what was stored. */
  readonly current?: boolean;
  /** @internal A module whose default export is an `Observer`. */
  readonly observer?: string;
}

/** The scores of one world that was played again. */
export interface ReplayResult extends SeriesResult {
  readonly world: number;
  readonly scenario: BaseScenario;
  /** Whether every score is as it was stored; `null` if the world was not. */
  readonly asStored: boolean | null;
}

const optionsSchema = playOptionsSchema
  .pick({ log: true, timeout: true, memory: true, signal: true })
  .extend({ current: z.boolean().optional(), observer: z.string().optional() });

/** Plays one world of a results file again. `sourceOf` finds a game by its id. */
export async function replayStored(
  sourceOf: (game: string) => GameSource,
  path: string,
  world: number,
  options: ReplayOptions = {},
): Promise<ReplayResult> {
  validate(optionsSchema, options, { code: "replay/options", subject: "replay options" });
  const { contest, bundles, database } = await openResults(path);
  let stored: WorldOutcome | undefined;
  try {
    checkWorld(contest, world);
    if (world < database.size) [stored] = database.worlds(world, world + 1);
  } finally {
    database.close();
  }
  const source = sourceOf(contest.game);
  const { current, log = false, observer } = options;
  const { agents, plan } = contest;
  const code = current
    ? await Promise.all(agents.map((agent, at) => bundleWhereItLay(agent, bundles[at])))
    : bundles;
  const job = { game: source, agents, bundles: code, plan, log, observer };
  const outcome = await playAgain(job, world, current ? undefined : stored, options);
  const asStored =
    stored?.seats.every(({ score }, place) => Object.is(score, outcome.seats[place]?.score)) ??
    null;
  return { ...describe(contest, (await loadKit(source)).game, world, outcome), asStored };
}

/** Plays one world of a tournament or a comparison, and none of the others. */
export async function replayPlanned(
  source: GameSource,
  { game, contest, agents }: Entry,
  world: number,
  options: ReplayOptions,
): Promise<ReplayResult> {
  checkWorld(contest, world);
  const { log = false, observer } = options;
  const job = { game: source, agents, plan: contest.plan, log, observer };
  const outcome = await playAgain(job, world, undefined, options);
  return { ...describe(contest, game, world, outcome), asStored: null };
}

/** The seats that were idle in `stored` are idle again. */
export async function playAgain(
  job: Job,
  world: number,
  stored: WorldOutcome | undefined,
  { timeout, memory, signal }: ReplayOptions,
): Promise<WorldOutcome> {
  const stops = stored?.seats.flatMap((seat, place) =>
    wasIdle(seat) ? [{ ...seat.faults.examples[0], seat: place }] : [],
  );
  const outcomes: WorldOutcome[] = [];
  await playAll<WorldOutcome>(
    localVenue(job, 1, { timeout, memory }),
    { signal },
    { from: world, total: world + 1, stops, take: (outcome) => outcomes.push(outcome) },
  );
  return outcomes[0];
}

function checkWorld(contest: Contest, world: number): void {
  const size = sizeOf(contest);
  if (Number.isInteger(world) && world >= 0 && world < size) return;
  throw new HaggleError(
    "replay/world",
    `There is no world ${world}: they are numbered from 0 to ${size - 1}.`,
  );
}

function describe(
  { rules, seed, plan }: Contest,
  game: Game,
  world: number,
  { seats, observed }: WorldOutcome,
): Omit<ReplayResult, "asStored"> {
  const faults = new FaultTally();
  for (const seat of seats) faults.add(seat.agent, seat.faults, world);
  return {
    ...{ game: game.id, rules, seed, world, worlds: 1 },
    scores: seats.map(({ id, agent, level, score }) => ({ id, agent, level, score })),
    faults: faults.count,
    faultExamples: faults.examples,
    scenario: scheduleOf(plan, game)(world).scenario,
    ...(observed !== undefined && { observed }),
  };
}
