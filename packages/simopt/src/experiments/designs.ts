import { HaggleError, validate } from "@haggle/core";
import { z } from "zod";
import type { Mrg32k3a } from "../random/mrg32k3a.js";
import { generatorsAt, SETUP_STREAM, seedSchema } from "../random/streams.js";
import { dot, tabulate } from "../vectors.js";

/** The span of one factor in a Latin hypercube. */
export interface FactorRange {
  readonly min: number;
  readonly max: number;
  /** To round to: 0 for a whole number. By default there is no rounding. */
  readonly decimals?: number;
}

const MAX_POINTS = 10_000;
const OPTIONS = { code: "simopt/design", subject: "design" };

/** Every combination of the levels. The last factor changes fastest. */
export function fullFactorial<Levels extends Readonly<Record<string, readonly unknown[]>>>(
  levels: Levels,
): { [Name in keyof Levels]: Levels[Name][number] }[] {
  const lists = Object.entries(
    validate(z.record(z.string(), z.array(z.unknown()).min(1)), levels, OPTIONS),
  );
  const size = lists.reduce((product, [, list]) => product * list.length, 1);
  if (size > MAX_POINTS)
    throw new HaggleError(
      "simopt/design",
      `A design has at most ${MAX_POINTS} points, got ${size}. Use a Latin hypercube.`,
    );
  return lists.reduce<object[]>(
    (points, [name, list]) =>
      points.flatMap((point) => list.map((level) => ({ ...point, [name]: level }))),
    [{}],
  ) as { [Name in keyof Levels]: Levels[Name][number] }[];
}

/** The sizes of Cioppa and Lucas (2007): so many points serve up to so many factors. */
const SIZES = [
  { points: 17, factors: 7 },
  { points: 33, factors: 11 },
  { points: 65, factors: 16 },
  { points: 129, factors: 22 },
  { points: 257, factors: 29 },
];
const NEARLY_ORTHOGONAL = 0.03;
const SWAPS_PER_CELL = 100;

const rangesSchema = z.record(
  z.string(),
  z
    .strictObject({ min: z.number(), max: z.number(), decimals: z.int().min(0).max(15).optional() })
    .refine(({ min, max }) => min < max, "must have its min below its max"),
);

const hypercubeSchema = z.strictObject({
  stacks: z.int().min(1).max(30).default(1),
  seed: seedSchema,
});

/**
 * A nearly orthogonal Latin hypercube: each factor takes evenly spaced levels once each, and no two
 * are correlated by more than 0.03 before rounding. Each of the `stacks` is another such design.
 */
export function latinHypercube<Name extends string>(
  ranges: Readonly<Record<Name, FactorRange>>,
  options: { readonly stacks?: number; readonly seed?: number } = {},
): Record<Name, number>[] {
  const factors = Object.entries(validate(rangesSchema, ranges, OPTIONS));
  const { stacks, seed } = validate(hypercubeSchema, options, OPTIONS);
  const size = SIZES.find((each) => factors.length <= each.factors)?.points;
  if (size === undefined || factors.length === 0)
    throw new HaggleError(
      "simopt/design",
      `A Latin hypercube takes 1 to 29 factors, got ${factors.length}.`,
    );

  return generatorsAt(seed, SETUP_STREAM, 1, stacks).flatMap((random) => {
    const columns = orthogonalColumns(factors.length, size, random);
    return tabulate(size, (row) => {
      const levels = factors.map(([name, { min, max, decimals }], column) => {
        const level = min + (max - min) * (columns[column][row] / (size - 1) + 0.5);
        return [
          name,
          Number(decimals === undefined ? level.toPrecision(12) : level.toFixed(decimals)),
        ];
      });
      return Object.fromEntries(levels);
    });
  });
}

/** Permutations of levels centred on 0. Each is improved by swaps, and drawn again if it gets stuck. */
function orthogonalColumns(count: number, size: number, random: Mrg32k3a): number[][] {
  const levels = tabulate(size, (place) => place - (size - 1) / 2);
  const tolerance = NEARLY_ORTHOGONAL * dot(levels, levels);
  const columns: number[][] = [];
  while (columns.length < count) {
    const column = levels
      .map((level) => ({ level, key: random.next() }))
      .sort((a, b) => a.key - b.key)
      .map(({ level }) => level);
    let products = columns.map((other) => dot(other, column));
    const done = (): boolean => products.every((product) => Math.abs(product) <= tolerance);
    for (let swap = 0; swap < SWAPS_PER_CELL * size && !done(); swap++) {
      const [a, b] = [random.integer(0, size - 1), random.integer(0, size - 1)];
      const swapped = columns.map(
        (other, place) => products[place] + (column[b] - column[a]) * (other[a] - other[b]),
      );
      if (dot(swapped, swapped) > dot(products, products)) continue;
      [column[a], column[b], products] = [column[b], column[a], swapped];
    }
    if (done()) columns.push(column);
  }
  return columns;
}
