import { Random } from "@haggle/core";
import { ContinuousIssue, IntegerIssue, OptionalIssue, outcomeSpace } from "@haggle/preferences";
import { expect, test } from "vitest";
import { SPACE, VAST } from "./helpers.js";

const space = outcomeSpace([new IntegerIssue("price", 1, 2), new IntegerIssue("days", 5, 7)]);

test("outcomes come with the last issue changing fastest", () => {
  expect([...space.outcomes()].map(({ price, days }) => `${price}${days}`)).toEqual([
    "15",
    "16",
    "17",
    "25",
    "26",
    "27",
  ]);
  expect(space.cardinality).toBe(6);
});

test("a vast space is enumerated lazily, and sampled at once", () => {
  const vast = outcomeSpace(
    Array.from({ length: 50 }, (_, place) => new IntegerIssue(`i${place}`, 0, 9)),
  );
  expect(vast.outcomes().next().value.i49).toBe(0);
  expect(vast.contains(vast.sample(new Random(1)))).toBe(true);
});

test("admit returns a copy with the issues alone", () => {
  const candidate = { price: 2, days: 5, note: "mine" };
  expect(space.admit(candidate)).toStrictEqual({ price: 2, days: 5 });
});

test.each([
  [{ price: 3, days: 5 }, "price must be a whole number from 1 to 2, got 3"],
  [{ price: 1.5, days: 5 }, "price must be a whole number from 1 to 2, got 1.5"],
  [{ price: 1 }, "days must be a whole number from 5 to 7, got undefined"],
  [[1, 5], "an outcome is an object with price, days, got [1, 5]"],
  [null, "an outcome is an object with price, days, got null"],
])("%j is turned away with a reason", (candidate, objection) => {
  expect(space.admit(candidate)).toBeUndefined();
  expect(space.objection(candidate)).toBe(objection);
});

test("impossible issues and spaces are refused", () => {
  expect(() => new IntegerIssue("price", 2, 1)).toThrow("min <= max");
  expect(() => outcomeSpace([])).toThrow("at least one issue");
  expect(() => outcomeSpace([space.issues[0], space.issues[0]])).toThrow(
    'Two issues are named "price"',
  );
});

test("an outcome and its place convert both ways", () => {
  const all = SPACE.list();
  expect(all.map((_, place) => SPACE.at(place))).toEqual(all);
  expect(all.map((outcome) => SPACE.indexOf(outcome))).toEqual([...all.keys()]);
  expect(SPACE.indexOf({ colour: "pink", size: 0, price: 1 })).toBe(-1);
  expect(() => SPACE.at(54)).toThrow("There are 54 outcomes");
});

test("listing what is vast or endless is refused clearly", () => {
  expect(() => VAST.list()).toThrow("1.00e+50 outcomes are too many to go through");
  expect(() => VAST.at(3)).toThrow("too many to number");
  expect(() => outcomeSpace([new ContinuousIssue("x", 0, 1)]).list()).toThrow(
    'Issue "x" has endless values: discretize',
  );
  expect(() => new IntegerIssue("n", 0, Infinity).sample(new Random(1))).toThrow("is unbounded");
  expect(new IntegerIssue("n", 0, Infinity).contains(1e9)).toBe(true);
});

test("discretizing stays in range, and takes the most levels that fit", () => {
  const mixed = outcomeSpace([
    new ContinuousIssue("x", 10, 20),
    new ContinuousIssue("y", 0.1, 0.3),
    new IntegerIssue("n", 1, 2),
  ]);
  expect(mixed.discretize({ levels: 3 }).issues[0].values).toEqual([10, 15, 20]);
  expect(mixed.discretize({ levels: 1 }).issues[0].values).toEqual([10]);
  expect(
    mixed
      .discretize()
      .list()
      .every((outcome) => mixed.contains(outcome)),
  ).toBe(true);
  expect(
    [50, 49].map((maxCardinality) => mixed.discretize({ maxCardinality }).cardinality),
  ).toEqual([50, 32]);
  expect(() => mixed.discretize({ maxCardinality: 1 })).toThrow("at least 2 outcomes");
});

test("distinct samples are distinct, and too many fail unless fewer will do", () => {
  const random = new Random(1);
  const distinct = (count, options) =>
    new Set(
      SPACE.sampleMany(count, random, { distinct: true, ...options }).map((each) =>
        SPACE.indexOf(each),
      ),
    ).size;
  expect([distinct(20), distinct(50), distinct(99, { allowFewer: true })]).toEqual([20, 50, 54]);
  expect(() => distinct(55)).toThrow("only 54 distinct outcomes");
  expect(() =>
    outcomeSpace([new ContinuousIssue("x", 1, 1)]).sampleMany(2, random, { distinct: true }),
  ).toThrow("only 1 distinct");
});

test("an optional issue has one more value, and labels are 1 apart", () => {
  const optional = outcomeSpace([new OptionalIssue(new IntegerIssue("gift", 1, 2))]);
  expect(optional.list()).toEqual([{ gift: 1 }, { gift: 2 }, { gift: null }]);
  const [a, b] = [
    { colour: "red", size: 0, price: 1 },
    { colour: "blue", size: 0, price: 1 },
  ];
  expect([
    SPACE.distance(a, a),
    SPACE.distance(a, b),
    SPACE.distance(a, { ...a, size: 3, price: 5 }),
  ]).toEqual([0, 1, 5]);
});
