import { EventBus } from "@haggle/bus";
import {
  accept,
  counter,
  LinearNegotiator,
  leave,
  reject,
  SAOMechanism,
  skip,
  ToughNegotiator,
  wait,
  wallClock,
} from "@haggle/mechanisms";
import { ContinuousIssue, IntegerIssue, LinearUFun, outcomeSpace } from "@haggle/preferences";
import { describe, expect, test } from "vitest";
import { buysUpTo, fakeClock, scripted, seated, sellsFrom, space, stubborn } from "./helpers.js";

const sao = (options, ...negotiators) =>
  seated(new SAOMechanism({ outcomeSpace: space, ...options }), negotiators);

describe("limits", () => {
  function timed(limits, seconds = [1, 2], second) {
    const clock = fakeClock();
    const think = (place) => () => clock.pass(seconds[place]);
    const partner = second ? { respond: () => think(1)() ?? second() } : stubborn(0, think(1));
    const mechanism = sao({ clock, ...limits }, stubborn(9, think(0)), partner);
    return {
      ...mechanism.run(),
      mechanism,
      times: mechanism.history.map((state) => state.relativeTime),
    };
  }

  test("relative time follows whichever limit is nearer", () => {
    expect(timed({ timeLimit: 12, nSteps: 99 })).toMatchObject({
      reason: "out-of-time",
      steps: 4,
      times: [0.02, 0.25, 0.5, 0.75],
    });
  });

  test("a hidden limit does not show in it", () => {
    expect(timed({ hiddenTimeLimit: 6 })).toMatchObject({ reason: "out-of-time", times: [0, 0] });
  });

  test("thinking time is kept for each party, and can be limited", () => {
    const { mechanism, ...result } = timed({ nSteps: 9, negotiatorTimeLimit: 5 });
    expect(result).toMatchObject({
      status: "timeout",
      reason: "slow-negotiator",
      endedBy: "B",
      steps: 3,
    });
    expect(Object.fromEntries(mechanism.timeUsed)).toEqual({ A: 3, B: 6 });
  });

  test("an agreement in a slow step is void", () => {
    expect(timed({ nSteps: 9, stepTimeLimit: 3 }, [1, 2], accept).status).toBe("agreement");
    expect(timed({ nSteps: 9, stepTimeLimit: 2.5 }, [1, 2], accept)).toMatchObject({
      reason: "slow-step",
      agreement: null,
    });
  });

  test("time that passes between steps is nobody's thinking", () => {
    const clock = fakeClock();
    const mechanism = sao({ clock, nSteps: 3, stepTimeLimit: 1 }, stubborn(9), stubborn(0));
    expect(mechanism.run({ onProgress: () => clock.pass(5) }).reason).toBe("out-of-steps");
    expect([...mechanism.timeUsed.values(), mechanism.state.time]).toEqual([0, 0, 10]);
  });

  test.each([
    [{ pend: 0.2 }, 4],
    [{ pendPerSecond: 0.1 }, 1 / (1 - 0.9 ** 3)],
  ])("%o ends it by chance", (limits, expected) => {
    const runs = Array.from({ length: 1500 }, (_, seed) => timed({ ...limits, seed }));
    expect(new Set(runs.map(({ reason }) => reason))).toEqual(new Set(["chance"]));
    expect(
      Math.abs(runs.reduce((sum, { steps }) => sum + steps, 0) / 1500 - expected),
    ).toBeLessThan(0.35);
  });

  test("pend stands in for the steps", () => {
    expect(sao({ pend: 0.3 }).relativeTime).toBe(1 / 5);
  });

  test.each([
    [() => sao({}, stubborn(9), stubborn(0)).run(), "It has no limit"],
    [() => SAOMechanism.runInTurn([sao({}, stubborn(9), stubborn(0))]), "It has no limit"],
    [() => sao({ nSteps: 2 }, stubborn(9), { respond: wait }).run(), "set maxWait"],
    [() => sao({ nSteps: 2, dynamicEntry: true }, stubborn(9)).run(), "second negotiator"],
    [() => sao({ timeLimit: 3 }), "timeLimit needs a clock"],
    [() => sao({ pend: 2 }), "pend must be at most 1"],
    [() => sao({ nStep: 2 }), 'Did you mean "nSteps"'],
    [() => sao({ nSteps: 2 }).timeUsed, "needs a clock"],
    [() => sao({ nSteps: 2, bus: new EventBus() }).trace, "record: true"],
  ])("are explained when they are amiss (%#)", (misuse, message) => {
    expect(misuse).toThrow(message);
  });
});

