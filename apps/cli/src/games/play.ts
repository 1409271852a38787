// The tournament package needs Node, so it loads on first use and the rest runs in a browser.

import type { CheckOptions, CheckResult } from "@haggle/report";
import type { GeneratorOptions as SCML2019Options } from "@haggle/scml-2019";
import type { SCML2020Options } from "@haggle/scml-2020";
import type { OneShotOptions } from "@haggle/scml-oneshot";
import type { StdOptions } from "@haggle/scml-standard";
import type {
  AgentReference,
  ComparisonOptions,
  ComparisonResult,
  PlayOptions,
  Progress,
  ReadOptions,
  ReplayOptions,
  ReplayResult,
  ResultRow,
  SeriesOptions,
  SeriesResult,
  TournamentOptions,
  TournamentResult,
  TuningOptions,
  TuningResult,
  WorkerOptions,
} from "@haggle/tournament";
import type { Observable } from "rxjs";
import { ReplaySubject } from "rxjs/internal/ReplaySubject";
import { type GameId, gameSource, gameSources } from "./registry.js";

interface GeneratorOptions {
  readonly oneshot: OneShotOptions;
  readonly standard: StdOptions;
  readonly scml2019: SCML2019Options;
  readonly scml2020: SCML2020Options;
}

/** Options whose `options` are those of one game's generator. */
type For<Id extends GameId, Options> = Omit<Options, "options" | "observer"> & {
  readonly options?: GeneratorOptions[Id];
};

/** Play that has begun. Await it for the result. */
export interface Playing<Result> extends Promise<Result> {
  /** It starts with the latest count, and completes when play ends, however it ends. */
  readonly progress: Observable<Progress>;
}

const engine = (): Promise<typeof import("@haggle/tournament")> => import("@haggle/tournament");

/** Plays a tournament with the league's seating, rotation and scoring, on all cores. */
export function runTournament<Id extends GameId>(
  game: Id,
  options: For<Id, TournamentOptions>,
): Playing<TournamentResult> {
  return playing(options, async (given) => (await engine()).runTournament(gameSource(game), given));
}

/** Plays two agents in the same seats of the same worlds, against the same opponents. */
export function runComparison<Id extends GameId>(
  game: Id,
  options: For<Id, ComparisonOptions>,
): Playing<ComparisonResult> {
  return playing(options, async (given) => (await engine()).runComparison(gameSource(game), given));
}

/** Searches an agent's parameters on common worlds, and measures the gain on fresh ones. */
export function runTuning<Id extends GameId>(
  game: Id,
  options: For<Id, TuningOptions>,
): Playing<TuningResult> {
  return playing(options, async (given) => (await engine()).runTuning(gameSource(game), given));
}

/** Plays one or more worlds with the same seats, which the agents fill in turn. */
export function runSeries<Id extends GameId>(
  game: Id,
  options: For<Id, SeriesOptions>,
): Playing<SeriesResult> {
  return playing(options, async (given) => (await engine()).runSeries(gameSource(game), given));
}

/** Tries an agent at every level of a game's ordinary and extreme worlds. */
export async function checkAgent(
  game: GameId,
  agent: AgentReference,
  options?: CheckOptions,
): Promise<CheckResult> {
  return (await import("@haggle/report")).checkAgent(gameSource(game), agent, options);
}

/** The result of a stored tournament or comparison, from the worlds that it has so far. */
export async function readResults(
  path: string,
  options?: ReadOptions,
): Promise<TournamentResult | ComparisonResult> {
  return (await engine()).readResults(path, options);
}

/** Every seat of every stored world, read a little at a time. */
export async function* readRows(path: string): AsyncGenerator<ResultRow> {
  yield* (await engine()).readRows(path);
}

/** Plays one stored world again, with the agents' code as it was stored. */
export async function replayWorld(
  path: string,
  world: number,
  options?: ReplayOptions,
): Promise<ReplayResult> {
  return (await engine()).replayStored(gameSource, path, world, options);
}

/** Plays the worlds that organisers put on a Redis server, until the signal ends it. */
export async function runWorker(options: WorkerOptions): Promise<void> {
  return (await engine()).runWorker(gameSources(), options);
}

function playing<Options extends Pick<PlayOptions, "onProgress">, Result>(
  options: Options,
  play: (options: Options) => Promise<Result>,
): Playing<Result> {
  const progress = new ReplaySubject<Progress>(1);
  const onProgress = (count: Progress): void => {
    options.onProgress?.(count);
    progress.next(count);
  };
  const result = play({ ...options, onProgress }).finally(() => progress.complete());
  return Object.assign(result, { progress: progress.asObservable() });
}
