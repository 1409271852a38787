import { styleText } from "node:util";
import { printable } from "@haggle/core";
import type { FaultExample } from "@haggle/tournament";

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row, place: number) => string | number;
  readonly align?: "right";
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

export function printTable<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): void {
  const padded = columns.map(({ title, cell, align }) => {
    const texts = [title, ...rows.map((row, place) => printable(String(cell(row, place))))];
    const width = Math.max(...texts.map((text) => text.length));
    return texts.map((text) => (align === "right" ? text.padStart(width) : text.padEnd(width)));
  });
  const [header, ...lines] = padded[0].map((_, line) =>
    padded
      .map((texts) => texts[line])
      .join("  ")
      .trimEnd(),
  );
  const styled = process.stdout.isTTY && process.stdout.hasColors();
  console.log([styled ? styleText("bold", header) : header, ...lines].join("\n"));
}

/** Explains faults on standard error, each with the agent's own lines. */
export function printFaults(count: number, examples: readonly FaultExample[]): void {
  if (count === 0) return;
  console.error(`\n${counted(count, "fault")}. The first of each sort:`);
  for (const { agent, world, day, seat, during, kind, message, stack } of examples) {
    const where = `${agent} (world ${world}, day ${day}, seat ${seat}): ${kind} in ${during}`;
    console.error(
      ["", where, `  ${message}`, ...stack.map((frame) => `    ${frame}`)]
        .map(printable)
        .join("\n"),
    );
  }
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}
