import { FactorySimulator, SCML2020World, Timeline } from "@haggle/scml-2020";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { deal, Passive, pair, play, scripted } from "./helpers.js";

/** The first factory's AWI, after these days. */
function viewAfter(days, scenario, methods = {}) {
  let view = null;
  const First = scripted({
    ...methods,
    beforeStep() {
      view = this.awi;
    },
  });
  const world = new SCML2020World({ scenario, agents: [First, Passive] });
  while (world.day < days) world.step();
  return view;
}

test("lines run in order, an agent hears of those that fail, and may rewrite the day's commands", () => {
  const heard = [];
  const Maker = scripted({
    init() {
      this.awi.orderProduction(0, [0, 0, 1], [0, 1, 0]);
    },
    confirmProduction(commands, balance, inventory) {
      if (this.awi.currentStep === 0) heard.push([commands, balance, inventory]);
      return this.awi.currentStep === 1 ? [1, -1] : commands;
    },
    onFailures: (failures) => void heard.push(...failures),
  });
  const scenario = pair({
    agreements: [deal(null, 0, 0, 1, 10, 0)],
    settings: { productionConfirm: true },
  });
  expect(play(scenario, Maker, Passive).last("00@0")).toMatchObject({
    balance: 989,
    inventoryOutput: 1,
  });
  expect(heard).toEqual([
    [[0, 0], 990, [1, 0, 0]],
    { day: 0, line: 1, process: 0, cause: "input" },
    { day: 1, line: 0, process: 1, cause: "money" },
  ]);
});

test("the AWI shows the factory, its contracts and the public record", () => {
  const agreements = [deal(null, 0, 0, 3, 16, 1), deal(0, 1, 1, 2, 20, 1), deal(0, 1, 1, 4, 20, 4)];
  const exogenous = [{ day: 5, factory: 1, quantity: 3, unitPrice: 30 }];
  const awi = viewAfter(2, pair({ agreements, exogenous, settings: { reportPeriod: 0.1 } }));
  expect(awi).toMatchObject({
    ...{ currentStep: 1, nSteps: 6, level: 0, isFirstLevel: true, minBalance: 0 },
    ...{ mySuppliers: ["SELLER"], myConsumers: ["01@1"], currentInventory: [3, 0, 0] },
    profile: { cost: 2, lineCosts: [1, 2], nLines: 2 },
    state: { balance: 940, balanceChange: -60, inventoryChanges: [3, 0, 0] },
  });
  expect(awi.state.contracts.map(({ agreement }) => agreement.time)).toEqual([4]);
  expect([awi.totalSalesBetween(0, 9), awi.totalSalesAt(1), awi.spotMarketQuantity()]).toEqual([
    4, 0, 2,
  ]);
  expect(awi.spotMarketLoss(2)).toBeCloseTo(0.3 + 0.015 * 1.8);
  expect(awi.tradingPrices[0]).toBeCloseTo((450 + 48) / 48);
  expect(awi.exogenousContractSummary[2][5]).toEqual({ quantity: 3, totalPrice: 90 });
  expect(awi.reportsOfAgent("01@1").get(1)).toMatchObject({ cash: 960, assets: 40 });
});

test("what is not published stays hidden", () => {
  const settings = { publishTradingPrices: false, publishExogenousSummary: false };
  const awi = viewAfter(1, pair({ agreements: [deal(null, 0, 0, 10, 50, 0)], settings }));
  expect([awi.tradingPrices, awi.exogenousContractSummary]).toEqual([[10, 20, 30], []]);
  expect(awi.currentScore).toBe((500 + 50 - 1000) / 1000);
});

test("an agent that overwrites all that it can reach changes nothing for others", () => {
  const wreck = (value, seen = new Set()) => {
    if (typeof value !== "object" || value === null || seen.has(value)) return;
    seen.add(value);
    const names = [];
    for (
      let owner = value;
      owner && owner !== Object.prototype;
      owner = Object.getPrototypeOf(owner)
    )
      names.push(...Object.getOwnPropertyNames(owner).filter((name) => !/[a-z]_[a-z]/.test(name)));
    const parts = names.map((name) => [name, value[name]]);
    for (const [, part] of parts) wreck(part, seen);
    for (const [name, part] of parts)
      if (typeof part === "number" && name !== "length") Reflect.set(value, name, 7);
  };
  const Vandal = scripted({
    step() {
      if (this.awi.currentStep === 1) wreck(this.awi);
    },
    signAllContracts(contracts) {
      wreck(contracts);
      return contracts.map(() => true);
    },
  });
  const exogenous = [{ day: 2, factory: 0, quantity: 3, unitPrice: 10 }];
  const scenario = pair({ exogenous, agreements: [deal(0, 1, 1, 2, 20, 3)] });
  const outcome = (agent) => {
    const { of, faults, world } = play(scenario, agent, Passive);
    return [of("seatSettled"), faults, world.scenario];
  };
  expect(outcome(Vandal)).toEqual(outcome(Passive));
});

