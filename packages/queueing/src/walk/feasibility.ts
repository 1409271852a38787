import { HaggleError, show } from "@haggle/core";
import type { QueueingNetwork } from "../network/network.js";

/** Rates from a linear program may pass their bounds by this much. */
const SLACK = 1e-6;

/** Refuses what is not 0 or 1 for each activity (in a fluid, from 0 to 1) with Cu ≤ 1. */
export function checkAction(
  { activities, resources }: QueueingNetwork,
  action: ArrayLike<number>,
  fluid: boolean,
): void {
  if (action?.length !== activities.length)
    throw infeasible(`it must list ${activities.length} activities, got ${show(action)}`);
  for (let activity = 0; activity < action.length; activity++) {
    const entry = action[activity];
    if (entry === 0 || entry === 1) continue;
    if (fluid && typeof entry === "number" && entry >= 0 && entry <= 1 + SLACK) continue;
    const allowed = fluid ? "from 0 to 1" : "0 or 1";
    throw infeasible(`activity ${activity} must be ${allowed}, got ${show(entry)}`);
  }
  for (let resource = 0; resource < resources.length; resource++) {
    const own = resources[resource].activities;
    let use = 0;
    for (let place = 0; place < own.length; place++) use += action[own[place]];
    if (use > 1 + SLACK) {
      const chosen = own.filter((activity) => action[activity] > 0).join(" and ");
      throw infeasible(`activities ${chosen} share resource ${resource}, and overuse it`);
    }
  }
}

function infeasible(problem: string): HaggleError {
  return new HaggleError("queueing/action", `Infeasible action: ${problem}.`);
}
