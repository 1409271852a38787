import {
  accept,
  end,
  GAMechanism,
  HillClimbingMechanism,
  reject,
  TAUMechanism,
  VetoMechanism,
  Voter,
} from "@haggle/mechanisms";
import { ContinuousIssue, outcomeSpace } from "@haggle/preferences";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  buysUpTo,
  grid,
  pricesOf,
  randomUFuns,
  scripted,
  seated,
  sellsFrom,
  space,
} from "./helpers.js";

const voting = (mechanism, ufuns) =>
  seated(
    mechanism,
    ufuns.map((ufun) => new Voter(ufun)),
  );
const indices = (outcomes) => outcomes.map((outcome) => grid.indexOf(outcome)).sort();

describe("the genetic algorithm", () => {
  test("reaches the true frontier of a small space, from a part of it", () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 2, max: 3 }), (seed, parties) => {
        const options = { outcomeSpace: grid, nSteps: 100, nPopulation: 24, mutateRate: 0.5, seed };
        const mechanism = voting(
          new GAMechanism(options),
          randomUFuns(seed, Array(parties).fill(0)),
        );
        expect(mechanism.run()).toMatchObject({ status: "timeout", agreement: null });
        expect(indices(mechanism.dominantOutcomes)).toEqual(
          indices(mechanism.analyze().frontier.map((point) => point.outcome)),
        );
      }),
      { numRuns: 15 },
    );
  });

  test("takes other operators", () => {
    const prices = (operators) => {
      const population = [{ price: 2 }, { price: 6 }];
      const mechanism = new GAMechanism({
        outcomeSpace: space,
        nSteps: 1,
        nPopulation: 3,
        population,
        ...operators,
      });
      voting(mechanism, [sellsFrom(0), buysUpTo(9)]).run();
      return mechanism.population.map(({ price }) => price);
    };
    const crossover = (a, b) => ({ price: (a.price + b.price) / 2 });
    const mutate = ({ price }) => ({ price: price + 1 });
    const select = (members, ranks) => members.filter((_, member) => ranks[member][0] === 0);
    expect(prices({ crossover, mutateRate: 0 })).toEqual([2, 6, 4]);
    expect(prices({ select, mutate })).toEqual([6, 7, 7]);
    expect(() => prices({ mutate: () => ({ price: 10 }), mutateRate: 1 })).toThrow(
      "mutate left the outcome space",
    );
  });

  test("names a party that does not sort", () => {
    const mechanism = seated(new GAMechanism({ outcomeSpace: space, nSteps: 3 }), [
      new Voter(sellsFrom(0)),
      { sort: (all) => all.map(() => all[0]) },
    ]);
    expect(mechanism.run()).toMatchObject({ reason: "invalid-reply", endedBy: "B" });
  });
});

describe.each([VetoMechanism, HillClimbingMechanism])("%o", (Protocol) => {
  test("only ever improves the text for all, and signs it if it is rational", () => {
    fc.assert(
      fc.property(fc.nat(), fc.double({ min: 0, max: 0.9, noNaN: true }), (seed, reserved) => {
        const ufuns = randomUFuns(seed, [reserved, reserved]);
        const mechanism = voting(new Protocol({ outcomeSpace: grid, nSteps: 40, seed }), ufuns);
        const texts = [mechanism.state.text];
        const { agreement } = mechanism.run({ onProgress: ({ text }) => texts.push(text) });
        const changes = texts
          .slice(1)
          .map((text, at) => [text, texts[at]])
          .filter(([a, b]) => JSON.stringify(a) !== JSON.stringify(b));
        expect(changes.filter(([a, b]) => ufuns.some((ufun) => ufun.compare(a, b) <= 0))).toEqual(
          [],
        );
        const last = texts.at(-1);
        expect(agreement).toEqual(
          last && ufuns.every((ufun) => ufun.isRational(last)) ? last : null,
        );
      }),
    );
  });
});

test("hill climbing moves an integer by one, and stops by itself", () => {
  const mechanism = voting(
    new HillClimbingMechanism({ outcomeSpace: space, initialOutcome: { price: 6 } }),
    [sellsFrom(0), sellsFrom(9)],
  );
  expect(mechanism.run().agreement).toEqual({ price: 9 });
  expect(Math.min(...pricesOf(mechanism, "mediator"))).toBeGreaterThanOrEqual(5);
  expect(
    () =>
      new HillClimbingMechanism({ outcomeSpace: outcomeSpace([new ContinuousIssue("x", 0, 1)]) }),
  ).toThrow("discrete issues");
});

describe("TAU", () => {
  const party = (offers, replies) => ({
    propose: scripted(...offers).propose,
    respond: scripted(...replies).respond,
  });
  const no = Array(5).fill(reject);

  test.each([
    [
      party([9, 5], [accept, reject]),
      party([5, 1], [reject, accept]),
      { agreement: { price: 5 }, steps: 2 },
    ],
    [party([9, 9], no), party([1, 1], no), { reason: "exhausted", steps: 2 }],
    [
      party([9, 8, 9], no),
      party([1, 2, 3], no),
      { reason: "invalid-offer", endedBy: "A", steps: 3 },
    ],
    [party([9], no), party([1], [end]), { status: "broken", reason: "ended", endedBy: "B" }],
    [party([9], no), party([null], no), { reason: "no-offer", endedBy: "B" }],
  ])("needs no limit (%#)", (first, second, result) => {
    expect(seated(new TAUMechanism({ outcomeSpace: space }), [first, second]).run()).toMatchObject(
      result,
    );
  });
});
