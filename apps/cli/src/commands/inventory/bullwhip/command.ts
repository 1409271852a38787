import { basename } from "node:path";
import {
  type Benchmark,
  type BenchmarkOptions,
  benchmarkTable,
  type ChainRun,
  drawChain,
  leaderboard,
  type Placing,
  runBenchmark,
  simulate,
} from "@haggle/inventory/bullwhip";
import { writeJsonFile } from "../../../terminal/files.js";
import { misuse, present } from "../../../terminal/outcome.js";
import { counted } from "../../../terminal/output.js";
import { facilities } from "./facilities.js";
import { reportedPictures, type Subject, writeDrawing, writeFigures } from "./figures.js";
import { writeTable, writeTrace } from "./files.js";
import { type BullwhipFlags, checkFlags, parseMethod } from "./flags.js";
import { loadForecasters } from "./forecasters.js";
import { planDemand, readChain, readLocations } from "./inputs.js";
import { analyseGraph, factsOf, leaderboardListing, metricsListing } from "./listings.js";
import { tune } from "./tune.js";

/** BWR sets a node against the demand of all markets, which says little of one that serves a few. */
const NETWORK_METRICS = ["NODE_BWR", "BWR", "CUM_BWR", "FILL_RATE", "TC"];
/** More runs than this cannot be told apart in one plot. */
const MAX_PLOTTED = 6;

export async function bullwhip(name: string, flags: BullwhipFlags): Promise<void> {
  checkFlags(flags);
  const given = await readChain(name);
  const title = typeof given.metadata.name === "string" ? given.metadata.name : basename(name);
  if (flags.facilities !== undefined) return facilities(flags.facilities, title, given, flags);

  const plan = await planDemand(given, flags);
  const locations =
    flags.locations === undefined ? undefined : await readLocations(flags.locations, given, flags);
  const cost = flags.cost === undefined ? undefined : parseMethod(flags.cost);
  const [policies, metrics] = [flags.policies, flags.metrics].map((texts) =>
    texts?.map(parseMethod),
  );
  const forecasters = flags.forecasters && (await loadForecasters(flags.forecasters));
  const tuned = flags.tune && tune(given, plan, cost, flags);
  const chain = tuned?.chain ?? given;
  const options = { ...plan, seed: plan.seed ?? 0, chain, cost, policies, forecasters };
  const benchmark = runBenchmark({
    ...options,
    metrics: metrics ?? (chain.demandNodes().length > 1 ? NETWORK_METRICS : undefined),
  });
  const { periods, paths } = benchmark;
  if (flags.from !== undefined && flags.from >= periods)
    throw misuse(`--from must be less than the ${counted(periods, "period")} of the run.`);
  const placings = leaderboard(benchmark, flags.rankBy);
  const shown = [flags.figures, flags.report, flags.draw, flags.trace].some(
    (path) => path !== undefined,
  );
  const subject = { runs: shown ? firstPaths(options, benchmark, placings) : {}, paths, locations };
  if (flags.save !== undefined)
    writeJsonFile(flags.save, "network", `${JSON.stringify(chain, null, 2)}\n`);
  await writeFiles(benchmark, subject, flags);

  const graph = flags.graph ? analyseGraph(chain) : undefined;
  const summary = [
    counted(periods, "period"),
    ...(plan.seed === undefined ? [] : [counted(paths, "path"), `seed ${plan.seed}`]),
  ];
  const tables = [
    tuned?.listing,
    placings.length > 1 ? leaderboardListing(placings) : undefined,
    metricsListing(benchmark),
    graph?.listing,
  ];
  await present(
    {
      title: `Bullwhip in ${title}`,
      subtitle: `${summary.join(", ")}; ${placings.length > 1 ? "best is " : ""}${placings[0].policy} with ${placings[0].forecaster}`,
      facts: [...factsOf(benchmark, placings[0]), ...(graph ? [graph.fact] : [])],
      tables: tables.filter((table) => table !== undefined),
      charts: () => reportedPictures(subject, flags),
      json: {
        ...benchmark,
        seed: plan.seed ?? null,
        leaderboard: placings,
        tuning: tuned?.json,
        graph: graph?.json,
      },
    },
    flags,
  );
}

/** The first path under each of the best combinations, named by what tells them apart. */
function firstPaths(
  options: BenchmarkOptions,
  { standings }: Benchmark,
  placings: readonly Placing[],
): Record<string, ChainRun> {
  const { policies = [undefined], forecasters = [undefined], paths: _, ...setting } = options;
  const runs = placings.slice(0, MAX_PLOTTED).map(({ policy, forecaster }) => {
    const place = standings.findIndex(
      (each) => each.policy === policy && each.forecaster === forecaster,
    );
    const label = [
      ...(policies.length > 1 ? [policy] : []),
      ...(forecasters.length > 1 ? [forecaster] : []),
    ].join(", ");
    const methods = {
      policy: policies[Math.floor(place / forecasters.length)],
      forecaster: forecasters[place % forecasters.length],
    };
    return [label, simulate({ ...setting, ...methods })];
  });
  return Object.fromEntries(runs);
}

async function writeFiles(
  benchmark: Benchmark,
  subject: Subject,
  flags: BullwhipFlags,
): Promise<void> {
  const [best] = Object.values(subject.runs);
  const { theme, inches } = flags;
  if (flags.figures !== undefined) await writeFigures(flags.figures, subject, flags);
  if (flags.draw !== undefined)
    await writeDrawing(flags.draw, drawChain(best, { theme, inches }), flags);
  if (flags.out !== undefined)
    writeTable(flags.out, benchmarkTable(benchmark), benchmarkTable(benchmark, "wide"));
  if (flags.trace !== undefined) await writeTrace(flags.trace, best);
}
