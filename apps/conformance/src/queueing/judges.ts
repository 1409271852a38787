// The comparisons that the queueing cases ask for beyond entry by entry.
import type { Workload } from "@haggle/queueing";
import { mean } from "@haggle/stats";
import { firstDifference, Judged, Sample } from "../compare.js";

/** A null in the case stands for an answer that is not unique. */
export function unlessNull(got: unknown, path: string): Judged {
  return new Judged((want: unknown, tolerance) =>
    want === null ? undefined : firstDifference(got, want, tolerance, path),
  );
}

/** A mean cost that may be any amount better than the recorded one. */
export function atMost(costs: readonly number[]): Judged {
  return new Judged((want: { mean: number; n: number }, tolerance) =>
    costs.length >= want.n && mean(costs) <= want.mean
      ? undefined
      : firstDifference(new Sample(costs), want, tolerance),
  );
}

/** The loads must come in order, but vectors of equal load may change places. */
export function inAnyOrderOfTies({ matrix, nu, loads }: Workload): Judged {
  return new Judged((want: { workloadMatrix: number[][]; nu: number[][] }, tolerance) => {
    const unmatched = new Set(matrix.keys());
    const matched = want.workloadMatrix.flatMap((row, place) => {
      const k = [...unmatched].find(
        (each) => !firstDifference([matrix[each], nu[each]], [row, want.nu[place]], tolerance),
      );
      return k !== undefined && unmatched.delete(k) ? [k] : [];
    });
    const order = [...matched, ...unmatched];
    const got = { loads, workloadMatrix: order.map((k) => matrix[k]), nu: order.map((k) => nu[k]) };
    return firstDifference(got, want, tolerance);
  });
}
