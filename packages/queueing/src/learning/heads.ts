import { HaggleError } from "@haggle/core";
import { range } from "../algebra.js";
import type { QueueingNetwork } from "../network/network.js";

/** One categorical choice of a learner. Each option lists the activities it runs; the first is empty. */
export type Head = readonly (readonly number[])[];

const MAX_OPTIONS = 10_000;

/** A head for each resource, or for each set of resources that cannot decide alone. */
export function headsOf(network: QueueingNetwork): Head[] {
  return coupledActivities(network).map((group) => jointActions(network, group));
}

/** Turns one option of each head into 0 or 1 for each activity. */
export function decode(heads: readonly Head[], choice: ArrayLike<number>, action: number[]): void {
  action.fill(0);
  for (let head = 0; head < heads.length; head++)
    for (const activity of heads[head][choice[head]]) action[activity] = 1;
}

function coupledActivities({ resources, activities }: QueueingNetwork): number[][] {
  const seen = new Set<number>();
  return range(resources.length).flatMap((first) => {
    if (seen.has(first) || !resources[first].physical) return [];
    const rows = new Set([first]);
    const group = new Set<number>();
    for (const row of rows) {
      seen.add(row);
      for (const activity of resources[row].activities) {
        group.add(activity);
        for (const other of activities[activity].resources) rows.add(other);
      }
    }
    return [[...group].sort((a, b) => a - b)];
  });
}

function jointActions({ activities }: QueueingNetwork, group: readonly number[]): Head {
  const options: number[][] = [[]];
  for (const activity of group) {
    const needed = activities[activity].resources;
    const clashes = (other: number): boolean =>
      activities[other].resources.some((resource) => needed.includes(resource));
    for (const option of options.filter((each) => !each.some(clashes)))
      options.push([...option, activity]);
    if (options.length > MAX_OPTIONS) {
      throw new HaggleError(
        "queueing/size",
        `The network's coupled resources have over ${MAX_OPTIONS} joint actions, too many to list for a learner.`,
      );
    }
  }
  return options;
}
