import { HaggleError, Random, type Seed, validate } from "@haggle/core";
import { z } from "zod";
import type { AgentReference } from "../agents/resolve.js";
import { withParams } from "../agents/spec.js";
import { type ComparisonOptions, comparisonOptionsSchema, planComparison } from "../comparison.js";
import { bundleAll, type Entry, playContest } from "../contest.js";
import type { GameSource } from "../game-source.js";
import { sizeOf } from "../plan/contest.js";
import type { ComparisonResult } from "../results/types.js";
import {
  type Heading,
  MAX_GENERATIONS,
  MAX_POPULATION,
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
    generations: z.int().min(1).max(MAX_GENERATIONS).default(20),
    population: z.int().min(4).max(MAX_POPULATION).optional(),
    worlds: z.int().min(1).max(50_000).default(30),
  });

/** Searches an agent's parameters on common worlds, and measures the gain on fresh ones. */
export async function runTuning(source: GameSource, options: TuningOptions): Promise<TuningResult> {
  const given = validate(optionsSchema, options, {
    code: "tuning/options",
    subject: "tuning options",
  });
  const { agent, only, out, generations: _, population: size, worlds: __, ...common } = options;
  const { generations: nGenerations, worlds, log } = given;
  const stored = out === undefined ? undefined : readHistory(out);
  const untuned = await planComparison(source, { ...common, agents: [agent, agent] });
  const { game, seed, plan, agents: names } = untuned.contest;

  // The code is read once, so that its author can go on editing.
  const portable = untuned.agents.every((each) => typeof each === "string");
  const bundles = portable || out !== undefined ? await bundleAll(source, untuned) : undefined;
  const trials = new Trials({ game: source, agents: untuned.agents, bundles, plan, log }, common);
  const declaration = await trials.declaration();
  const parameters = parametersOf(names[0], declaration, only);
  const searched = parameters.map(({ name }) => name);
  const population = size ?? populationFor(parameters);

  const heading = headingOf({ ...untuned, bundles }, { searched, population, worlds });
  const generations = [...(stored?.generations ?? [])];
  if (stored && out !== undefined) {
    requireSameSearch(out, stored, heading);
    requireValues(out, stored, parameters);
    (options.onNotice ?? console.error)(
      `${out} holds ${generations.length} of the ${nGenerations} generations already.`,
    );
  }

  const worldsBefore = (generation: number): number => generation * population * worlds;
  const total = worldsBefore(nGenerations) + sizeOf(untuned.contest);
  const from = (generation: number): typeof common => ({
    ...common,
    onProgress: ({ done }) =>
      options.onProgress?.({ done: worldsBefore(generation) + done, total }),
  });
  const search = new Search(parameters);
  try {
    for (let round = 0; round < nGenerations; round++) {
      if (round === generations.length) {
        const settings = search.ask(population, new Random(seed).fork(`candidates/${round}`));
        generations.push(await trials.play(round, settings, worlds, from(round)));
        requireScores(names[0], generations[round]);
        if (out !== undefined) writeHistory(out, { ...heading, generations });
      }
      search.tell(generations[round]);
    }
  } finally {
    await trials.close();
  }

  const check = await planComparison(source, {
    ...common,
    agents: [withParams(agent, search.best), agent],
  });
  const gain = await playContest(source, { ...check, bundles }, from(nGenerations));
  return {
    ...{ game, seed, agent: check.contest.agents[0], params: search.best },
    start: Object.fromEntries(parameters.map(({ name, start }) => [name, start])),
    fixed: Object.keys(declaration.schemas).filter((name) => !searched.includes(name)),
    worlds: worldsBefore(nGenerations),
    generations: generations.slice(0, nGenerations),
    gain: gain as ComparisonResult,
  };
}

/** All that a search's scores depend on. */
function headingOf({ contest, bundles = [] }: Entry, search: object): Heading {
  const { game, rules, agents, plan } = contest;
  const { options, track, seed } = plan;
  const hashes = bundles.flatMap((bundle, place) => (bundle ? [[agents[place], bundle.hash]] : []));
  return {
    settings: {
      ...options,
      game,
      rules,
      track,
      seed,
      agent: agents[0],
      opponents: agents.slice(2),
      ...search,
    },
    hashes: Object.fromEntries(hashes),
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
