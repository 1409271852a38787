import { indicator, range, transposed, zeros } from "../algebra.js";
import type { NetworkSpec } from "../network/spec.js";

/** A network in short. Buffers count from 0. */
export interface Sketch extends Omit<NetworkSpec, "rates" | "constituency" | "boundary"> {
  /**
   * Each activity's label and rate, as in "0>1 0.68, 1> 0.35". A route with several destinations
   * adds their shares, as in "0>1|2 5 0.2|0.8".
   */
  readonly activities: string;
  /** The activities of each resource. Default: each has a resource to itself. */
  readonly resources?: readonly (readonly number[])[];
  /** By resource, the buffers of each boundary row, where they are not those that it drains. */
  readonly reach?: Readonly<Record<number, readonly (readonly number[])[]>>;
}

export function specOf({ activities, resources, reach = {}, ...rest }: Sketch): NetworkSpec {
  const buffers = rest.arrivalRates.length;
  const columns = activities.split(", ").map((activity) => columnOf(activity, buffers));
  const groups = resources ?? range(columns.length).map((activity) => [activity]);
  const drainedBy = (group: readonly number[]): number[] =>
    range(buffers).filter((buffer) => group.some((activity) => columns[activity][buffer] < 0));
  return {
    rates: transposed(columns),
    constituency: groups.map((group) => indicator(columns.length, group)),
    boundary: groups.map((group, resource) =>
      (reach[resource] ?? [drainedBy(group)]).map((row) => indicator(buffers, row)),
    ),
    ...rest,
  };
}

function columnOf(activity: string, buffers: number): number[] {
  const [label, rate, shares = "1"] = activity.split(" ");
  const [drains, fills, split] = [...label.split(">"), shares].map((text) =>
    text === "" ? [] : text.split(/[+|]/).map(Number),
  );
  const column = zeros(buffers);
  for (const buffer of drains) column[buffer] = -Number(rate);
  for (const [place, buffer] of fills.entries()) column[buffer] = Number(rate) * split[place];
  return column;
}
