// What can be wrong with an order for the lines. Each check returns the refusal, if there is one.
import { show } from "@haggle/core";
import { isIndex, type Refusal, refuse } from "../verdict.js";
import { NO_COMMAND, type Schedule } from "./schedule.js";

export function checkDay({ nDays }: Schedule, day: number, today: number): Refusal | undefined {
  if (Number.isInteger(day) && day < today)
    return refuse("past-day", `Day ${day} is past: the first that can be changed is ${today}.`);
  if (isIndex(day, nDays)) return undefined;
  return refuse("bad-argument", `The days are 0 to ${nDays - 1}, got ${show(day)}.`);
}

export function checkLine({ nLines }: Schedule, line: number): Refusal | undefined {
  if (isIndex(line, nLines)) return undefined;
  return refuse("bad-line", `The lines are 0 to ${nLines - 1}, got ${show(line)}.`);
}

export function checkProcess({ nProcesses }: Schedule, process: number): Refusal | undefined {
  if (isIndex(process, nProcesses)) return undefined;
  return refuse("bad-argument", `The processes are 0 to ${nProcesses - 1}, got ${show(process)}.`);
}

export function checkRow(schedule: Schedule, row: readonly number[]): Refusal | undefined {
  if (!Array.isArray(row) || row.length !== schedule.nLines) {
    const reason = `There must be a command for each of the ${schedule.nLines} lines, got ${show(row)}.`;
    return refuse("bad-line", reason);
  }
  for (const process of row) {
    const refusal = process === NO_COMMAND ? undefined : checkProcess(schedule, process);
    if (refusal) return refusal;
  }
  return undefined;
}

/** `lines` has one line for each day, or one for all. */
export function checkSlots(
  schedule: Schedule,
  steps: readonly number[],
  lines: readonly number[],
  today: number,
): Refusal | undefined {
  if (!Array.isArray(steps) || !Array.isArray(lines))
    return refuse("bad-argument", `steps and lines must be lists, got ${show([steps, lines])}.`);
  if (lines.length !== 1 && lines.length !== steps.length) {
    const reason = `There must be one line, or one for each of the ${steps.length} steps, got ${lines.length}.`;
    return refuse("bad-line", reason);
  }
  for (let place = 0; place < steps.length; place++) {
    const refusal =
      checkDay(schedule, steps[place], today) ?? checkLine(schedule, lines[place % lines.length]);
    if (refusal) return refusal;
  }
  return undefined;
}