describe("the simulator", () => {
  const simulator = () => new FactorySimulator(viewAfter(1, pair({ balances: [100, 100] })));
  const picture = (sim) =>
    [0, 1, 2, 3, 4, 5].map((day) => [
      sim.balanceAt(day),
      sim.availableAt(day),
      sim.commandsAt(day),
      sim.fixedBefore,
    ]);

  test("forecasts what the world then does", () => {
    const sim = simulator();
    expect(sim.buy(0, 3, 10, 1).ok).toBe(true);
    const { steps, lines } = sim.schedule(3, { step: [1, 5], method: "earliest" });
    expect(sim.sell(1, 2, 20, 3).ok).toBe(true);
    const init = function () {
      this.awi.orderProduction(0, steps, lines);
    };
    const agreements = [deal(null, 0, 0, 3, 10, 1), deal(0, 1, 1, 2, 20, 3)];
    const { of } = play(pair({ balances: [100, 100], agreements }), scripted({ init }), Passive);
    for (const { day, figures } of of("seatSettled").filter(({ seat }) => seat === "00@0"))
      expect([figures.balance, figures.inventoryInput, figures.inventoryOutput, 0]).toEqual([
        sim.balanceAt(day),
        ...sim.inventoryAt(day),
      ]);
    expect([sim.finalBalance, sim.finalWorth(), sim.isBankrupt]).toEqual([106, 116, false]);
  });

  test("refuses a shortage on any later day, and a frozen day", () => {
    const sim = simulator();
    sim.pay(90, 4);
    sim.transport(0, 1, 0);
    sim.reserve(0, 1, 3);
    const before = picture(sim);
    expect(sim.buy(0, 2, 10, 1).reason).toBe("Money would run short on day 4.");
    expect(sim.transport(0, -1, 2).reason).toBe("Product 0 would run short on day 3.");
    expect([sim.schedule(2).code, sim.transport(3, 1, 0).code]).toEqual([
      "shortage",
      "wrong-product",
    ]);
    expect(picture(sim)).toEqual(before);
    expect([sim.pay(20, 1, { ignoreShortage: true }).ok, sim.isBankrupt]).toEqual([true, true]);
    expect(sim.setState(2, { balance: 500, inventory: [0, 4, 0] }).ok).toBe(true);
    expect([sim.balanceAt(1), sim.finalBalance, sim.inventoryAt(5)]).toEqual([80, 410, [0, 4, 0]]);
    expect(sim.receive(1, 2).code).toBe("past-day");
  });

  test("rolls back to any of its nested bookmarks", () => {
    const day = fc.nat(5);
    const change = fc.oneof(
      fc.tuple(
        fc.constant("buy"),
        fc.constant(0),
        fc.nat(4),
        fc.double({ min: 0, max: 9, noNaN: true }),
        day,
      ),
      fc.tuple(fc.constant("reserve"), fc.constant(0), fc.nat(2), day),
      fc.tuple(fc.constant("schedule"), fc.nat(3)),
      fc.tuple(
        fc.constant("setState"),
        day,
        fc.constant({ balance: 50, inventory: [3, 1, 0], commands: [0, -1] }),
      ),
    );
    const awi = viewAfter(1, pair());
    fc.assert(
      fc.property(fc.array(fc.array(change), { minLength: 1, maxLength: 4 }), (layers) => {
        const sim = new FactorySimulator(awi);
        const marks = layers.map((changes) => {
          const mark = { before: picture(sim), id: sim.bookmark() };
          for (const [method, ...args] of changes) sim[method](...args);
          return mark;
        });
        for (const { before, id } of marks.reverse()) {
          sim.rollback(id);
          expect(picture(sim)).toEqual(before);
        }
      }),
    );
  });

  test("keeps a transaction only if it succeeds", () => {
    const sim = simulator();
    const outer = sim.bookmark();
    expect(sim.transaction(() => sim.pay(60, 0).ok && sim.pay(60, 1).ok)).toBe(false);
    expect(sim.transaction(() => sim.pay(60, 0).ok)).toBe(true);
    expect([sim.temporary(() => sim.pay(5, 0).ok && sim.finalBalance), sim.finalBalance]).toEqual([
      35, 40,
    ]);
    sim.deleteBookmark(outer);
    expect(() => sim.rollback(outer)).toThrow("There is no bookmark 0");
  });
});

test("a timeline sums any span of days", () => {
  const day = fc.integer({ min: -2, max: 22 });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(day, fc.integer({ min: -9, max: 9 }))),
      day,
      day,
      (entries, first, last) => {
        const timeline = new Timeline(20, 3);
        for (const entry of entries) timeline.add(...entry);
        const inSpan = (at) => at >= Math.max(0, first) && at <= Math.min(19, last);
        const days = Array.from({ length: 20 }, (_, at) => [at, 3]);
        const expected = [...days, ...entries].reduce(
          (sum, [at, units]) => sum + (inSpan(at) ? units : 0),
          0,
        );
        expect(timeline.between(first, last)).toBe(expected);
      },
    ),
  );
});
