import type { UFun } from "@haggle/preferences";
import type { z } from "zod";
import * as acceptance from "../components/acceptance.js";
import { type AspirationOptions, aspirationSchema } from "../components/aspiration.js";
import { type ThresholdOptions, thresholdSchema } from "../components/levels.js";
import * as offering from "../components/offering.js";
import { frequency } from "../components/opponent-models.js";
import { readOptions } from "../components/options.js";
import { type Selection, selectionSchema } from "../components/selection.js";
import { ModularNegotiator } from "./modular.js";

/** How an `AspirationNegotiator` concedes, in its offers and in what it accepts. */
export interface TimeBasedOptions extends ThresholdOptions {
  /** Which of the outcomes above the threshold to offer. Default `lowest`. */
  readonly select?: Selection;
  /** A curve of its own for accepting. By default one curve serves both. */
  readonly accepting?: AspirationOptions;
}

const schema = thresholdSchema.extend({
  select: selectionSchema,
  accepting: aspirationSchema.optional(),
});

/** Concedes along a curve as time runs out (Faratin, Sierra and Jennings 1998). */
export class AspirationNegotiator<Outcome extends object> extends ModularNegotiator<Outcome> {
  static readonly params: z.ZodType = schema;

  constructor(ufun: UFun<Outcome>, options: TimeBasedOptions = {}) {
    const { select, accepting, ...threshold } = readOptions(schema, options, new.target.name);
    super(ufun, {
      offering: offering.timeBased({ ...threshold, select }),
      acceptance: acceptance.timeBased({ ...threshold, ...accepting }),
      model: select === "model" ? frequency() : undefined,
    });
  }
}

type ShapedOptions = Omit<TimeBasedOptions, "shape">;

const FINE_EPS = 0.0001;
const shapedSchema = schema
  .omit({ shape: true })
  .extend({ eps: thresholdSchema.shape.eps.unwrap().default(FINE_EPS) });

/** Holds firm, then concedes near the limit. */
export class BoulwareNegotiator<Outcome extends object> extends AspirationNegotiator<Outcome> {
  static override readonly params = shapedSchema;

  constructor(ufun: UFun<Outcome>, options: ShapedOptions = {}) {
    super(ufun, { eps: FINE_EPS, ...options, shape: "boulware" });
  }
}

/** Concedes at an even pace. */
export class LinearNegotiator<Outcome extends object> extends AspirationNegotiator<Outcome> {
  static override readonly params = shapedSchema;

  constructor(ufun: UFun<Outcome>, options: ShapedOptions = {}) {
    super(ufun, { eps: FINE_EPS, ...options, shape: "linear" });
  }
}

/** Concedes most at the start. */
export class ConcederNegotiator<Outcome extends object> extends AspirationNegotiator<Outcome> {
  static override readonly params = shapedSchema;

  constructor(ufun: UFun<Outcome>, options: ShapedOptions = {}) {
    super(ufun, { eps: FINE_EPS, ...options, shape: "conceder" });
  }
}
