import { placesWhere, sum, type Vector } from "../algebra.js";
import { invalid } from "../input.js";

export type ActivityKind = "route" | "exit" | "supply" | "match";

/** One column of B. */
export interface Activity {
  readonly kind: ActivityKind;
  /** The probability that it moves a job in a step in which it runs. */
  readonly rate: number;
  readonly drains: readonly number[];
  /** A job goes to one of these, with the probabilities in `shares`. */
  readonly fills: readonly number[];
  readonly shares: Vector;
  /** The rows of the constituency matrix that it takes up. */
  readonly resources: readonly number[];
  /** `0>1` for a route, `0>` for an exit, `>0` for a supply, and `1+2>` for a match. */
  readonly label: string;
}

/** Rates that should be equal may differ by this share, as they do when each is rounded. */
const ROUNDING = 0.01;

/** `effects` is the activity's column of B, per step, and `uses` its column of C. */
export function activityOf(effects: Vector, uses: Vector, place: number): Activity {
  const drains = placesWhere(effects, (effect) => effect < 0);
  const fills = placesWhere(effects, (effect) => effect > 0);
  const refuse = (problem: string): Error => invalid("network", `activity ${place} ${problem}`);
  const kind = kindOf(drains.length, fills.length);
  if (!kind) {
    throw refuse(
      `drains ${drains.length} buffers and fills ${fills.length}. A route drains 1 and fills some, an exit drains 1, a supply fills 1, and a match drains 2`,
    );
  }
  const filled = sum(fills.map((buffer) => effects[buffer]));
  const rates = [...drains.map((buffer) => -effects[buffer]), ...(filled > 0 ? [filled] : [])];
  if (Math.min(...rates) < (1 - ROUNDING) * Math.max(...rates))
    throw refuse("moves one job at a time, so its column of rates must drain and fill at one rate");
  return {
    kind,
    rate: rates[0],
    drains,
    fills,
    shares: fills.map((buffer) => effects[buffer] / filled),
    resources: placesWhere(uses, (used) => used === 1),
    label: `${drains.join("+")}>${fills.join("|")}`,
  };
}

function kindOf(drained: number, filled: number): ActivityKind | undefined {
  if (drained === 1) return filled > 0 ? "route" : "exit";
  if (drained === 0 && filled === 1) return "supply";
  return drained === 2 && filled === 0 ? "match" : undefined;
}

/** Less than this is an empty buffer, which matters only where amounts are fractional. */
export const EMPTY = 1e-9;

/** Whether every buffer that the activity drains holds something. */
export function isPossible({ drains }: Activity, state: ArrayLike<number>): boolean {
  for (let place = 0; place < drains.length; place++)
    if (state[drains[place]] <= EMPTY) return false;
  return true;
}
