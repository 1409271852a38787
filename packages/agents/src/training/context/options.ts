import { HaggleError, validate } from "@haggle/core";
import type { Draw, OneShotAgent, OneShotOptions } from "@haggle/scml-oneshot";
import { drawOf, LIMITS } from "@haggle/scml-oneshot/family";
import type { StdOptions } from "@haggle/scml-standard";
import type { Entrant } from "@haggle/world";
import { z } from "zod";

/** A supplier is in the first level, and a consumer in the last. */
export type Role = "supplier" | "middleman" | "consumer";

/** What the learner's seat must be like. Whatever is left out follows the generator. */
export interface SeatOptions {
  readonly role?: Role;
  /** Its level, from 0. */
  readonly level?: Draw;
  /** The number of factories that it buys from, sells to, and shares its level with. */
  readonly suppliers?: Draw;
  readonly consumers?: Draw;
  readonly competitors?: Draw;
  /** On each side: more partners than competitors, within one of them, or fewer. */
  readonly strength?: "strong" | "balanced" | "weak";
}

/** Which worlds a `Context` draws, and which seat in them is the learner's. */
export interface ContextOptions extends SeatOptions {
  /** Default: `oneshot`. */
  readonly game?: "oneshot" | "standard";
  /** The generator's options. Here `nDays` defaults to 20..200. */
  readonly options?: OneShotOptions | StdOptions;
  /** Fixed scenarios to draw from, in place of the generator. */
  readonly scenarios?: readonly unknown[];
  /** Each other seat draws one of these. Default: the league's fillers. */
  readonly opponents?: readonly Entrant<OneShotAgent>[];
}

const count = (max: number): z.ZodType => drawOf(z.int().min(0).max(max)).optional();

const schema = z.strictObject({
  role: z.enum(["supplier", "middleman", "consumer"]).optional(),
  level: count(LIMITS.levels - 1),
  suppliers: count(LIMITS.factoriesPerLevel),
  consumers: count(LIMITS.factoriesPerLevel),
  competitors: count(LIMITS.factoriesPerLevel - 1),
  strength: z.enum(["strong", "balanced", "weak"]).optional(),
  game: z.enum(["oneshot", "standard"]).optional(),
  options: z.looseObject({}).optional(),
  scenarios: z.array(z.unknown()).min(1).optional(),
  opponents: z.array(z.unknown()).min(1).optional(),
});

export function checkOptions(given: ContextOptions): void {
  validate(schema, given, { code: "context/options", subject: "context" });
  if (given.options && given.scenarios)
    refuse("options are for drawing scenarios, so leave them out when you give those");
}

export function refuse(problem: string): never {
  throw new HaggleError("context/options", `Invalid context: ${problem}.`);
}
