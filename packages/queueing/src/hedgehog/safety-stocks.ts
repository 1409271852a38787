import { placesWhere, sum } from "../algebra.js";
import { amount, check } from "../input.js";
import type { WorkloadModel } from "./model.js";

/** τ: the jobs to keep within each resource's reach, so that it is not starved. */
export function resourceSafetyStocks(
  { nu, loads, covariance }: Pick<WorkloadModel, "nu" | "loads" | "covariance">,
  state: ArrayLike<number>,
  theta = 0.5,
): number[] {
  check(amount, theta, "theta");
  const jobs = sum(state);
  return nu[0].map((_, resource) => {
    const own = placesWhere(nu, (shares) => shares[resource] > 0);
    const load = Math.max(0, ...own.map((k) => loads[k]));
    const variance = Math.max(1, ...own.map((k) => covariance[k][k]));
    return theta > 0 ? theta * Math.log1p((variance * jobs) / (theta * (1 - load))) : 0;
  });
}
