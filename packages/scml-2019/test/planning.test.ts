import {
  Factory,
  FastFactorySimulator,
  GreedyScheduler,
  SlowFactorySimulator,
} from "@haggle/scml-2019";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { B, Idle, manager, PROCESSES, play, sale as worldSale } from "./helpers.js";

const DAYS = 24;
const PRODUCTS = [2, 5, 10].map((catalogPrice, level) => ({ level, catalogPrice }));
const PLANT = {
  wallet: 100,
  processes: PROCESSES,
  profiles: [
    { process: 0, line: 0, nSteps: 2, cost: 3, runningPauseCost: 1, cancellationCost: 5 },
    { process: 0, line: 1, nSteps: 1, cost: 4 },
  ],
};
const days = Array.from({ length: DAYS }, (_, day) => day);
const run = (profile, time) => ({ action: "run", profile, time });
const forecastOf = (simulator) =>
  days.map((day) => ({
    wallet: simulator.walletAt(day),
    loans: simulator.loansAt(day),
    storage: simulator.availableStorageAt(day),
    total: simulator.totalStorageAt(day),
    lines: simulator.lineSchedulesAt(day),
  }));

describe.each([FastFactorySimulator, SlowFactorySimulator])("%o", (Simulator) => {
  const simulate = (options = {}) => new Simulator({ ...PLANT, nSteps: DAYS, ...options });

  test("refuses what would break a bound on any later day", () => {
    const simulator = simulate({ storage: [3], maxStorage: 5 });
    expect([simulator.pay(80, 9), simulator.pay(30, 2), simulator.pay(20, 2)]).toEqual([
      true,
      false,
      true,
    ]);
    expect([simulator.sell(0, 2, 6, 9), simulator.sell(0, 2, 6, 2)]).toEqual([true, false]);
    expect([
      simulator.buy(1, 3, 0, 2),
      simulator.buy(1, 3, 7, 9),
      simulator.buy(1, 3, 6, 9),
    ]).toEqual([false, false, true]);
    expect([simulator.walletAt(8), simulator.finalBalance, simulator.storageAt(9)]).toEqual([
      80,
      0,
      [1, 3, 0],
    ]);
  });

  test("books a run on an idle line, and checks stock and space on request", () => {
    const simulator = simulate({ maxStorage: 0 });
    expect(simulator.schedule(run(0, 3), { stock: true })).toBe(false);
    expect(
      [run(0, 3), run(0, 4), run(0, 2), run(1, 4)].map((job) => simulator.schedule(job)),
    ).toEqual([true, false, false, true]);
    expect([2, 3, 4, 5].map((day) => simulator.storageAt(day))).toEqual([
      [0, 0, 0],
      [-1, 0, 0],
      [-2, 0, 0],
      [-2, 2, 0],
    ]);
    expect(simulate({ storage: [2], maxStorage: 1 }).schedule(run(0, 3), { space: true })).toBe(
      false,
    );
  });

  test("rolls back to nested bookmarks exactly", () => {
    const simulator = simulate();
    simulator.pay(0.1, 3);
    const before = forecastOf(simulator);
    const outer = simulator.bookmark();
    simulator.schedule(run(0, 3));
    simulator.addLoan(7, 2);
    const between = forecastOf(simulator);
    const inner = simulator.bookmark();
    simulator.buy(0, 4, 0.7, 3);
    simulator.reserve(0, 1, 5);
    expect([4, 5, 6].map((day) => simulator.availableStorageAt(day)[0])).toEqual([3, 2, 3]);
    simulator.rollback(inner);
    expect(forecastOf(simulator)).toEqual(between);
    simulator.rollback(outer);
    expect(forecastOf(simulator)).toEqual(before);
  });

  test("shifts to the facts, keeps its plans, and fixes the past", () => {
    const simulator = simulate({ storage: [2] });
    simulator.schedule(run(1, 1));
    simulator.sell(1, 1, 9, 2);
    simulator.setState(2, { wallet: 50, storage: [1, 3, 0] });
    expect([simulator.walletAt(1), simulator.walletAt(2), simulator.storageAt(2)]).toEqual([
      96,
      59,
      [1, 2, 0],
    ]);
    expect(() => simulator.pay(1, 1)).toThrow("day 1 is over, and the first that can change is 2");
  });
});

test("only the slow simulator books a pause or a stop", () => {
  const [fast, slow] = [FastFactorySimulator, SlowFactorySimulator].map(
    (Simulator) => new Simulator({ ...PLANT, nSteps: DAYS }),
  );
  const jobs = [
    run(0, 0),
    { action: "pause", line: 0, time: 1 },
    { action: "resume", line: 0, time: 3 },
  ];
  expect(jobs.map((job) => fast.schedule(job))).toEqual([true, false, false]);
  expect(jobs.map((job) => slow.schedule(job))).toEqual([true, true, true]);
  expect([slow.storageAt(3)[1], slow.storageAt(4)[1], slow.finalBalance]).toEqual([0, 1, 95]);
  slow.schedule({ action: "stop", line: 0, time: 2 });
  expect([slow.storageAt(9)[1], slow.lineSchedulesAt(3), slow.finalBalance]).toEqual([
    0,
    [null, null],
    91,
  ]);
});

test("a manager's simulator learns each morning what happened, and can be the slow one", () => {
  const seen = [];
  class Planning extends manager() {
    static simulator = "slow";
    beforeStep() {
      seen.push([
        this.simulator.constructor,
        this.simulator.finalBalance,
        this.simulator.fixedBefore,
      ]);
    }
  }
  const { state } = play({ nDays: 3, a: { storage: [0, 4] }, agreements: [worldSale()] }, [
    Idle,
    Planning,
  ]);
  expect(seen.slice(1)).toEqual([
    [SlowFactorySimulator, 100, 1],
    [SlowFactorySimulator, state(B).wallet, 2],
  ]);
});

