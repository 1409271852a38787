import { validate } from "@haggle/core";
import { z } from "zod";
import { LIMITS } from "../scenario/limits.js";

const ERROR = { code: "ufun/arguments", subject: "arguments for OneShotUFun" };
const amount = z.number().min(0);

const aggregatesSchema = z
  .strictObject({
    inputQuantity: amount.default(0),
    /** Paid for all of them. */
    inputTotal: amount.default(0),
    outputQuantity: amount.default(0),
    /** Agreed for all of them. */
    outputTotal: amount.default(0),
  })
  .refine(
    (given) =>
      (given.inputQuantity || !given.inputTotal) && (given.outputQuantity || !given.outputTotal),
    "has a total with no quantity",
  );

/** A day's negotiated trade in four totals. Each defaults to 0. */
export type Aggregates = z.input<typeof aggregatesSchema>;

export function parseAggregates(aggregates: Aggregates): Required<Aggregates> {
  return validate(aggregatesSchema, aggregates, ERROR);
}

const negotiations = z.int().min(0).max(LIMITS.factoriesPerLevel).optional();
const secured = z.object({ quantity: amount, unitPrice: amount }).optional();

const limitSchema = z.strictObject({
  best: z.boolean(),
  /** How many negotiations to draw on. Default: all of today's. */
  nInputNegotiations: negotiations,
  nOutputNegotiations: negotiations,
  /** Units already bought, or sold. */
  securedInput: secured,
  securedOutput: secured,
  /** Try every pair of quantities. The answer is the same, only slower. */
  bruteForce: z.boolean().optional(),
});

/** What `findLimit` takes as agreed already, and as still open. */
export type LimitOptions = Omit<z.input<typeof limitSchema>, "best">;

export function parseLimitRequest(best: boolean, options: LimitOptions): LimitOptions {
  return validate(limitSchema, { ...options, best }, ERROR);
}

const unitsSchema = z.object({ bought: amount, sold: amount });

export function requireUnits(bought: number, sold: number): void {
  validate(unitsSchema, { bought, sold }, ERROR);
}
