import { Random } from "@haggle/core";
import {
  CategoricalIssue,
  HyperRectangleUFun,
  IntegerIssue,
  LinearAdditiveUFun,
  MappingUFun,
  OrdinalIssue,
  outcomeSpace,
} from "@haggle/preferences";
import fc from "fast-check";

export const SPACE = outcomeSpace([
  new CategoricalIssue("colour", ["red", "green", "blue"]),
  new IntegerIssue("size", -2, 3),
  new OrdinalIssue("price", [5, 1, 2.5]),
]);

/** 1e50 outcomes. */
export const VAST = outcomeSpace(
  Array.from({ length: 50 }, (_, place) => new IntegerIssue(`i${place}`, 0, 9)),
);

/** A table over the outcomes `{ x: 0 }`, `{ x: 1 }` and so on. */
export function table(utilities, reservedValue) {
  return new MappingUFun({
    outcomeSpace: outcomeSpace([new IntegerIssue("x", 0, utilities.length - 1)]),
    utilities,
    reservedValue,
  });
}

export const utilitiesOf = (ufun) =>
  ufun.outcomeSpace.list().map((outcome) => ufun.evaluate(outcome));

export const largestGap = (a, b) =>
  Math.max(...a.map((value, place) => (value === b[place] ? 0 : Math.abs(value - b[place]))));

const number = fc.integer({ min: -20, max: 20 }).map((tenths) => tenths / 10 + 0);
const reservedValue = fc.oneof(number, fc.constant(-Infinity));

export const anyFormula = fc.oneof(
  fc.record({ type: fc.constant("affine"), slope: number, bias: number }),
  fc.record({ type: fc.constant("quadratic"), a2: number, a1: number }),
  fc.record({ type: fc.constant("polynomial"), coefficients: fc.array(number, { maxLength: 5 }) }),
  fc.record({
    type: fc.constant("gaussian"),
    center: number,
    sigma: fc.constant(1.5),
    scale: number,
  }),
  fc.record({ type: fc.constantFrom("sin", "cos"), multiplier: number, phase: number }),
  fc.record({
    type: fc.constant("triangular"),
    start: fc.constant(-2),
    middle: number,
    end: fc.constant(3),
    scale: number,
  }),
  fc.record({
    type: fc.constant("clamped"),
    value: fc.record({ type: fc.constant("linear"), slope: number }),
    min: fc.constant(0),
    max: fc.constant(1),
  }),
);

export const anyAdditive = fc
  .record({
    values: fc.record({
      colour: fc.record({ red: number, green: number, blue: number }),
      size: anyFormula,
      price: anyFormula,
    }),
    weights: fc.record({ colour: number, size: number, price: number }),
    bias: number,
    reservedValue,
  })
  .map((options) => new LinearAdditiveUFun({ outcomeSpace: SPACE, ...options }));

const range = fc
  .tuple(fc.integer({ min: -3, max: 5 }), fc.nat(3))
  .map(([min, width]) => ({ min, max: min + width }));

export const anyRectangles = (space, names) =>
  fc
    .record({
      rectangles: fc.array(
        fc.record({ utility: number, ranges: fc.dictionary(fc.constantFrom(...names), range) }),
        { maxLength: 9 },
      ),
      bias: number,
      reservedValue,
    })
    .map((options) => new HyperRectangleUFun({ outcomeSpace: space, ...options }));

const anyTable = fc
  .record({ utilities: fc.array(number, { minLength: 54, maxLength: 54 }), reservedValue })
  .map((options) => new MappingUFun({ outcomeSpace: SPACE, ...options }));

export const anyUFun = fc.oneof(anyAdditive, anyRectangles(SPACE, ["size", "price"]), anyTable);

export const anyRandom = fc.nat().map((seed) => new Random(seed));
