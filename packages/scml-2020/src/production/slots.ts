import { show } from "@haggle/core";
import type { Range } from "@haggle/scml-oneshot";
import type { Rules } from "../rules.js";
import { checkKeys, type Refusal, readSpan, refuse, type Span, type Verdict } from "../verdict.js";
import { checkLine } from "./checks.js";
import { NO_COMMAND, type Schedule } from "./schedule.js";

const METHODS = ["latest", "earliest", "all"] as const;

/** Which slots, each a day on a line, will do. */
export interface SlotOptions {
  /** A day or a range of days. Default: from today to the end. */
  readonly step?: Span;
  /** Default: any line. */
  readonly line?: number;
  /** Whether a slot that already has a command will do. Default true. */
  readonly override?: boolean;
  /** Default `latest`. */
  readonly method?: (typeof METHODS)[number];
}

/** When and on which lines production may be scheduled. */
export interface ScheduleOptions extends SlotOptions {
  /** Whether fewer slots than asked for will do. Default false. */
  readonly partialOk?: boolean;
}

/** Slots in order of day and then line. If one line was asked for, `lines` holds it once. */
export type Slots = Verdict & { readonly steps: number[]; readonly lines: number[] };

/** The league's word for any day, and for any line. */
const ANY = -1;
const OPTIONS = ["step", "line", "override", "method", "partialOk"];

export function noSlots({ code, reason }: Refusal): Slots {
  return { ok: false, code, reason, steps: [], lines: [] };
}

export function findSlots(
  schedule: Schedule,
  { day: today, rules }: { readonly day: number; readonly rules: Rules },
  repeats: number,
  options: ScheduleOptions,
): Slots {
  const window = checkKeys(options, OPTIONS) ?? windowOf(schedule, today, repeats, options);
  if ("ok" in window) return noSlots(window);

  const { line = ANY, override = true, method = "latest", partialOk = false } = options;
  const quirky = method === "latest" && rules.latestIsOneShort;
  const wantsAll = method === "all" || (quirky && repeats === 1);
  const walk = { window, line, override, backwards: method === "latest" };
  const { steps, lines } = collect(schedule, walk, wantsAll ? Infinity : repeats);
  const fewest = partialOk && !rules.partialOkNeedsAllSlots ? Math.min(1, repeats) : repeats;
  if (steps.length < fewest) return noSlots(tooFew(steps.length, repeats));
  if (quirky && repeats > 1) {
    steps.shift();
    lines.shift();
  }
  return { ok: true, steps, lines: line === ANY ? lines : [line] };
}

export function tooFew(found: number, repeats: number): Refusal {
  return refuse("no-slots", `Found ${found} of the ${repeats} slots asked for.`);
}

/** The days to search, once the options are known to make sense. */
function windowOf(
  schedule: Schedule,
  today: number,
  repeats: number,
  { step = ANY, line = ANY, method = "latest" }: SlotOptions,
): Range | Refusal {
  if (!(Number.isInteger(repeats) && repeats >= 0))
    return refuse("bad-argument", `repeats must be a whole number from 0, got ${show(repeats)}.`);
  if (!METHODS.includes(method))
    return refuse("bad-argument", `method must be ${METHODS.join(" or ")}, got ${show(method)}.`);
  const badLine = line === ANY ? undefined : checkLine(schedule, line);
  if (badLine) return badLine;
  const lastDay = schedule.nDays - 1;
  if (step === ANY) return { min: today, max: lastDay };
  const days = readSpan("step", step);
  if ("ok" in days) return days;
  if (days.max < today) return refuse("past-day", `Day ${days.max} is past: today is ${today}.`);
  return { min: Math.max(today, days.min), max: Math.min(lastDay, days.max) };
}

interface Walk {
  readonly window: Range;
  readonly line: number;
  readonly override: boolean;
  readonly backwards: boolean;
}

/** It stops at `most`, so that a search costs what it finds and not what the game has left. */
function collect(
  schedule: Schedule,
  { window, line, override, backwards }: Walk,
  most: number,
): Pick<Slots, "steps" | "lines"> {
  const steps: number[] = [];
  const lines: number[] = [];
  const width = line === ANY ? schedule.nLines : 1;
  for (let row = 0; row <= window.max - window.min && steps.length < most; row++) {
    const day = backwards ? window.max - row : window.min + row;
    if (!override && schedule.idle.at(day) === 0) continue;
    for (let column = 0; column < width && steps.length < most; column++) {
      const each = line !== ANY ? line : backwards ? width - 1 - column : column;
      if (!override && schedule.at(day, each) !== NO_COMMAND) continue;
      steps.push(day);
      lines.push(each);
    }
  }
  return backwards ? { steps: steps.reverse(), lines: lines.reverse() } : { steps, lines };
}
