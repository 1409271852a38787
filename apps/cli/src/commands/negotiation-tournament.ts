import { printable } from "@haggle/core";
import type { NegotiationScenario } from "@haggle/preferences";
import { type NegotiationTournamentOptions, runNegotiationTournament } from "../mechanisms.js";
import { counted, printJson, printTable } from "../terminal/output.js";
import { withProgress } from "../terminal/progress.js";
import type { NegotiationFlags } from "./negotiate.js";
import { figure } from "./negotiation-report.js";
import { readNegotiationScenario } from "./negotiation-scenario.js";
import { seedOf } from "./world-flags.js";

interface TournamentFlags
  extends NegotiationFlags,
    Pick<NegotiationTournamentOptions, "opponents" | "column" | "statistic" | "workers"> {
  readonly runs?: number;
  readonly rotation: boolean;
  readonly selfPlay: boolean;
  readonly normalize: boolean;
}

export async function negotiationTournament(
  paths: readonly string[],
  flags: TournamentFlags,
): Promise<void> {
  const scenarios: NegotiationScenario[] = [];
  for (const path of paths) scenarios.push(await readNegotiationScenario(path, flags));
  const { opponents, column, statistic, workers, selfPlay, timeLimit } = flags;
  const options: NegotiationTournamentOptions = {
    ...{ scenarios, opponents, column, statistic, workers, selfPlay },
    negotiators: flags.negotiators,
    nSteps: flags.steps,
    mechanism: { timeLimit },
    runs: flags.runs,
    rotateUfuns: flags.rotation,
    normalizeUfuns: flags.normalize,
    seed: seedOf(flags),
  };
  const result = await withProgress(
    (onProgress) => runNegotiationTournament({ ...options, onProgress }),
    "negotiations",
  );

  if (flags.json) {
    printJson(result);
  } else {
    const size = `${counted(result.negotiations, "negotiation")} in ${counted(paths.length, "scenario")}`;
    console.log(`${size}, ${counted(result.agreements, "agreement")}, seed ${result.seed}\n`);
    printTable(result.ranking, [
      { title: "Rank", cell: (_, place) => place + 1, align: "right" },
      { title: "Negotiator", cell: ({ agent }) => agent },
      {
        title: `${result.statistic} ${result.column}`,
        cell: ({ score }) => figure(score),
        align: "right",
      },
      {
        title: "95% interval",
        cell: ({ low, high }) => (Number.isNaN(low) ? "none" : `${figure(low)} to ${figure(high)}`),
        align: "right",
      },
      { title: "Seats", cell: ({ runs }) => runs, align: "right" },
      { title: "Faults", cell: ({ faults }) => faults, align: "right" },
    ]);
  }
  if (result.faults > 0)
    console.error(`\n${counted(result.faults, "fault")}. The first of each sort:`);
  for (const { agent, negotiation, kind, message, stack } of result.faultExamples) {
    const lines = ["", `${agent} (negotiation ${negotiation}): ${kind}`, `  ${message}`];
    console.error([...lines, ...stack.map((at) => `    ${at}`)].map(printable).join("\n"));
  }
}
