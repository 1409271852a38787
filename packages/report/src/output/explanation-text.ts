import { printable } from "@haggle/core";
import { toText } from "@haggle/tables/write";
import type { ExplainedDay, ExplainedNegotiation, Explanation } from "../analysis/explanation.js";
import { counted, titled } from "../analysis/format.js";
import { describeTerms } from "../analysis/negotiation.js";
import { sum } from "../analysis/profit.js";

/** An explanation for the terminal. */
export function explanationText(explanation: Explanation): string {
  const { seat, agent, score, rank, openingBalance, closingBalance, split, detail } = explanation;
  const balance = `Its balance went from ${openingBalance.toFixed(2)} to ${closingBalance.toFixed(2)}.`;
  const money = [
    ...Object.keys(split).map((term) => [titled(term), split[term], detail.split[term]]),
    ["Profit", sum(Object.values(split)), sum(Object.values(detail.split))],
  ];
  const days = explanation.costliestDays.map(({ day, total, profit, summary }) => [
    day,
    total,
    profit,
    summary,
  ]);
  const paragraphs = [
    [printable(`${agent} in seat ${seat} scored ${score.toFixed(4)}, rank ${rank}. ${balance}`)],
    table(["Term", "Whole game", `Day ${detail.day}`], money),
    days.length === 0
      ? ["No day cost it anything."]
      : [
          explanation.costliestDays[0].total > 0
            ? "The days that cost most, by penalties and goods thrown away:"
            : "It paid no penalty and threw nothing away. Its balance fell most on these days:",
          ...table(["Day", "Loss", "Profit", "What happened"], days),
        ],
    dayLines(detail, seat).map(printable),
  ];
  return paragraphs.map((lines) => lines.join("\n")).join("\n\n");
}

function table(columns: string[], rows: (string | number)[][]): string[] {
  return toText({ columns, rows }, { decimals: 2 }).trimEnd().split("\n");
}

function dayLines(
  { day, summary, negotiations, faults, log }: ExplainedDay,
  seat: string,
): string[] {
  return [
    `Day ${day}. ${summary}`,
    ...negotiations.flatMap((talks) => negotiationLines(talks, seat, day)),
    ...faults.flatMap(({ kind, during, message, stack, count }) => [
      `  Fault, ${counted(count, "time")}: ${kind} in ${during}. ${message}`,
      ...stack.map((frame) => `    ${frame}`),
    ]),
    ...log.map((line) => `  Log: ${line}`),
  ];
}

/** A line for each round, or for each run of rounds in which nobody moved. */
function negotiationLines(talks: ExplainedNegotiation, seat: string, day: number): string[] {
  const { seller, buyer, offers, agreement, why } = talks;
  const heading = seller === seat ? `Selling to ${buyer}` : `Buying from ${seller}`;
  const runs: { readonly first: number; last: number; readonly moves: string }[] = [];
  for (const round of new Set(offers.map((offer) => offer.round))) {
    const moves = offers
      .filter((offer) => offer.round === round)
      .map((offer) => `${offer.party} offers ${describeTerms(offer, day)}`)
      .join(", ");
    const latest = runs.at(-1);
    if (latest?.moves === moves) latest.last = round;
    else runs.push({ first: round, last: round, moves });
  }
  return [
    `  ${heading}: ${agreement ? describeTerms(agreement, day) : "no deal"}. ${why}`,
    ...runs.map(
      ({ first, last, moves }) =>
        `${(first < last ? `${first}-${last}` : `${first}`).padStart(9)}  ${moves}`,
    ),
  ];
}
