import type { Vector } from "../algebra.js";
import { isPossible } from "../network/activity.js";
import type { QueueingNetwork } from "../network/network.js";
import type { HedgehogPlan } from "./plan.js";

/** One step under a plan. */
export interface Moment {
  readonly state: ArrayLike<number>;
  readonly action: Vector;
  /** After the action, if the tracker counts. */
  readonly quotas: Vector | undefined;
}

const number = (value: number): string =>
  Number.isFinite(value) ? String(Math.abs(value) < 1e-6 ? 0 : +value.toPrecision(4)) : "infinity";
const list = (values: Vector): string => `[${values.map(number).join(", ")}]`;

export function explainPlan(plan: HedgehogPlan): string[] {
  const { step, length, state, workload, bottlenecks, foresight, safetyStocks, rates, unmet } =
    plan;
  const lines = [
    `At step ${step} the buffers held ${list(state)}, a workload of ${list(workload)}.`,
    `Draining takes longest for ${vectors(plan, bottlenecks)}.`,
  ];
  if (foresight) {
    lines.push(
      `Idling to lower the cost would delay draining. Rolled out, that costs ${number(foresight.hedging)}, against ${number(foresight.timeOptimal)} for draining in the least time.`,
    );
  }
  const verdict = plan.mayIdle.length > 0 ? vectors(plan, plan.mayIdle) : "no vector";
  const short = unmet.safetyStocks > 1e-6 ? `, which fall ${number(unmet.safetyStocks)} short` : "";
  return [
    ...lines,
    `${grounds(plan)}, so ${verdict} may idle.`,
    `The safety stocks are ${list(safetyStocks)}${short}.`,
    `For ${length === 1 ? "1 step" : `${length} steps`} the activities run at the rates ${list(rates)}.`,
  ];
}

function grounds({ reason, target, face }: HedgehogPlan): string {
  const hedge = face
    ? `its height, ${number(face.height)}, is ${face.height > face.threshold ? "above" : "within"} the hedging threshold of ${number(face.threshold)}`
    : "no hedging threshold could be found";
  return {
    monotone: "More work would not lower the cost",
    cheaper: `The workload ${list(target)} would cost less`,
    hedging: `The workload ${list(target)} would cost less, and ${hedge}`,
    surplus: `Production is ahead of demand, and ${hedge}`,
    bottlenecks: "Only those that take longest must stay busy",
    "time-optimal": `The cheapest workload that drains as soon is ${list(target)}`,
  }[reason];
}

function vectors({ pools }: HedgehogPlan, chosen: readonly number[]): string {
  const named = (k: number): string =>
    `vector ${k} (resource${pools[k].length > 1 ? "s" : ""} ${pools[k].join(", ")})`;
  return chosen.map(named).join(" and ");
}

/** A sentence for each resource. */
export function explainAction(
  { resources, activities }: QueueingNetwork,
  { rates }: HedgehogPlan,
  { state, action, quotas }: Moment,
): string[] {
  const ran = (activity: number): string => {
    const does = `runs activity ${activity} (${activities[activity].label})`;
    if (!quotas) return `${does}, drawn at its rate of ${number(rates[activity])}`;
    if (quotas[activity] >= 0) return `${does}, whose quota has ${quotas[activity]} more to go`;
    return `${does} beyond its quota, since those with quota left cannot run`;
  };
  const idled = (own: readonly number[]): string => {
    if (own.every((activity) => rates[activity] < 1e-9)) return "the plan gives it no work";
    if (!own.some((activity) => isPossible(activities[activity], state)))
      return "its buffers are empty";
    if (!quotas) return "it drew no activity that can run";
    const left = own.reduce((total, activity) => total + quotas[activity], 0);
    return left > 0 ? "another resource has what it needs" : "its quota is used up";
  };
  return resources.flatMap(({ activities: own, physical }, resource) => {
    const chosen = own.find((activity) => action[activity] === 1);
    const does = chosen === undefined ? `idles: ${idled(own)}` : ran(chosen);
    return physical ? [`Resource ${resource} ${does}.`] : [];
  });
}
