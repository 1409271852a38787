import { readdirSync } from "node:fs";
import { didYouMean, HaggleError, show, validate } from "@haggle/core";
import { builtInNegotiators, type NegotiatorClass, type SAONegotiator } from "@haggle/mechanisms";
import type { AnyOutcome, UFun } from "@haggle/preferences";
import { isAgentClass } from "@haggle/world";
import { z } from "zod";
import { type FileKind, loadFile } from "../agents/load-file.js";
import { isFile, parseAgentSpec, typedParams } from "../agents/spec.js";
import type { GameSource } from "../game-source.js";

/** A negotiator class over any outcomes. */
type AnyClass = (new (ufun: never, params: never) => object) & Pick<NegotiatorClass, "params">;

/** A class with a name for results and values for its parameters. */
export interface NamedNegotiator {
  readonly negotiator: AnyClass;
  /** Default: the name of the class. */
  readonly name?: string;
  readonly params?: Readonly<Record<string, unknown>>;
}

/** A built-in id or a file, with any parameters (`file.ts:key=value`); or a class in this process. */
export type NegotiatorReference = string | AnyClass | NamedNegotiator;

/** Makes a fresh negotiator for each negotiation. */
export type NegotiatorMaker = (ufun: UFun) => SAONegotiator<AnyOutcome>;

const MOVES = ["respond", "sort", "prefers"];

const NEGOTIATOR_FILE: FileKind<AnyClass> = {
  noun: "negotiator",
  shares: (specifier) => ["haggle/mechanisms", "haggle/preferences"].includes(specifier),
  pick(path, loaded) {
    const exports: Record<string, unknown> = Object(loaded);
    const found = [loaded, exports.default].find(isNegotiatorClass);
    const all = Object.values(exports).filter(isNegotiatorClass);
    if (found ?? all.length === 1) return found ?? all[0];
    const problem =
      all.length > 1
        ? `exports several negotiators (${all.map(({ name }) => name).join(", ")}). Make one the default export`
        : "exports no negotiator. Add `export default class MyNegotiator extends Negotiator<AnyOutcome>`";
    throw new HaggleError("agent/none", `${path} ${problem}.`);
  },
};

/** It goes by shape, so any copy of Haggle will do. A game's agent has `respond` too. */
function isNegotiatorClass(candidate: unknown): candidate is AnyClass {
  if (typeof candidate !== "function" || isAgentClass(candidate)) return false;
  return MOVES.some((move) => typeof candidate.prototype?.[move] === "function");
}

export function nameOf(reference: NegotiatorReference): string {
  if (typeof reference === "string") return reference;
  const { negotiator, name } = named(reference);
  return name ?? negotiator.name;
}

/** Finds a negotiator, in a file if need be. `modules` are what such a file may import. */
export async function loadNegotiator(
  reference: NegotiatorReference,
  modules: GameSource["modules"],
): Promise<NegotiatorMaker> {
  const spec = typeof reference === "string" ? parseAgentSpec(reference) : undefined;
  if (!spec || !isFile(spec.target)) return findNegotiator(reference);
  const negotiator = await loadFile(spec.target, NEGOTIATOR_FILE, modules);
  return makerOf({
    negotiator,
    name: nameOf(reference),
    params: typedParams(spec, negotiator.params),
  });
}

/** Finds a negotiator that is in this process already. */
export function findNegotiator(reference: NegotiatorReference): NegotiatorMaker {
  if (typeof reference !== "string") return makerOf(named(reference));
  const spec = parseAgentSpec(reference);
  const negotiator = builtInNegotiators.get(spec.target) ?? refuseUnknown(spec.target);
  return makerOf({ negotiator, name: reference, params: typedParams(spec, negotiator.params) });
}

function named(reference: AnyClass | NamedNegotiator): NamedNegotiator {
  const entrant: NamedNegotiator =
    typeof reference === "function" ? { negotiator: reference } : Object(reference);
  if (isNegotiatorClass(entrant.negotiator)) return entrant;
  throw new HaggleError(
    "agent/not-an-agent",
    `A negotiator is a built-in id, a file, or a class that extends Negotiator, got ${show(reference)}.`,
  );
}

function makerOf({
  negotiator,
  name = negotiator.name,
  params = {},
}: NamedNegotiator): NegotiatorMaker {
  const schema = negotiator.params ?? z.strictObject({});
  if (typeof schema.safeParse !== "function") {
    throw new HaggleError("agent/params", `The static params of ${name} must be a zod schema.`);
  }
  // A plain `z.object` drops unknown keys, and a misspelt parameter must not pass unnoticed.
  const strict = (schema as Partial<z.ZodObject>).strict?.() ?? schema;
  const subject = { code: "agent/params", subject: `parameters for ${name}` };
  validate(strict, params, subject);
  return (ufun) =>
    new (negotiator as NegotiatorClass)(ufun, validate(schema, params, subject) as never);
}

function refuseUnknown(id: string): never {
  const ids = [...builtInNegotiators.keys()];
  const byClass = ids.find((each) => builtInNegotiators.get(each)?.name === id);
  const hint = byClass
    ? ` Did you mean "${byClass}"?`
    : didYouMean(id, [...ids, ...readdirSync(".").filter(isFile)]);
  throw new HaggleError(
    "agent/unknown",
    `Unknown negotiator ${show(id)}.${hint} A negotiator is a .ts or .js file, or one of: ${ids.join(", ")}.`,
  );
}