describe("joining", () => {
  const over = (...issues) =>
    new ToughNegotiator(new LinearUFun({ outcomeSpace: outcomeSpace(issues) }));

  test.each([
    [{ maxNegotiators: 1 }, stubborn(1), "maxNegotiators is 1"],
    [{}, { propose: () => null }, "calls respond()"],
    [{}, ToughNegotiator, "A negotiator is an object"],
    [{}, over(new IntegerIssue("cost", 0, 9)), 'lacks the issue "price"'],
    [
      {},
      over(new IntegerIssue("price", 1, 20)),
      "from 1 to 20, and here it is a whole number from 0",
    ],
    [
      {},
      over(new IntegerIssue("price", 0, 9), new IntegerIssue("day", 0, 1)),
      'needs the issue "day"',
    ],
  ])("is refused with a reason (%#)", (options, negotiator, message) => {
    const mechanism = sao({ nSteps: 1, ...options }, stubborn(9));
    expect(() => mechanism.add(negotiator)).toThrow(message);
    expect(mechanism.parties).toEqual(["A"]);
  });

  test("takes a function over a wider space, and keeps its offers inside", () => {
    const mechanism = sao(
      { nSteps: 1 },
      over(new ContinuousIssue("price", -5, 50)),
      scripted(accept),
    );
    expect(mechanism.run().agreement).toEqual({ price: 9 });
  });

  test("holds capabilities against requirements", () => {
    const join = (capabilities) => () =>
      sao(
        { nSteps: 1, requirements: { signs: true, language: ["en", "de"] } },
        { ...stubborn(1), capabilities },
      );
    expect(join({ signs: true, language: ["fr", "de"] })).not.toThrow();
    expect(join({ signs: true, language: "fr" })).toThrow('must be "en" or "de", and it has "fr"');
    expect(join(undefined)).toThrow('"signs" must be true, and it does not declare it');
  });

  test("with dynamic entry, waits for two and lets others come and go", () => {
    const mechanism = sao({ nSteps: 9, dynamicEntry: true }, stubborn(9));
    const seen = [];
    mechanism.events.subscribe(
      ({ type, party }) => type.startsWith("party") && seen.push(`${type} ${party}`),
    );
    expect([mechanism.step(), mechanism.status]).toEqual([null, "pending"]);
    mechanism.add(scripted(1, leave), "B").step();
    mechanism.step();
    expect([mechanism.step(), mechanism.steps, mechanism.present]).toEqual([null, 2, ["A"]]);
    mechanism.add(stubborn(0), "C").add(scripted(accept), "D").remove("C");
    expect(mechanism.run()).toMatchObject({ agreement: { price: 9 }, endedBy: "D" });
    expect(seen).toEqual(["partyLeft B", "partyJoined C", "partyJoined D", "partyLeft C"]);
  });
});

describe("a negotiator", () => {
  test("hears of everything in order", () => {
    const heard = [];
    const names =
      "Join NegotiationStart RoundStart PartnerResponse PartnerProposal RoundEnd NegotiationEnd".split(
        " ",
      );
    const ears = Object.fromEntries(
      names.map((name) => [`on${name}`, () => void heard.push(name)]),
    );
    sao({ nSteps: 1 }, { ...stubborn(9), ...ears }, scripted(wait, 1)).run();
    expect(heard).toEqual(names);
  });

  test("can notify the others, who get copies", () => {
    const got = [];
    const data = { urgent: true };
    const listener = (name) => ({
      ...stubborn(0),
      onNotification: (note) => got.push([name, note]),
    });
    let view = null;
    const sender = {
      ...listener("A"),
      onJoin(given) {
        view = given;
      },
      onNegotiationStart: () => view.notify("hello", data),
    };
    const mechanism = sao({ nSteps: 1 }, sender, listener("B"), listener("C"));
    mechanism.step();
    mechanism.notify("hurry", 3, ["A"]);
    const hello = { from: "A", topic: "hello", data };
    expect(got).toEqual([
      ["B", hello],
      ["C", hello],
      ["A", { from: null, topic: "hurry", data: 3 }],
    ]);
    expect(got[0][1].data).not.toBe(data);
    expect(() => mechanism.notify("x", 1, ["Z"])).toThrow('no party "Z"');
  });

  test.each(["respond", "onPartnerProposal", "onRoundEnd", "onNegotiationStart"])(
    "that throws in %s is named in the result",
    (method) => {
      const error = new Error("oops");
      const mechanism = sao({ nSteps: 3 }, stubborn(9), {
        ...stubborn(0),
        [method]: () => {
          throw error;
        },
      });
      expect(() => mechanism.run()).toThrow(error);
      expect(mechanism.result).toMatchObject({ status: "error", endedBy: "B", error });
    },
  );

  test("that cannot propose only clears the table", () => {
    const mechanism = sao(
      { nSteps: 3 },
      { respond: ({ currentOffer }) => (currentOffer.price < 5 ? accept() : reject()) },
      scripted(8, 4),
    );
    expect(mechanism.run()).toMatchObject({ agreement: { price: 4 }, steps: 3 });
  });

  test("cannot forge a ladder's outcome, or change one", () => {
    const seller = new LinearNegotiator(sellsFrom(0));
    const forger = {
      ufun: buysUpTo(9),
      respond: ({ currentOffer }) => {
        expect(Reflect.set(currentOffer, "price", 0)).toBe(false);
        return counter(Object.freeze({ ...currentOffer, price: 77 }));
      },
    };
    expect(sao({ nSteps: 3 }, seller, forger).run().reason).toBe("invalid-offer");
  });
});

