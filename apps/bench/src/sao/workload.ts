import { Random } from "@haggle/core";

/** Two aspiration negotiators meet once in each scenario, for up to `steps` rounds. */
export interface Workload {
  readonly steps: number;
  /** `scenarios[scenario][party][issue][value]` is that value's share of the party's utility. */
  readonly scenarios: readonly (readonly (readonly (readonly number[])[])[])[];
}

export interface Measurement {
  readonly name: string;
  /** CPU time, for building the functions and the mechanism, sorting the outcomes, and playing. */
  readonly seconds: number;
  /** By scenario. They show that both did the same work. */
  readonly offers: readonly number[];
}

const ISSUES = 3;
const VALUES = 10;
/** The share of each party's utility that has nothing to do with the other's. */
const OWN_TASTE = 0.1;

/** 1,000 outcomes each. The parties are nearly opposed, so most of the steps are played. */
export function workload(count: number): Workload {
  const random = new Random("sao");
  const table = (): number[][] =>
    Array.from({ length: ISSUES }, () => Array.from({ length: VALUES }, () => random.next()));
  const scenarios = Array.from({ length: count }, () => {
    const first = table();
    const second = first.map((worths) =>
      worths.map((worth) => (1 - OWN_TASTE) * (1 - worth) + OWN_TASTE * random.next()),
    );
    return [first, second];
  });
  return { steps: 1000, scenarios };
}
