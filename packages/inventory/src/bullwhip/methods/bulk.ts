// A built-in method can also do a whole path at once, in arrays that are reused. That is about
// three times as fast as a call for each period, which is how users' own methods are run.
import type { Echelon } from "../chain/echelon.js";
import type { Moments } from "../moments.js";
import type { Forecast, Methods } from "./types.js";

export interface Bulk {
  readonly forecaster: (demand: Float64Array, into: Moments) => void;
  readonly policy: (
    echelon: Echelon,
    demand: Float64Array,
    forecast: Forecast,
    orders: Float64Array,
  ) => void;
  /** Returns their total. */
  readonly cost: (echelon: Echelon, inventory: Float64Array, costs: Float64Array) => number;
}

const forms = new WeakMap<object, unknown>();

export function withBulk<Kind extends keyof Bulk>(
  method: Methods[Kind],
  bulk: Bulk[Kind],
): Methods[Kind] {
  forms.set(method, bulk);
  return method;
}

export function bulkOf<Kind extends keyof Bulk>(method: Methods[Kind]): Bulk[Kind] | undefined {
  return forms.get(method) as Bulk[Kind] | undefined;
}
