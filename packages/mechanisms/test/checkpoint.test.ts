import {
  AspirationNegotiator,
  CABNegotiator,
  ChainNegotiationsMechanism,
  ChainTrader,
  counter,
  GAMechanism,
  HillClimbingMechanism,
  MiCRONegotiator,
  Middleman,
  SAOMechanism,
  TAUMechanism,
  VetoMechanism,
  Voter,
} from "@haggle/mechanisms";
import { describe, expect, test } from "vitest";
import {
  buysUpTo,
  fakeClock,
  grid,
  pricesOf,
  randomUFuns,
  seated,
  sellsFrom,
  space,
  stubborn,
} from "./helpers.js";

const [a, b] = randomUFuns(3, [0.2, 0.2]);
const options = { outcomeSpace: grid, nSteps: 16, seed: 5 };
const voters = () => [new Voter(a), new Voter(b)];
const BUILDERS = {
  sao: () =>
    seated(new SAOMechanism({ ...options, pend: 0.001 }), [
      new AspirationNegotiator(a, { select: "random" }),
      new AspirationNegotiator(b),
    ]),
  micro: () =>
    seated(new SAOMechanism(options), [new MiCRONegotiator(a), new AspirationNegotiator(b)]),
  tau: () => seated(new TAUMechanism(options), [new CABNegotiator(a), new CABNegotiator(b)]),
  ga: () => seated(new GAMechanism({ ...options, nPopulation: 12 }), voters()),
  veto: () => seated(new VetoMechanism(options), voters()),
  hill: () => seated(new HillClimbingMechanism(options), voters()),
  chain: () =>
    seated(new ChainNegotiationsMechanism({ outcomeSpace: space, nSteps: 30 }), [
      new ChainTrader(sellsFrom(1)),
      new Middleman({ left: buysUpTo(5), right: sellsFrom(5) }),
      new ChainTrader(buysUpTo(8)),
    ]),
};

function savedAfter(steps, mechanism) {
  for (let step = 0; step < steps; step++) mechanism.step();
  return JSON.parse(JSON.stringify(mechanism.checkpoint()));
}
const ending = (mechanism) => [mechanism.run(), mechanism.trace, mechanism.history];

describe.each(Object.entries(BUILDERS))("%s", (name, build) => {
  const whole = ending(build());

  test("goes on from a checkpoint at any step as if nothing had happened", () => {
    expect(whole[0].steps).toBeGreaterThan(2);
    for (let steps = 0; steps < whole[0].steps; steps++) {
      expect(ending(build().restore(savedAfter(steps, build())))).toEqual(whole);
    }
  });

  test("is where it was without a replay", () => {
    const saved = savedAfter(whole[0].steps - 1, build());
    const restored = build().restore(saved, { replay: false });
    expect(restored.checkpoint()).toEqual(saved);
    if (name !== "tau" && name !== "micro") expect(ending(restored)).toEqual(whole);
  });
});

describe("a negotiator that cannot be replayed", () => {
  const falling = (price, memory = {}) => {
    const self = {
      price,
      propose: () => ({ price: self.price-- }),
      respond: () => counter(self.propose()),
    };
    return Object.assign(
      self,
      memory.kept && { saveState: () => self.price, loadState: (saved) => (self.price = saved) },
    );
  };
  const build = (price, memory) =>
    seated(new SAOMechanism({ outcomeSpace: space, nSteps: 4 }), [
      falling(price, memory),
      falling(4, memory),
    ]);

  test("is found out", () => {
    expect(() => build(8).restore(savedAfter(2, build(9)))).toThrow("did not play as they did");
  });

  test("returns through loadState", () => {
    const mechanism = build(5, { kept: true }).restore(savedAfter(2, build(9, { kept: true })));
    mechanism.run();
    expect(pricesOf(mechanism, "A")).toEqual([9, 8, 7, 6]);
  });
});

test("the clock stands still between a checkpoint and its restore", () => {
  const build = (clock) =>
    seated(new SAOMechanism({ outcomeSpace: space, timeLimit: 10, clock }), [
      new AspirationNegotiator(sellsFrom(1), { shape: 1 }),
      stubborn(0, () => clock.pass(1)),
    ]);
  const late = fakeClock();
  const saved = savedAfter(4, build(fakeClock()));
  late.pass(1000);
  const restored = build(late).restore(saved);
  expect([restored.state.time, restored.timeUsed.get("B")]).toEqual([3, 4]);
  const whole = build(fakeClock());
  expect([restored.run(), restored.trace]).toEqual([whole.run(), whole.trace]);
});

test.each([
  [(saved) => ({ ...saved, formatVersion: 2 }), "Upgrade Haggle"],
  [
    (saved) => ({ ...saved, setting: { ...saved.setting, nSteps: 7 } }),
    "has nSteps 7, and this mechanism 16",
  ],
  [(saved) => ({ ...saved, position: null }), "position must be an object"],
  [
    (saved) => ({ ...saved, position: { ...saved.position, protocol: { text: { size: 99 } } } }),
    "outside the outcome space",
  ],
])("a bad checkpoint is refused (%#)", (spoil, message) => {
  expect(() =>
    BUILDERS.veto().restore(spoil(savedAfter(2, BUILDERS.veto())), { replay: false }),
  ).toThrow(message);
});
