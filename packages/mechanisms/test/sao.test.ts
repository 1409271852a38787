import {
  accept,
  counter,
  end,
  reject,
  SAOMechanism,
  SyncController,
  wait,
} from "@haggle/mechanisms";
import { describe, expect, test } from "vitest";
import { scripted, space } from "./helpers.js";

function negotiate(negotiators, options = {}) {
  const mechanism = new SAOMechanism({ outcomeSpace: space, nSteps: 3, ...options });
  negotiators.forEach((negotiator, place) => void mechanism.add(negotiator, "ABC"[place]));
  const transcript = [];
  mechanism.events.subscribe((event) => {
    if (event.type === "offerMade")
      transcript.push(`${event.step}:${event.party}=${event.offer.price}`);
  });
  return { ...mechanism.run(), transcript: transcript.join(" ") };
}

describe("alternating offers", () => {
  test("go on until one is accepted", () => {
    expect(negotiate([scripted(9, reject, 7), scripted(1, accept)])).toMatchObject({
      transcript: "0:A=9 0:B=1 1:A=7",
      status: "agreement",
      agreement: { price: 7 },
      steps: 2,
      endedBy: "B",
    });
  });

  test("need every party to accept the same offer", () => {
    expect(negotiate([scripted(9, accept), scripted(accept, accept), scripted(4)])).toMatchObject({
      transcript: "0:A=9 0:C=4",
      agreement: { price: 4 },
      steps: 2,
    });
  });

  test("leave the last offer of the last round unanswered", () => {
    expect(negotiate([scripted(9, 8, 7, accept), scripted(1, 2, 3)])).toMatchObject({
      reason: "out-of-steps",
      steps: 3,
      endedBy: null,
    });
  });

  test("resume a paused round at the same turn, without counting it", () => {
    expect(negotiate([scripted(9), scripted(wait, wait, accept)], { maxWait: 2 })).toMatchObject({
      status: "agreement",
      steps: 1,
    });
  });

  test.each([
    [[end], "broken", "ended", undefined],
    [[reject, null], "broken", "no-offer", undefined],
    [[12], "broken", "invalid-offer", "price must be a whole number from 0 to 9, got 12"],
    [[wait, wait, wait], "timeout", "too-many-waits", undefined],
    [["accept"], "error", "invalid-reply", expect.stringContaining('got "accept"')],
    [
      [() => Promise.reject(new Error("late"))],
      "error",
      "invalid-reply",
      expect.stringContaining("async"),
    ],
  ])("finish without agreement (%#)", (moves, status, reason, error) => {
    expect(negotiate([scripted(9), scripted(...moves)], { maxWait: 2 })).toMatchObject({
      status,
      reason,
      error,
      endedBy: "B",
      steps: 1,
      agreement: null,
    });
  });

  test("pass an exception on, unless told to record it", () => {
    const error = new Error("oops");
    const parties = () => [
      scripted(9),
      scripted(() => {
        throw error;
      }),
    ];
    expect(() => negotiate(parties())).toThrow(error);
    expect(negotiate(parties(), { ignoreNegotiatorExceptions: true })).toMatchObject({
      status: "error",
      endedBy: "B",
      error,
    });
  });

  test("cannot be changed by changing an offer or a state", () => {
    const mine = { price: 5 };
    const meddler = {
      respond(state) {
        mine.price = 8;
        state.currentOffer.price = 0;
        return accept();
      },
    };
    expect(negotiate([scripted(mine), meddler]).agreement).toEqual({ price: 5 });
  });

  test("tell negotiators of the start and the end, with the relative time", () => {
    const seen = [];
    const note = ({ status, relativeTime }) => seen.push([status, relativeTime]);
    negotiate([
      { ...scripted(9), onNegotiationStart: note, onNegotiationEnd: note },
      scripted(accept),
    ]);
    expect(seen).toEqual([
      ["running", 0.25],
      ["agreement", 0.5],
    ]);
  });

  test("refuse misuse", () => {
    const mechanism = new SAOMechanism({ outcomeSpace: space, nSteps: 3 }).add(scripted(), "A");
    expect(() => mechanism.add(scripted(), "A")).toThrow("already joined");
    expect(mechanism.run().reason).toBe("too-few-parties");
    expect(() => mechanism.add(scripted())).toThrow("before the first step");
    expect(() => new SAOMechanism({ outcomeSpace: space, nSteps: 0 })).toThrow("nSteps");
  });

  test("can be aborted between steps", () => {
    const mechanism = new SAOMechanism({ outcomeSpace: space, nSteps: 3 })
      .add(scripted(9))
      .add(scripted(1));
    expect(mechanism.step()).toBeNull();
    expect(mechanism.abort()).toMatchObject({ reason: "aborted", steps: 1 });
    expect(mechanism.step()).toBe(mechanism.result);
  });
});

describe("a synchronous controller", () => {
  function auction(bidders, counterAll) {
    const controller = new SyncController(
      { firstProposals: () => new Map(), counterAll },
      Object.keys(bidders),
    );
    const mechanisms = Object.entries(bidders).map(([name, bidder]) =>
      new SAOMechanism({ outcomeSpace: space, nSteps: 5 })
        .add(bidder)
        .add(controller.negotiator(name)),
    );
    while (mechanisms.map((mechanism) => mechanism.step()).includes(null));
    return mechanisms.map(({ result }) => result.agreement?.price ?? result.reason);
  }

  test("sees all offers together, and ends those that it leaves out", () => {
    const calls = [];
    const results = auction({ a: scripted(3), b: scripted(8), c: scripted(5) }, (offers) => {
      calls.push([...offers.keys()].join(""));
      return new Map([["b", accept()]]);
    });
    expect(calls).toEqual(["abc"]);
    expect(results).toEqual(["ended", 8, "ended"]);
  });

  test("stops waiting for a partner that stalls", () => {
    const calls = [];
    auction({ a: scripted(3, 4), b: scripted(8, wait, wait, wait, wait, wait, end) }, (offers) => {
      calls.push([...offers.keys()].join(""));
      return new Map(
        [...offers.keys()].map((name) => [
          name,
          calls.length === 1 ? counter({ price: 9 }) : accept(),
        ]),
      );
    });
    expect(calls).toEqual(["ab", "a"]);
  });
});
