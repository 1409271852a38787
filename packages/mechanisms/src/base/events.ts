import type { Json } from "@haggle/core";
import type { Reply } from "../reply.js";

/** Why a negotiation finished. */
export type EndReason =
  /** Every party accepted the same offer. */
  | "accepted"
  /** A party ended it. */
  | "ended"
  /** A party made no offer when one was due. */
  | "no-offer"
  /** A party offered something outside the outcome space. */
  | "invalid-offer"
  /** A party answered with something that is not a `Reply`. */
  | "invalid-reply"
  /** A party threw. */
  | "exception"
  /** A party broke a rule of the protocol, which `error` states. */
  | "illegal-move"
  /** Nobody had anything new to offer. */
  | "exhausted"
  | "out-of-steps"
  /** `timeLimit` or `hiddenTimeLimit` was reached. */
  | "out-of-time"
  /** A draw for `pend` or `pendPerSecond` succeeded. */
  | "chance"
  | "slow-step"
  | "slow-negotiator"
  | "too-many-waits"
  | "too-few-parties"
  | "aborted";

/** How a negotiation finished. */
export interface NegotiationResult<Agreement> {
  readonly status: "agreement" | "timeout" | "broken" | "error";
  readonly reason: EndReason;
  readonly agreement: Agreement | null;
  /** The steps played, the deciding one included. */
  readonly steps: number;
  /** The party whose move finished it, if one did. */
  readonly endedBy: string | null;
  /** What that party threw, or a sentence on what was wrong with its move. */
  readonly error: unknown;
}

const STATUS: Readonly<Record<EndReason, NegotiationResult<never>["status"]>> = {
  accepted: "agreement",
  ended: "broken",
  "no-offer": "broken",
  "invalid-offer": "broken",
  "invalid-reply": "error",
  exception: "error",
  "illegal-move": "error",
  exhausted: "broken",
  "out-of-steps": "timeout",
  "out-of-time": "timeout",
  chance: "timeout",
  "slow-step": "timeout",
  "slow-negotiator": "timeout",
  "too-many-waits": "timeout",
  "too-few-parties": "broken",
  aborted: "broken",
};

export function statusOf(reason: EndReason): NegotiationResult<never>["status"] {
  // Nearly all of a world's negotiations finish in these two ways.
  return reason === "accepted" ? "agreement" : reason === "ended" ? "broken" : STATUS[reason];
}

/** One offer, as the trace lists it. */
export interface TraceEntry<Outcome> {
  readonly step: number;
  /** Who made it. A mediator's own are from `"mediator"`. */
  readonly party: string;
  readonly offer: Outcome;
}

/** A message outside the protocol. It binds nobody. */
export interface Notification {
  /** The party that sent it, or `null` for whoever runs the mechanism. */
  readonly from: string | null;
  readonly topic: string;
  readonly data: Json;
}

/** What a mechanism publishes. `negotiation` is the mechanism's id. */
export type MechanismEvent<Outcome, Agreement = Outcome> =
  | {
      readonly type: "negotiationStarted";
      readonly negotiation: number;
      readonly parties: readonly string[];
    }
  | {
      readonly type: "offerMade";
      readonly negotiation: number;
      readonly step: number;
      readonly party: string;
      readonly offer: Outcome;
    }
  | {
      readonly type: "replyMade";
      readonly negotiation: number;
      readonly step: number;
      readonly party: string;
      readonly reply: Reply<Outcome>["type"];
    }
  | {
      /** After the start. `negotiationStarted` names those who were there by then. */
      readonly type: "partyJoined" | "partyLeft";
      readonly negotiation: number;
      readonly step: number;
      readonly party: string;
    }
  | {
      readonly type: "notificationSent";
      readonly negotiation: number;
      readonly notification: Notification;
      readonly to: readonly string[];
    }
  | {
      readonly type: "negotiationEnded";
      readonly negotiation: number;
      readonly parties: readonly string[];
      readonly result: NegotiationResult<Agreement>;
    };
