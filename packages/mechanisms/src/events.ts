import type { Reply } from "./reply.js";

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
  | "out-of-steps"
  | "too-many-waits"
  | "too-few-parties"
  | "aborted";

/** How a negotiation finished. */
export interface NegotiationResult<Outcome> {
  readonly status: "agreement" | "timeout" | "broken" | "error";
  readonly reason: EndReason;
  readonly agreement: Outcome | null;
  /** The steps played, the deciding one included. */
  readonly steps: number;
  /** The party whose move finished it, if one did. */
  readonly endedBy: string | null;
  /** What that party threw, or a sentence on what was wrong with its move. */
  readonly error: unknown;
}

/** What a mechanism publishes. `negotiation` is the mechanism's id. */
export type MechanismEvent<Outcome> =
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
      readonly type: "negotiationEnded";
      readonly negotiation: number;
      readonly parties: readonly string[];
      readonly result: NegotiationResult<Outcome>;
    };
