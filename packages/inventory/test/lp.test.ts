import { minimize } from "@haggle/inventory/internal/lp";
import { expect, test } from "vitest";

const workshop = {
  cost: [-3, -5],
  constraints: [
    { coefficients: [1, 2], max: 7.5 },
    { coefficients: [1], columns: [0], max: 2.5 },
  ],
};

test("gives the optimum and the price of each constraint", () => {
  expect(minimize(workshop)).toEqual({
    status: "optimal",
    value: -20,
    x: [2.5, 2.5],
    duals: [-2.5, -0.5],
  });
});

test("keeps variables whole when asked, and only then", () => {
  expect(minimize({ ...workshop, integers: [0, 1] })).toMatchObject({ value: -18 });
  expect(minimize(workshop)).toMatchObject({ value: -20 });
});

test("tells an infeasible program from an unbounded one", () => {
  expect(minimize({ ...workshop, lower: [3, 0] }).status).toBe("infeasible");
  expect(minimize({ ...workshop, cost: [1, 1], lower: -Infinity }).status).toBe("unbounded");
});
