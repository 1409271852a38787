import { HaggleError, printable } from "@haggle/core";
import { compareAgents, networkLoad, type QueueingComparison } from "@haggle/queueing";
import type { Interval } from "@haggle/stats";
import {
  figure,
  type Listing,
  type OutputFlags,
  percent,
  present,
} from "../../terminal/outcome.js";
import { counted } from "../../terminal/output.js";
import { withProgress } from "../../terminal/progress.js";
import { seedOf } from "../world-flags.js";
import { loadAgents } from "./agents.js";
import { loadInWords, type NetworkFlags, readScenario } from "./network.js";
import { requireRoom, summaryOf, writeComparison } from "./run-file.js";
import { planListing, runCharts } from "./run-report.js";

interface RunFlags extends NetworkFlags, OutputFlags {
  readonly agents?: readonly string[];
  readonly steps?: number;
  readonly runs?: number;
  readonly seed?: number;
  readonly discount?: number;
  readonly fluid?: boolean;
  readonly explain?: readonly number[];
  readonly out?: string;
  readonly recordEvery?: number;
}

const PLOTTED_STEPS = 1000;

export async function run(source: string, flags: RunFlags): Promise<void> {
  const { runs, discount, fluid, explain, out, report } = flags;
  const seed = seedOf(flags);
  if (flags.recordEvery && out === undefined)
    throw new HaggleError("command/flags", "--record-every needs --out.");
  const { network, parameters } = await readScenario(source, flags);
  const agents = await loadAgents(flags.agents ?? ["max-weight"], parameters);
  const steps = flags.steps ?? (network.episodeLength < Infinity ? network.episodeLength : 10_000);
  const forPlots = report === undefined ? undefined : Math.ceil(steps / PLOTTED_STEPS);
  const recordEvery = out === undefined ? forPlots : (flags.recordEvery ?? 1);
  if (out !== undefined) requireRoom(agents.length * steps, recordEvery);
  const options = { steps, runs, seed, discount, fluid, explain, recordEvery };
  const result = await withProgress(
    async (onProgress) => compareAgents(network, agents, { ...options, onProgress }),
    "runs",
  );

  const load = networkLoad(network);
  const summary = { network: network.name, load, ...result, agents: result.agents.map(summaryOf) };
  if (out !== undefined) writeComparison(out, network, result, options);
  const reported =
    report === undefined ? [] : result.agents.flatMap(({ firstRun }) => planListing(firstRun));
  const outcome = {
    title: network.name,
    subtitle: `${counted(result.runs, fluid ? "fluid run" : "run")} of ${counted(result.steps, "step")}, seed ${seed}`,
    facts: [{ label: "Load", value: loadInWords(load) }],
    tables: [costListing(result)],
    appendices: reported,
    charts: () =>
      runCharts(
        network,
        result.agents.map(({ firstRun }) => firstRun),
        PLOTTED_STEPS,
      ),
    json: summary,
  };
  await present(outcome, flags);
  if (!flags.json) printExplanations(result);
}

function costListing({ agents, runs }: QueueingComparison): Listing {
  const between = ({ low, high }: Interval): string[] =>
    runs > 1 ? [`${figure(low)} to ${figure(high)}`] : [];
  const interval = runs > 1 ? ["95% interval"] : [];
  const paired = agents.length > 1;
  return {
    title: "Costs",
    columns: [
      "Agent",
      "Mean cost",
      ...interval,
      ...(paired ? ["Against first", ...interval] : []),
      "Discounted cost",
      "Jobs left",
      "Idle by resource",
    ],
    rows: agents.map(
      ({ agent, meanCost, difference, discountedCost, finalJobs, idleness }, place) => {
        const against = [difference.estimate, ...between(difference)].map((cell) =>
          place > 0 ? cell : "",
        );
        const idle = idleness.map(percent).join(" ");
        return [
          agent,
          meanCost.estimate,
          ...between(meanCost),
          ...(paired ? against : []),
          Math.round(discountedCost),
          finalJobs,
          idle,
        ];
      },
    ),
  };
}

function printExplanations({ agents }: QueueingComparison): void {
  for (const { agent, firstRun } of agents) {
    for (const { step, lines } of firstRun.explanations) {
      const reasons = lines.length > 0 ? lines : ["It gives no reasons."];
      console.log(
        ["", `${agent}, step ${step}:`, ...reasons.map((line) => `  ${line}`)]
          .map(printable)
          .join("\n"),
      );
    }
  }
}
