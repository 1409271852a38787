// Factors and designs, as they are typed.
import { HaggleError } from "@haggle/core";
import { type FactorRange, type Factors, fullFactorial, latinHypercube } from "@haggle/simopt";
import { readJsonFile } from "../../terminal/files.js";
import { pairsOf, parseSettings, parseValue } from "../../terminal/settings.js";

export interface FactorFlags {
  readonly set?: readonly string[];
  readonly factors?: string;
  readonly vary?: readonly string[];
  readonly seed?: number;
}

const RANGE = /^(-?\d+(?:\.(\d+))?)\.\.(-?\d+(?:\.(\d+))?)$/;

/** Those of --factors, overridden by those of --set. */
export async function sharedFactors({ factors, set = [] }: FactorFlags): Promise<Factors> {
  const stored = factors === undefined ? {} : await readJsonFile(factors, "factors");
  if (typeof stored !== "object" || stored === null || Array.isArray(stored))
    throw new HaggleError(
      "command/flags",
      `${factors} must hold an object of factors, such as { "mu": 3 }.`,
    );
  return { ...stored, ...parseSettings(set) };
}

/** What --vary asks for, by factor. */
export type Design = ReadonlyMap<string, readonly unknown[] | FactorRange>;

export function parseDesign(texts: readonly string[] = []): Design {
  return new Map(
    pairsOf(texts).map(([name, text]) => [name, parseRange(text) ?? parseLevels(text)]),
  );
}

/** A range is rounded to as many decimals as its ends were typed with. */
function parseRange(text: string): FactorRange | undefined {
  const [, min, minDecimals = "", max, maxDecimals = ""] = RANGE.exec(text) ?? [];
  if (min === undefined) return undefined;
  return {
    min: Number(min),
    max: Number(max),
    decimals: Math.max(minDecimals.length, maxDecimals.length),
  };
}

function parseLevels(text: string): unknown[] {
  const levels = parseValue(`[${text}]`);
  return Array.isArray(levels) ? levels : text.split(",");
}

/** The distinct points of the design in those factors that `applies` to; one empty point if none. */
export function pointsOf(
  design: Design,
  applies: (name: string) => boolean = () => true,
): Factors[] {
  const levels: Record<string, readonly unknown[]> = {};
  const ranges: Record<string, FactorRange> = {};
  for (const [name, values] of design) {
    if (!applies(name)) continue;
    if ("min" in values) ranges[name] = values;
    else levels[name] = values;
  }
  const cube = Object.keys(ranges).length > 0 ? latinHypercube(ranges) : [{}];
  const points = fullFactorial({ crossed: fullFactorial(levels), cube }).map((part) => ({
    ...part.crossed,
    ...part.cube,
  }));
  return [...new Map(points.map((point) => [JSON.stringify(point), point])).values()];
}
