import type { Rules } from "../rules.js";
import type { Flow, ManufacturingProfile, Process } from "../scenario/production.js";

/** A number of units of one product. */
export interface Lot {
  readonly product: number;
  readonly quantity: number;
}

/** A lot, and the day of a run on which it is taken or given. Tick `nSteps` is the last day's end. */
export interface TimedLot extends Lot {
  readonly tick: number;
}

/** A profile with its process laid out over the days of a run. */
export class Recipe {
  readonly inputs: readonly TimedLot[];
  readonly outputs: readonly TimedLot[];
  /** The net change of each product, by tick. */
  readonly #changes = new Map<number, Lot[]>();

  constructor(
    readonly index: number,
    readonly profile: ManufacturingProfile,
    { inputs, outputs }: Process,
    { ticksGoUnchecked }: Rules,
  ) {
    const { nSteps } = profile;
    const lastInputTick = ticksGoUnchecked ? nSteps : nSteps - 1;
    const timed = (flows: readonly Flow[], tickAt: (days: number) => number): TimedLot[] =>
      flows.map(({ product, quantity, fraction }) => ({
        product,
        quantity,
        tick: tickAt(fraction * nSteps),
      }));
    this.inputs = timed(inputs, (days) => Math.min(lastInputTick, Math.floor(days)));
    this.outputs = timed(outputs, Math.ceil);
    for (const { product, quantity, tick } of this.inputs) this.#net(tick, product, -quantity);
    for (const { product, quantity, tick } of this.outputs) this.#net(tick, product, quantity);
  }

  changesAt(tick: number): readonly Lot[] {
    return this.#changes.get(tick) ?? NO_LOTS;
  }

  /** The days from a run's start to the first morning on which an output can be delivered. */
  daysUntil({ tick }: TimedLot): number {
    return Math.min(tick + 1, this.profile.nSteps);
  }

  #net(tick: number, product: number, quantity: number): void {
    const lots = this.#changes.get(tick) ?? [];
    const place = lots.findIndex((lot) => lot.product === product);
    if (place < 0) lots.push({ product, quantity });
    else lots[place] = { product, quantity: lots[place].quantity + quantity };
    this.#changes.set(tick, lots);
  }
}

export const NO_LOTS: readonly Lot[] = Object.freeze([]);

/** A factory's recipes, in the order of its profiles, with the lines numbered 0, 1 and so on. */
export function recipesOf(
  profiles: readonly ManufacturingProfile[],
  processes: readonly Process[],
  rules: Rules,
): Recipe[] {
  const lines = [...new Set(profiles.map(({ line }) => line))].sort((a, b) => a - b);
  return profiles.map((profile, index) => {
    const compacted = Object.freeze({ ...profile, line: lines.indexOf(profile.line) });
    return new Recipe(index, compacted, processes[profile.process], rules);
  });
}
