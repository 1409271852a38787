import { catalogOf, Factory, parseScenario } from "@haggle/scml-2019";
import { describe, expect, test } from "vitest";
import { A, Idle, inFirstStep, manager, PROCESSES, play, scenario } from "./helpers.js";

const COSTS = { initialPauseCost: 4, runningPauseCost: 2, resumptionCost: 8, cancellationCost: 16 };
const PROFILE = { process: 0, line: 7, nSteps: 3, cost: 1, ...COSTS };
const RUN = { action: "run", profile: 0, time: 0 };

function work(jobs, options = {}) {
  const factory = new Factory({
    wallet: 100,
    storage: [5],
    processes: PROCESSES,
    profiles: [PROFILE],
    ...options,
  });
  for (const job of jobs) factory.schedule(job);
  const days = Array.from({ length: 7 }, () => factory.step()[0]);
  const finishedOn = days.findIndex((report) => report?.finished);
  return { days, finishedOn, costs: days.map((report) => report?.cost ?? 0), ...factory.state };
}

describe("a run of three days", () => {
  test.each(["corrected", "official-0.7"])("yields its output under %s rules", (rules) => {
    expect(work([RUN], { rules })).toMatchObject({ finishedOn: 2, storage: [4, 1, 0], wallet: 99 });
  });

  test("finishes two days late after a pause of two days, and pays for it", () => {
    const paused = work([
      RUN,
      { action: "pause", line: 0, time: 1 },
      { action: "resume", line: 0, time: 3 },
    ]);
    expect(paused.finishedOn).toBe(4);
    expect(paused.costs).toEqual([1, 4 + 2, 2, 8, 0, 0, 0]);
    expect(paused).toMatchObject({ storage: [4, 1, 0], wallet: 83 });
  });

  test("dies in a pause that it cannot pay for", () => {
    const { days, storage, lines } = work([RUN, { action: "pause", line: 0, time: 1 }], {
      wallet: 8,
    });
    expect(days[2].failure).toMatchObject({ missingMoney: 1 });
    expect([storage, lines]).toEqual([[4, 0, 0], [null]]);
  });

  test.each([
    ["corrected", 83],
    ["official-0.7", 99],
  ])("is lost to a stop, which under %s rules leaves %d", (rules, wallet) => {
    const stopped = work([RUN, { action: "stop", line: 0, time: 1 }], { rules });
    expect(stopped).toMatchObject({ finishedOn: 1, storage: [4, 0, 0], wallet });
  });

  test("is replaced only by a run that overrides, at its cancellation cost", () => {
    const second = { ...RUN, time: 1 };
    expect(work([RUN, second])).toMatchObject({ finishedOn: 2, wallet: 99 });
    expect(work([RUN, { ...second, override: true }])).toMatchObject({
      finishedOn: 3,
      wallet: 82,
      storage: [3, 1, 0],
    });
  });

  test("is not repeated by a job for the line that it has just left", () => {
    const jobs = ["stop", "pause", "resume"].map((action, at) => ({
      action,
      line: 0,
      time: 3 + at,
    }));
    expect(work([RUN, ...jobs])).toMatchObject({ storage: [4, 1, 0], wallet: 99 });
  });
});

test.each([
  ["corrected", [4, 1]],
  ["official-0.7", [5, 0]],
])(
  "a tick that costs nothing and swaps one for one leaves, under %s rules, %j",
  (rules, storage) => {
    const swap = {
      inputs: [{ product: 0, quantity: 1, fraction: 0.5 }],
      outputs: [{ product: 1, quantity: 1, fraction: 0.25 }],
    };
    expect(work([RUN], { rules, processes: [swap] }).storage).toEqual(storage);
  },
);

test("in a world, a paused job finishes late and its manager hears of it then", () => {
  const finished = [];
  const Pausing = manager({
    init() {
      this.awi.scheduleProduction(0, 0);
      this.awi.scheduleJob({ action: "pause", line: 0, time: 1 });
      this.awi.scheduleJob({ action: "resume", line: 0, time: 2 });
    },
    onProductionSuccess(reports) {
      finished.push([this.awi.currentStep, reports[0].changes]);
    },
  });
  const { state } = play({ a: { storage: [1], profiles: [PROFILE] } }, [Pausing, Idle]);
  expect(finished).toEqual([[3, [{ product: 1, quantity: 1 }]]]);
  expect(state(A)).toMatchObject({ wallet: 100 - 1 - 6 - 8, storage: [0, 1, 0] });
});

test("a manager hears of the day's failures instead of its successes", () => {
  const heard = [];
  const Overreaching = manager({
    init() {
      for (const profile of [0, 1]) this.awi.scheduleProduction(profile, 0);
    },
    onProductionSuccess: () => heard.push("success"),
    onProductionFailure: (failures) => heard.push(failures),
  });
  play({ a: { storage: [1] } }, [Overreaching, Idle]);
  expect(heard).toMatchObject([[{ line: 1, missingInputs: [{ product: 0, quantity: 1 }] }]]);
});

test("stopProduction calls off a waiting run", () => {
  const jobs = inFirstStep((awi) => {
    awi.scheduleProduction(1, 2);
    awi.stopProduction(1, 2);
    return awi.state.jobs;
  });
  expect(jobs).toEqual([]);
});

test.each([
  [{ action: "run", profile: 2, time: 1 }, "its profile is 2, but the profiles are 0 to 1"],
  [{ action: "stop", line: -1, time: 1 }, "its line is -1, but the lines are 0 to 1"],
  [
    { action: "start", profile: 0, time: 1 },
    'its action must be run, pause, resume, stop, got "start"',
  ],
  [{ action: "run", profile: 0, time: 0.5 }, "its time must be a day, got 0.5"],
  [{ action: "run", profile: 0, time: 3 }, "its time is 3, but the last day is 2"],
  [{ action: "run", profile: 0, time: -1 }, "the lines have already worked day -1"],
  [
    { action: "pause", line: 0, time: 2 },
    "line 0 already has a run job on day 2. Pass override to replace it",
  ],
  [undefined, "its action must be run, pause, resume, stop, got undefined"],
])("the job %j is impossible", (job, problem) => {
  const message = inFirstStep((awi) => {
    awi.scheduleProduction(0, 2);
    awi.scheduleJob(job);
  });
  expect(message).toBe(`Impossible job: ${problem}.`);
});

test("prices are derived level by level, and floored only afterwards", () => {
  const products = [{ level: 0, catalogPrice: 1.9 }, { level: 1 }, { level: 2 }];
  const drawn = (settings) => catalogOf(parseScenario(scenario({ products, settings })));
  const { products: priced, processes } = drawn({});
  expect(priced.map(({ catalogPrice }) => catalogPrice)).toEqual([1.5, 3, 4.5]);
  expect(processes.map(({ historicalCost }) => historicalCost)).toEqual([1, 1]);
  const secret = drawn({ catalogPricesArePublic: false, processCostsArePublic: false });
  expect([secret.products[1].catalogPrice, secret.processes[0].historicalCost]).toEqual([
    null,
    null,
  ]);
});
