import { z } from "zod";
import { check, plain, share } from "../../shared/fields.js";

/** What pauses while a node is down: its orders, shipments to it, transit to it, or receipts. */
export type DisruptionType = "OP" | "SP" | "TP" | "RP";

/** When a node is down: by a list that repeats, or by a Markov chain that starts up. */
export type DisruptionSpec = {
  /** Default `OP`. */
  readonly type?: DisruptionType;
} & (
  | { readonly states: readonly (boolean | 0 | 1)[] }
  | { readonly disruptionProbability: number; readonly recoveryProbability: number }
);

export const disruptionSchema = z
  .strictObject({
    type: z.enum(["OP", "SP", "TP", "RP"]).optional(),
    states: z
      .array(z.literal([0, 1, false, true]))
      .min(1)
      .optional(),
    disruptionProbability: share.optional(),
    recoveryProbability: share.optional(),
  })
  .refine(
    ({ states, disruptionProbability, recoveryProbability }) =>
      [disruptionProbability, recoveryProbability].every(
        (each) => (each === undefined) === !!states,
      ),
    "must have either states, or disruptionProbability and recoveryProbability",
  ) as z.ZodType<DisruptionSpec>;

/** The ups and downs of one node. */
export class DisruptionProcess {
  readonly type: DisruptionType;
  readonly #spec: DisruptionSpec;
  #period = 0;
  #down = false;

  constructor(spec: DisruptionSpec | DisruptionProcess) {
    this.#spec = check(disruptionSchema, plain(spec), "disruption");
    this.type = this.#spec.type ?? "OP";
  }

  /** The long-run share of periods in which the node is down. */
  get steadyStateDown(): number {
    const spec = this.#spec;
    if ("states" in spec) return spec.states.filter(Boolean).length / spec.states.length;
    const { disruptionProbability: fails, recoveryProbability: recovers } = spec;
    return fails === 0 ? 0 : fails / (fails + recovers);
  }

  /** Moves to the next period, the first at the first call, and says whether the node is down. */
  advance(random: { next(): number }): boolean {
    const spec = this.#spec;
    if ("states" in spec) return Boolean(spec.states[this.#period++ % spec.states.length]);
    const chance = this.#down ? 1 - spec.recoveryProbability : spec.disruptionProbability;
    this.#down = random.next() <= chance && chance > 0;
    return this.#down;
  }

  /** Goes back to before the first period. */
  reset(): void {
    this.#period = 0;
    this.#down = false;
  }

  toJSON(): DisruptionSpec {
    return JSON.parse(JSON.stringify(this.#spec));
  }
}
