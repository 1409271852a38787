import { printable } from "@haggle/core";
import type { NegotiationResult } from "@haggle/mechanisms";
import type { Analysis, AnyOutcome } from "@haggle/preferences";
import type { NegotiatorFault } from "@haggle/tournament/negotiations";
import { type Column, counted, printTable } from "../terminal/output.js";

/** An outcome, and what it is worth to each party before any discount. */
export interface Valued {
  readonly outcome: AnyOutcome;
  readonly utilities: readonly number[];
}

/** One negotiation, as `--json` prints it. */
export interface Played
  extends Pick<NegotiationResult<unknown>, "status" | "reason" | "steps" | "endedBy"> {
  readonly scenario: string;
  readonly mechanism: string;
  readonly seed: number;
  readonly agreement: Valued | null;
  readonly parties: readonly {
    readonly name: string;
    readonly negotiator: string;
    readonly reservedValue: number;
    /** What it leaves with, after any discount. */
    readonly utility: number;
  }[];
  /** What the genetic algorithm leaves in place of an agreement. */
  readonly dominant: readonly Valued[] | undefined;
  readonly fault: NegotiatorFault | undefined;
  readonly trace: readonly (Valued & { readonly step: number; readonly party: string })[];
}

export interface Analysed {
  readonly analysis: Analysis<AnyOutcome>;
  readonly sampled: boolean;
}

/** One line on how it ended. */
export function verdictOf({ agreement, dominant, reason, status, endedBy, steps }: Played): string {
  const after = `after ${counted(steps, "step")}`;
  if (agreement) return `Agreement ${after}`;
  if (dominant && status === "timeout")
    return `${counted(dominant.length, "dominant outcome")} ${after}`;
  return `No agreement ${after} (${reason}${endedBy === null ? "" : `, by ${endedBy}`})`;
}

export function printNegotiation(
  played: Played,
  { analysis, sampled }: Analysed,
  trace: boolean,
): void {
  const { scenario, mechanism, seed, parties, agreement, dominant } = played;
  const worth: Column<Valued>[] = [
    ...parties.map(({ name }, at): Column<Valued> => {
      return { title: name, cell: ({ utilities }) => figure(utilities[at]), align: "right" };
    }),
    { title: "Outcome", cell: ({ outcome }) => describe(outcome) },
  ];
  console.log(`${printable(scenario)}, ${mechanism}, seed ${seed}\n`);
  if (trace && played.trace.length > 0) {
    printTable(played.trace, [
      { title: "Step", cell: ({ step }) => step, align: "right" },
      { title: "From", cell: ({ party }) => party },
      ...worth,
    ]);
    console.log();
  }
  console.log(
    `${printable(verdictOf(played) + (agreement ? `: ${describe(agreement.outcome)}` : ""))}\n`,
  );
  if (dominant?.length) {
    printTable(
      dominant.toSorted((a, b) => b.utilities[0] - a.utilities[0]),
      worth,
    );
    return;
  }
  printTable(parties, [
    { title: "Party", cell: ({ name }) => name },
    { title: "Negotiator", cell: ({ negotiator }) => negotiator },
    { title: "Utility", cell: ({ utility }) => figure(utility), align: "right" },
    { title: "Reserved", cell: ({ reservedValue }) => figure(reservedValue), align: "right" },
  ]);
  if (analysis.frontier.length === 0 && !sampled) {
    console.log("\nNo outcome is worth its reserved value to every party.");
  } else if (agreement && !sampled) {
    const { pareto, nash, maxWelfare } = analysis.optimality(agreement.utilities);
    console.log(
      `\nOptimality: Pareto ${figure(pareto)}, Nash ${figure(nash)}, welfare ${figure(maxWelfare)}`,
    );
  }
}

function describe(outcome: AnyOutcome): string {
  const plain = (value: unknown): unknown =>
    typeof value === "number" ? Number(value.toPrecision(10)) : value;
  return Object.entries(outcome)
    .map(([issue, value]) => `${issue}=${plain(value)}`)
    .join(", ");
}

export function figure(value: number): string {
  return Number.isFinite(value) ? value.toFixed(4).replace(/^-(?=0\.0+$)/, "") : "none";
}
