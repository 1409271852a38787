/** A negotiator's answer to the offer on the table. */
export type Reply<Outcome> =
  | { readonly type: "accept" }
  | { readonly type: "counter"; readonly offer: Outcome }
  | { readonly type: "reject" }
  | { readonly type: "end" }
  | { readonly type: "wait" };

const ACCEPT = Object.freeze({ type: "accept" });
const REJECT = Object.freeze({ type: "reject" });
const END = Object.freeze({ type: "end" });
const WAIT = Object.freeze({ type: "wait" });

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

/** Leave without agreement. */
export function end(): Reply<never> {
  return END;
}

/** Answer later: the round pauses, and the next step asks again. */
export function wait(): Reply<never> {
  return WAIT;
}
