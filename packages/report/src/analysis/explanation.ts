import { HaggleError } from "@haggle/core";
import { requireRecord } from "../record/check.js";
import type { CountedFault, NegotiationRecord, WorldRecord } from "../record/record.js";
import { dayOf, describeDay, type Side } from "./day.js";
import { describeEnd, type Offer, offersOf } from "./negotiation.js";
import { costliestDays, type Loss, profitOf, rankOf, type Split, splitOf } from "./profit.js";
import { findSeat } from "./seat-choice.js";

export interface ExplainedNegotiation
  extends Pick<NegotiationRecord, "seller" | "buyer" | "reason" | "endedBy" | "agreement"> {
  readonly offers: readonly Offer[];
  /** Why it ended, in a sentence. */
  readonly why: string;
}

export interface ExplainedDay {
  readonly day: number;
  readonly summary: string;
  readonly buying: Side;
  readonly selling: Side;
  readonly split: Split;
  readonly negotiations: readonly ExplainedNegotiation[];
  readonly faults: readonly CountedFault[];
  readonly log: readonly string[];
}

/** Where one seat's money went, as plain JSON. */
export interface Explanation {
  readonly seat: string;
  readonly agent: string;
  readonly score: number;
  readonly rank: number;
  readonly openingBalance: number;
  readonly closingBalance: number;
  /** It sums to the change in the balance. */
  readonly split: Split;
  readonly costliestDays: readonly (Loss & { readonly profit: number; readonly summary: string })[];
  readonly detail: ExplainedDay;
}

export function requireDay(day: number, nDays: number): void {
  if (Number.isInteger(day) && day >= 0 && day < nDays) return;
  throw new HaggleError(
    "report/day",
    `This world has no day ${day}. Its days are 0 to ${nDays - 1}.`,
  );
}

/** `choice` is a seat's id, its number or its agent. The day in detail is by default its costliest. */
export function explainSeat(record: WorldRecord, choice: string, day?: number): Explanation {
  requireRecord(record);
  const seat = findSeat(record.seats, String(choice));
  const costliest = costliestDays(seat);
  const chosenDay = day ?? costliest[0]?.day ?? 0;
  requireDay(chosenDay, record.nDays);
  const today = dayOf(record, seat, chosenDay);
  return {
    seat: seat.id,
    agent: seat.agent,
    score: seat.score,
    rank: rankOf(seat, record),
    openingBalance: seat.openingBalance,
    closingBalance: seat.balance[record.nDays - 1],
    split: splitOf(seat),
    costliestDays: costliest.map((loss) => ({
      ...loss,
      profit: profitOf(seat, loss.day),
      summary: describeDay(dayOf(record, seat, loss.day)),
    })),
    detail: {
      day: chosenDay,
      summary: describeDay(today),
      buying: today.buying,
      selling: today.selling,
      split: splitOf(seat, chosenDay),
      negotiations: today.negotiations.map((talks) => {
        const { seller, buyer, reason, endedBy, agreement } = talks;
        return {
          seller,
          buyer,
          offers: offersOf(talks),
          reason,
          endedBy,
          agreement,
          why: describeEnd(talks),
        };
      }),
      faults: today.faults,
      log: today.log?.lines ?? [],
    },
  };
}
