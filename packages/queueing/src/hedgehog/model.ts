import { HaggleError, type Seed } from "@haggle/core";
import { type Matrix, placesWhere, type Vector } from "../algebra.js";
import type { QueueingNetwork } from "../network/network.js";
import { estimateWorkloadCovariance, workloadCovariance } from "../workload/covariance.js";
import { FULL_LOAD, loadWithout, requireStable } from "../workload/load.js";
import { selected, type Workload, wastefulActivities, workloadOf } from "../workload/workload.js";
import type { HedgehogSettings } from "./options.js";

/** A network as Hedgehog sees it: in workload space. */
export interface WorkloadModel extends Workload {
  /** Σ. */
  readonly covariance: Matrix;
  /** By buffer. */
  readonly cost: Vector;
}

export function modelOf(
  network: QueueingNetwork,
  { workloadCount: count, loadThreshold, covariance }: HedgehogSettings,
  seed: Seed,
): WorkloadModel {
  requireStable(network, "Hedgehog");
  const asked = workloadOf(network, { count, loadThreshold });
  const workload = (count ?? loadThreshold) === undefined ? worthPlanning(network, asked) : asked;
  if (workload.loads.length === 0) {
    const reason = loadThreshold === undefined ? "" : ` with a load above ${loadThreshold}`;
    throw new HaggleError(
      "queueing/unsuited",
      `Hedgehog needs a workload vector, and ${network.name} has none${reason}.`,
    );
  }
  const estimate = covariance === "exact" ? workloadCovariance : estimateWorkloadCovariance;
  return { ...workload, covariance: estimate(network, workload, { seed }), cost: network.cost };
}

/**
 * Leaves out two sorts of vector. One that only matches goods with waiting demand has no idling to
 * decide, and its drift would swamp the hedging of those that produce. And while a vector must not
 * idle, the activities that waste it are banned; so, by falling load, one is kept only if the
 * network stays stable under all the bans so far.
 */
function worthPlanning(network: QueueingNetwork, all: Workload): Workload {
  const { resources, activities, modelType } = network;
  const produces = resources.map((resource) =>
    resource.activities.some((activity) => activities[activity].kind !== "match"),
  );
  const producing = placesWhere(all.nu, (nu) => nu.some((share, s) => share > 0 && produces[s]));
  const candidates = modelType !== "push" && producing.length > 0 ? producing : all.loads.keys();
  let banned: number[] = [];
  const kept = [...candidates].filter((k) => {
    const wider = [...new Set([...banned, ...wastefulActivities(network, all, k)])];
    if (wider.length > banned.length && loadWithout(network, wider) >= FULL_LOAD) return false;
    banned = wider;
    return true;
  });
  return selected(all, kept);
}