test("the history is the state after each step", () => {
  const options = { nSteps: 5, endOnNoResponse: false };
  const mechanism = sao(
    options,
    scripted(9, skip, 8, 7, 6),
    scripted(1, skip, reject, null, 2, accept),
  );
  const states = [];
  mechanism.run({
    onProgress: (state) => states.push(state) === 2 && expect(mechanism.history).toEqual(states),
  });
  expect(mechanism.history).toEqual(states);
  expect(states.map(({ currentOffer }) => currentOffer?.price)).toEqual([1, 1, undefined, 2, 6]);
});

test("a mechanism analyses its parties", () => {
  const analysis = sao(
    { nSteps: 1 },
    new ToughNegotiator(sellsFrom(2)),
    new ToughNegotiator(buysUpTo(6)),
  ).analyze();
  expect([analysis.frontier.length, analysis.nash[0].outcome]).toEqual([5, { price: 4 }]);
  expect(() => sao({ nSteps: 1 }, stubborn(1), stubborn(2)).analyze()).toThrow('"A" has no ufun');
});

describe("runAsync", () => {
  const later = ({ propose, respond }) => ({
    propose: async () => propose(),
    respond: async () => respond(),
  });
  const silent = { respond: () => new Promise(() => {}) };

  test("plays as run does", async () => {
    const parties = () => [
      scripted(9, reject, 7, wait, accept),
      scripted(1, skip, 3),
      scripted(accept, 2, accept, accept),
    ];
    const [now, then] = [
      sao({ nSteps: 9 }, ...parties()),
      sao({ nSteps: 9 }, ...parties().map(later)),
    ];
    expect(await then.runAsync()).toEqual(now.run());
    expect([then.trace, then.history]).toEqual([now.trace, now.history]);
    expect(now.trace.length).toBe(5);
  });

  test("names a party whose promise is rejected", async () => {
    const error = new Error("service down");
    const mechanism = sao({ nSteps: 3 }, stubborn(9), { respond: () => Promise.reject(error) });
    await expect(mechanism.runAsync()).rejects.toBe(error);
    expect(mechanism.result).toMatchObject({ endedBy: "B", error });
  });

  test.each([
    ["timeLimit", "out-of-time"],
    ["stepTimeLimit", "slow-step"],
    ["negotiatorTimeLimit", "slow-negotiator"],
  ])("gives up on an answer at the %s", async (limit, reason) => {
    const clock = fakeClock();
    const running = sao({ nSteps: 3, clock, [limit]: 5 }, stubborn(9), silent).runAsync();
    clock.pass(6);
    expect((await running).reason).toBe(reason);
  });

  test("can be aborted while it waits", async () => {
    const mechanism = sao({ timeLimit: 3600, clock: wallClock }, stubborn(9), silent);
    const running = mechanism.runAsync();
    expect(() => mechanism.checkpoint()).toThrow("An answer is awaited");
    mechanism.abort();
    expect((await running).reason).toBe("aborted");
  });
});

test("a party's name must be text", () => {
  const mechanism = new SAOMechanism({
    outcomeSpace: outcomeSpace([new IntegerIssue("price", 0, 3)]),
  });
  expect(() => mechanism.add({ respond() {} }, { name: "buyer" })).toThrow(
    "A party's name is text",
  );
});
