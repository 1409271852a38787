import { HaggleError, Random, type Seed, validate } from "@haggle/core";
import { z } from "zod";
import type { AgentReference } from "../agents/resolve.js";
import { withParams } from "../agents/spec.js";
import { type ComparisonOptions, comparisonOptionsSchema, planComparison } from "../comparison.js";
import { bundleAll, playContest } from "../contest.js";
import type { GameSource } from "../game-source.js";
import type { PairsPlan } from "../plan/pairs.js";
import type { Progress } from "../play/dispatch.js";
import type { ComparisonResult } from "../results/types.js";
import {
  type History,
  readHistory,
  requireSameSearch,
  requireValues,
  writeHistory,
} from "./history.js";
import { type Parameter, type ParamValue, parametersOf } from "./parameters.js";
import { type Candidate, Search } from "./search.js";
import { Trials } from "./trials.js";

/** Options of `runTuning`. `pairs` is the number of fresh worlds in which the result is checked. */
export interface TuningOptions
  extends Omit<ComparisonOptions, "agents" | "statistic" | "redis" | "out"> {
  /** Its parameters, as given or by default, are where the search starts. */
  readonly agent: AgentReference;
  /** The parameters to search. Default: all bounded numbers, booleans and enums. */
  readonly only?: readonly string[];
  /** Rounds of the search. Default 20. */
  readonly generations?: number;
  /** The settings tried in each. Default: 8, and more with many parameters. */
  readonly population?: number;
  /** The worlds that all of a generation play. Default 30. */
  readonly worlds?: number;
  /** A JSON file to write each generation to. If it holds some already, the search resumes. */
  readonly out?: string;
}

/** What a search found, and what that is worth. */
export interface TuningResult {
  readonly game: string;
  readonly seed: Seed;
  /** The tuned agent's name. For a file or a built-in agent, any command takes it. */
  readonly agent: string;
  /** The values that were found. */
  readonly params: Readonly<Record<string, ParamValue>>;
  /** The values that the search started from. */
  readonly start: Readonly<Record<string, ParamValue>>;
  /** Parameters that were not searched. */
  readonly fixed: readonly string[];
  /** The worlds that the search played. */
  readonly worlds: number;
  /** Every setting tried. Its score is `null` if the schema refused it, or the agent was stopped. */
  readonly generations: readonly (readonly Candidate[])[];
  /** The tuned agent less the given one, in worlds that the search never saw. */
  readonly gain: ComparisonResult;
}

const optionsSchema = comparisonOptionsSchema
  .omit({ agents: true, statistic: true, redis: true })
  .extend({
    agent: z.custom((value) => value !== undefined, "is missing"),
    only: z.array(z.string()).min(1).optional(),
    generations: z.int().min(1).max(1_000).default(20),
    population: z.int().min(4).max(200).optional(),
    worlds: z.int().min(1).max(50_000).default(30),
  });

/** Searches an agent's parameters on common worlds, and measures the gain on fresh ones. */
export async function runTuning(source: GameSource, options: TuningOptions): Promise<TuningResult> {
  const given = validate(optionsSchema, options, {
    code: "tuning/options",
    subject: "tuning options",
  });
  const { agent, only, out, generations: _, population: size, worlds: __, ...common } = options;
  const { worlds, log } = given;
  const stored = out === undefined ? undefined : readHistory(out);
  const untuned = await planComparison(source, { ...common, agents: [agent, agent] });
  const {
    game,
    rules,
    seed,
    agents: [name, , ...opponents],
  } = untuned.contest;
  const plan = untuned.contest.plan as PairsPlan;

  // The code is read once, so that its author can go on editing.
  const portable = untuned.agents.every((each) => typeof each === "string");
  const bundles = portable || out !== undefined ? await bundleAll(source, untuned) : undefined;
  const job = { game: source, agents: untuned.agents.slice(1), bundles: bundles?.slice(1), log };
  const trials = new Trials(job, { ...plan, kind: "trial" });
  const declaration = await trials.declaration(common);
  const parameters = parametersOf(name, declaration, only);
  const population = size ?? populationFor(parameters);

  const searched = parameters.map((each) => each.name);
  const hashes = bundles?.flatMap((each, at) =>
    each ? [[untuned.contest.agents[at], each.hash]] : [],
  );
  const generations = [...(stored?.generations ?? [])];
  const history: History = {
    settings: {
      ...{ ...plan.options, game, rules, track: plan.track, seed: plan.seed },
      ...{ agent: name, opponents, searched, population, worlds },
    },
    hashes: Object.fromEntries(hashes ?? []),
    generations,
  };
  if (stored && out !== undefined) {
    requireSameSearch(out, stored, history);
    requireValues(out, stored, parameters);
    (options.onNotice ?? console.error)(
      `${out} holds ${generations.length} generation${generations.length === 1 ? "" : "s"} already.`,
    );
  }

  const searchWorlds = given.generations * population * worlds;
  const total = searchWorlds + 2 * plan.pairs;
  const after = (before: number): typeof common => ({
    ...common,
    onProgress: ({ done }: Progress) => options.onProgress?.({ done: before + done, total }),
  });
  const search = new Search(parameters);
  for (let round = 0; round < given.generations; round++) {
    if (round === generations.length) {
      const settings = search.ask(population, new Random(seed).fork(`candidates/${round}`));
      const played = after(round * population * worlds);
      generations.push(await trials.play(round, settings, worlds, played));
      requireScores(name, generations[round]);
      if (out !== undefined) writeHistory(out, history);
    }
    search.tell(generations[round]);
  }

  const tuned = withParams(agent, search.best);
  const check = await planComparison(source, { ...common, agents: [tuned, agent] });
  const gain = await playContest(source, { ...check, bundles }, after(searchWorlds));
  return {
    ...{ game, seed, agent: check.contest.agents[0], params: search.best },
    start: Object.fromEntries(parameters.map((each) => [each.name, each.start])),
    fixed: Object.keys(declaration.schemas).filter((each) => !searched.includes(each)),
    worlds: searchWorlds,
    generations: generations.slice(0, given.generations),
    gain: gain as ComparisonResult,
  };
}

/** The seed of a stored search, if there is one. */
export function storedTuningSeed(path: string): Seed | undefined {
  const seed = readHistory(path)?.settings.seed;
  return String(Number(seed)) === seed ? Number(seed) : seed;
}

/** The strategy's usual size, made even for its mirrored pairs. */
function populationFor({ length }: readonly Parameter[]): number {
  return Math.max(8, 2 * Math.ceil(2 + 1.5 * Math.log(length)));
}

function requireScores(agent: string, candidates: readonly Candidate[]): void {
  if (candidates.some(({ score }) => score !== null)) return;
  throw new HaggleError(
    "tuning/unplayable",
    `No setting of ${agent} in a whole generation could play: each was refused by its static params, or had to be stopped. One was ${JSON.stringify(candidates[0].params)}. haggle check shows why.`,
  );
}