const sale = (time, quantity, product = 1, unitPrice = 9) => ({
  seller: "me",
  buyer: "you",
  product,
  agreement: { time, quantity, unitPrice },
});

function planner(plant = {}, options = {}, Simulator = FastFactorySimulator) {
  const simulator = new Simulator({ ...PLANT, nSteps: DAYS, ...plant });
  return {
    simulator,
    scheduler: new GreedyScheduler(simulator, { id: "me", products: PRODUCTS, ...options }),
  };
}

describe("the greedy scheduler", () => {
  test("sells from stock, then fills the cheapest line from the end, then the next", () => {
    const { valid, jobs, needs, finalBalance } = planner({ storage: [0, 1] }).scheduler.schedule([
      sale(6, 4),
    ]);
    expect(jobs).toEqual([run(0, 4), run(0, 2), run(1, 5)]);
    expect(needs.map(({ step, quantityToBuy }) => [step, quantityToBuy])).toEqual([
      [3, 1],
      [1, 1],
      [4, 1],
    ]);
    expect([valid, finalBalance]).toEqual([true, 100 + 36 - 10 - 6]);
  });

  test.each([
    ["latest", 18],
    ["earliest", 1],
    ["shortest", 7],
    ["longest", 11],
  ])("with the %s gap starts on day %d", (strategy, time) => {
    const { simulator, scheduler } = planner({}, { strategy });
    for (const busy of [5, 9]) simulator.schedule(run(0, busy));
    simulator.sell(1, 2, 0, 20);
    expect(scheduler.schedule([sale(20, 1)]).jobs).toEqual([run(0, time)]);
  });

  test("counts stock towards a need only beyond one run's worth, and only once", () => {
    const { needs } = planner({ storage: [3] }).scheduler.schedule([sale(12, 4)]);
    expect(needs.map(({ quantityToBuy }) => quantityToBuy)).toEqual([0, 0, 1, 1]);
  });

  test.each([
    ["is too large", sale(4, 9), 0],
    ["is due before the start", sale(4, 1), 5],
    ["leaves no day to buy on", sale(5, 1), 4],
    ["is for what it cannot make", sale(9, 1, 2), 0],
    ["costs more than it has", { ...sale(9, 20), seller: "you", buyer: "me" }, 0],
  ])("leaves no trace of a contract that %s", (_, contract, startAt) => {
    const { simulator, scheduler } = planner();
    const before = forecastOf(simulator);
    expect(scheduler.schedule([sale(20, 1), contract], startAt)).toMatchObject({
      valid: false,
      finalBalance: -Infinity,
    });
    expect(forecastOf(simulator)).toEqual(before);
  });

  test.each([
    [true, 2, 0],
    [false, 1, 1],
  ])("with makeInputs %s orders %d runs and buys product %d", (makeInputs, nRuns, product) => {
    const profiles = [0, 1].map((process) => ({ process, line: 0, nSteps: 1, cost: 1 }));
    const { jobs, needs } = planner({ profiles }, { makeInputs }).scheduler.schedule([
      sale(9, 1, 2),
    ]);
    expect([jobs.length, needs.map((need) => need.product)]).toEqual([nRuns, [product]]);
  });

  const between = (min, max) => fc.integer({ min, max });
  const fraction = fc.constantFrom(0, 0.3, 0.5, 1);
  const process = (input) =>
    fc.record({
      inputs: fc.tuple(
        fc.record({ product: fc.constant(input), quantity: between(1, 2), fraction }),
      ),
      outputs: fc.tuple(
        fc.record({ product: fc.constant(input + 1), quantity: between(1, 3), fraction }),
      ),
    });
  const profile = fc.record({
    process: between(0, 1),
    line: between(0, 2),
    nSteps: between(1, 4),
    cost: between(0, 5),
  });
  const plants = fc.record({
    processes: fc.tuple(process(0), process(1)),
    profiles: fc.array(profile, { minLength: 1, maxLength: 6 }),
  });
  const sales = fc.array(fc.tuple(between(0, DAYS - 1), between(1, 5), between(1, 2)), {
    minLength: 3,
    maxLength: 10,
  });
  const tactics = fc.record({
    strategy: fc.constantFrom("latest", "earliest", "shortest", "longest"),
    makeInputs: fc.boolean(),
  });

  test("never double-books a line: a real factory starts and finishes every run", () => {
    let nRuns = 0;
    fc.assert(
      fc.property(plants, sales, tactics, (plant, orders, options) => {
        const [fast, slow] = [FastFactorySimulator, SlowFactorySimulator].map((Simulator) => {
          const { simulator, scheduler } = planner({ ...plant, wallet: 1000 }, options, Simulator);
          const jobs = orders.flatMap((order) => scheduler.schedule([sale(...order)]).jobs);
          return {
            jobs,
            lines: forecastOf(simulator).map(({ lines }) => lines),
            balance: simulator.finalBalance,
          };
        });
        expect(slow).toEqual(fast);

        const factory = new Factory({ ...plant, wallet: 1000, storage: [1000, 1000, 1000] });
        for (const job of fast.jobs) factory.schedule(job);
        const reports = [...days, ...days].flatMap(() => factory.step());
        const whole = reports.filter(({ finished, failure }) => finished && !failure);
        expect([reports.filter(({ started }) => started).length, whole.length]).toEqual([
          fast.jobs.length,
          fast.jobs.length,
        ]);
        nRuns += fast.jobs.length;
      }),
      { numRuns: 150 },
    );
    expect(nRuns).toBeGreaterThan(500);
  });
});
