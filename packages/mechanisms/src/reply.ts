import { explainPromise, show } from "@haggle/core";

/** A negotiator's answer to the offer on the table. */
export type Reply<Outcome> =
  | { readonly type: "accept" }
  | { readonly type: "counter"; readonly offer: Outcome }
  | { readonly type: "reject" }
  | { readonly type: "end" }
  | { readonly type: "wait" }
  | { readonly type: "skip" }
  | { readonly type: "leave" };

const ACCEPT = Object.freeze({ type: "accept" });
const REJECT = Object.freeze({ type: "reject" });
const END = Object.freeze({ type: "end" });
const WAIT = Object.freeze({ type: "wait" });
const SKIP = Object.freeze({ type: "skip" });
const LEAVE = Object.freeze({ type: "leave" });

const TYPES: ReadonlySet<unknown> = new Set([
  "accept",
  "counter",
  "reject",
  "end",
  "wait",
  "skip",
  "leave",
]);

/** Agree to the offer on the table. */
export function accept(): Reply<never> {
  return ACCEPT;
}

/** Turn the offer down and put this one in its place. */
export function counter<Outcome>(offer: Outcome): Reply<Outcome> {
  return { type: "counter", offer };
}

/** Turn the offer down; `propose` is then asked for the next one. */
export function reject(): Reply<never> {
  return REJECT;
}

/** Finish the negotiation for everyone, without agreement. */
export function end(): Reply<never> {
  return END;
}

/** Answer later: the round pauses, and the next step asks again. */
export function wait(): Reply<never> {
  return WAIT;
}

/** Give no answer: the turn passes, and the offer stays. */
export function skip(): Reply<never> {
  return SKIP;
}

/** Take no more turns. The others go on, if two remain. */
export function leave(): Reply<never> {
  return LEAVE;
}

export function isReplyType(type: unknown): boolean {
  return TYPES.has(type);
}

/** Says why something is not a `Reply`. */
export function explainReply(reply: unknown): string {
  return (
    explainPromise(reply) ??
    `a reply is accept(), counter(offer), reject(), end() or wait(), got ${show(reply)}`
  );
}
