import { floorDivide, roundHalfEven } from "@haggle/core";
import { expect, test } from "vitest";

test("halves go to the even neighbour", () => {
  expect([0.5, 1.5, 2.5, -1.5, -2.5, 2.51, 3.49].map(roundHalfEven)).toEqual([
    0, 2, 2, -2, -2, 3, 3,
  ]);
});

test.each([
  [1, 0.1, 9],
  [7, 2, 3],
  [-7, 2, -4],
  [7, -2, -4],
  [-6, 2, -3],
  [17.9, 1.79, 9],
])("%d // %d is %d, as in Python", (a, b, quotient) => {
  expect(floorDivide(a, b)).toBe(quotient);
});
