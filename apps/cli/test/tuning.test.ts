import { accept, end, OneShotAgent, runTuning } from "haggle";
import { expect, test } from "vitest";
import { z } from "zod";
import Tunable from "../../../examples/tunable-agent.ts";

const options = { nDays: 4, agentsPerLevel: [2, 2] };
const quick = { options, generations: 3, worlds: 2, pairs: 4 };

/** It trades only on a share of its days, which `merit` works out from its parameters. */
function agentWith(params, merit = () => 1) {
  return class Probe extends Tunable {
    static params = params;
    beforeStep() {
      this.trading = this.random.chance(merit(this.params));
    }
    propose(partner) {
      const { issues } = this.getNmi(partner);
      const quantity = Math.ceil(this.need() / 2);
      const offer = { quantity, time: this.awi.currentStep, unitPrice: issues.unitPrice.min };
      return this.trading && quantity > 0 ? offer : null;
    }
    respond(_partner, { currentOffer }) {
      return this.trading && currentOffer.quantity <= this.need() ? accept() : end();
    }
  };
}

test("it finds a known optimum of a number, a whole number, a boolean and an enum", async () => {
  const params = z.object({
    x: z.number().min(-10).max(10).default(-3),
    n: z.int().min(0).max(8).default(2),
    on: z.boolean().default(false),
    mode: z.enum(["a", "b", "c"]).default("a"),
    note: z.string().default("kept"),
  });
  const merit = ({ x, n, on, mode }) =>
    Math.exp(-(((x - 4) / 8) ** 2) - ((n - 5) / 4) ** 2) *
    (on ? 1 : 0.6) *
    (mode === "c" ? 1 : 0.6);
  const agent = agentWith(params, merit);
  const result = await runTuning("oneshot", {
    ...{ agent, opponents: ["nice"], options: { ...options, nDays: 10 } },
    ...{ generations: 20, worlds: 3, pairs: 30 },
  });

  expect(result.params).toMatchObject({ n: 5, on: true, mode: "c" });
  expect(Math.abs(result.params.x - 4)).toBeLessThan(1.5);
  expect(result).toMatchObject({
    start: { x: -3, n: 2 },
    fixed: ["note"],
    worlds: 20 * 3 * result.generations[0].length,
  });
  expect(result.gain.verdict).toBe("better");
});

test("a generation shares its worlds, and neither other generations nor the check see them", async () => {
  const seen = [];
  class Spy extends Tunable {
    init() {
      seen.push(`${this.awi.currentBalance} ${this.random.next()}`);
    }
  }
  await runTuning("oneshot", { agent: Spy, ...quick, population: 4 });
  const times = {};
  for (const world of seen.slice(1)) times[world] = (times[world] ?? 0) + 1;
  expect(Object.values(times)).toEqual([4, 4, 4, 4, 4, 4, 2, 2, 2, 2]);
});

test("parameters that change nothing stay as they were, and the gain is zero", async () => {
  const agent = agentWith(
    z.object({
      x: z
        .number()
        .min(0)
        .max(1)
        .default(1 / 3),
      on: z.boolean().default(true),
    }),
  );
  const result = await runTuning("oneshot", { agent, ...quick });
  expect(result.params).toEqual({ x: 1 / 3, on: true });
  expect(result.gain).toMatchObject({ difference: 0, verdict: "unclear" });
});

test("every candidate keeps to open bounds and multiples, and a refused one ranks last", async () => {
  const params = z
    .object({
      a: z.number().gt(0).lt(1).default(0.001),
      b: z.number().min(0.1).max(2).multipleOf(0.25).default(0.25),
      low: z.number().min(0).max(1).default(0.45),
      high: z.number().min(0).max(1).default(0.55),
    })
    .refine(({ low, high }) => low < high);
  const result = await runTuning("oneshot", { agent: agentWith(params), ...quick });
  const candidates = result.generations.flat();
  expect(candidates.filter(({ score }) => score === null).length).toBeGreaterThan(0);
  for (const { params: tried, score } of candidates) {
    expect(score === null).toBe(tried.low >= tried.high);
    expect(params.safeParse({ a: tried.a, b: tried.b }).success).toBe(true);
  }
});

test.each([
  [
    {
      agent: class Plain extends OneShotAgent {
        propose() {
          return null;
        }
      },
    },
    /Plain has nothing to tune/,
  ],
  [{ agent: agentWith(z.object({ n: z.int().min(0).default(1) })) }, /nothing to tune/],
  [{ agent: Tunable, only: ["shar"] }, /no parameter "shar". Did you mean "share"/],
  [
    {
      agent: agentWith(z.object({ a: z.boolean().default(true), b: z.number().default(1) })),
      only: ["b"],
    },
    /b of Probe cannot be tuned/,
  ],
  [{ agent: Tunable, population: 2 }, /population must be at least 4/],
  [{ agent: Tunable, out: "search.json" }, /a class can be neither stored nor sent/],
  [{ agent: "greedy", out: "no/such/search.json" }, /its folder does not exist/],
  [{}, /agent is missing/],
])("refusal %#", async (given, message) => {
  await expect(runTuning("oneshot", { ...quick, ...given })).rejects.toThrow(message);
});
