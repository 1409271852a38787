import { printable } from "@haggle/core";
import type { AgentResult, ComparisonResult, TournamentResult } from "@haggle/tournament";
import { type Column, counted, printFaults } from "../../terminal/output.js";

type Bounds = Pick<AgentResult, "low" | "high">;

export const fixed = (value: number): string => (Number.isNaN(value) ? "n/a" : value.toFixed(4));

export const signed = (value: number): string => (value > 0 ? "+" : "") + fixed(value);

export function interval({ low, high }: Bounds, format = fixed): string {
  return Number.isNaN(low) ? "n/a" : `${format(low)} to ${format(high)}`;
}

export const SCORE_COLUMNS: readonly Column<AgentResult>[] = [
  { title: "Agent", cell: ({ agent }) => agent },
  { title: "Score", cell: ({ score }) => fixed(score), align: "right" },
  { title: "95% interval", cell: (result) => interval(result), align: "right" },
  { title: "Runs", cell: ({ runs }) => runs, align: "right" },
  { title: "Faults", cell: ({ faults }) => faults, align: "right" },
];

export function heading(result: TournamentResult | ComparisonResult, size: string): string {
  const { game, track, rules, statistic, seed } = result;
  const name = track === "standard" ? game : `${game}, ${track} track`;
  return `${name}, ${rules} rules, ${size}, ${statistic.replace("-", " ")}, seed ${seed}\n`;
}

/** Explains on standard error what went wrong in play. */
export function printTrouble(
  agents: readonly AgentResult[],
  { faultExamples }: TournamentResult | ComparisonResult,
): void {
  const faults = agents.reduce((sum, agent) => sum + agent.faults, 0);
  printFaults(Math.max(faults, faultExamples.length), faultExamples);
  const idle = agents.filter((agent) => agent.idle > 0);
  if (idle.length > 0) console.error();
  for (const each of idle)
    console.error(
      printable(`${each.agent} was idle in ${each.idle} of its ${counted(each.runs, "world")}.`),
    );
}
