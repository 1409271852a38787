import { Random } from "@haggle/core";
import { IntegerIssue, outcomeSpace } from "@haggle/preferences";
import { expect, test } from "vitest";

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
