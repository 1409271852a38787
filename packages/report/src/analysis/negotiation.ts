import type { EndReason } from "@haggle/mechanisms";
import type { NegotiationRecord, OfferRecord, Terms } from "../record/record.js";
import { amount } from "./format.js";

/** What the party that ended it did. */
const MOVES: Partial<Record<EndReason, string>> = {
  accepted: "accepted",
  ended: "walked away",
  "no-offer": "made no offer",
  "invalid-offer": "made an invalid offer",
  "invalid-reply": "gave an invalid reply",
  exception: "threw",
  "illegal-move": "broke the protocol",
  "too-many-waits": "waited too often",
  "slow-negotiator": "was too slow",
};

const LIMITS: Partial<Record<EndReason, string>> = {
  "out-of-steps": "The rounds ran out",
  "out-of-time": "Time ran out",
  aborted: "Cut off by the world",
};

/** Why a negotiation ended. `nameOf` gives a party's name in the sentence. */
export function describeEnd(
  { reason, endedBy, problem, agreement, signed }: NegotiationRecord,
  nameOf: (party: string) => string = (party) => party,
): string {
  if (reason === null) return "Still open when the world ended";
  const move = MOVES[reason];
  const cause = move
    ? `${endedBy === null ? "A party" : nameOf(endedBy)} ${move}`
    : (LIMITS[reason] ?? `Ended: ${reason}`);
  if (agreement && !signed) return `${cause}, but it was not signed`;
  return problem ? `${cause}: ${problem}` : cause;
}

/** "3 at 17", with the day of delivery if that is not `today`. */
export function describeTerms({ quantity, time, unitPrice }: Terms, today: number): string {
  return `${amount(quantity)} at ${amount(unitPrice)}${time === today ? "" : ` for day ${time}`}`;
}

export interface Offer extends Terms {
  readonly round: number;
  readonly party: string;
}

export function offersOf({ offers, seller, buyer }: NegotiationRecord): Offer[] {
  return offers.map(([round, bySeller, quantity, time, unitPrice]: OfferRecord) => {
    return { round, party: bySeller ? seller : buyer, quantity, time, unitPrice };
  });
}
