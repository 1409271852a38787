import type {
  ContractRecord,
  CountedFault,
  LogRecord,
  NegotiationRecord,
  SeatRecord,
  WorldRecord,
} from "../record/record.js";
import { amount, counted, decimal, titled } from "./format.js";
import { sum, TRADING_TERMS } from "./profit.js";

/** One side of a seat's trade on a day, in units for delivery on that day. */
export interface Side {
  /** In the morning. `null` if the game does not say. */
  readonly needed: number | null;
  /** From exogenous contracts, and from the agreements of earlier days. */
  readonly committed: number;
  /** Agreed on the day itself. */
  readonly agreed: number;
  readonly delivered: number;
  /** Agreed on the day, for delivery on a later one. */
  readonly agreedForLater: number;
}

/** One seat's part in one day. */
export interface SeatDay {
  readonly seat: SeatRecord;
  readonly day: number;
  readonly buying: Side;
  readonly selling: Side;
  readonly produced: number;
  /** Units that it sold but did not have. */
  readonly short: number;
  readonly discarded: number;
  readonly negotiations: readonly NegotiationRecord[];
  readonly faults: readonly CountedFault[];
  readonly log: LogRecord | undefined;
}

export function dayOf(record: WorldRecord, seat: SeatRecord, day: number): SeatDay {
  const { id, needs, received, released } = seat;
  const side = (role: "buyer" | "seller", needed?: number, delivered = 0): Side => {
    const own = record.contracts.filter((each) => each[role] === id && each.status !== "voided");
    const units = (counts: (contract: ContractRecord) => boolean): number =>
      sum(own.filter(counts).map(({ quantity }) => quantity));
    const isFresh = ({ signedAt, negotiation }: ContractRecord): boolean =>
      signedAt === day && negotiation !== null;
    return {
      needed: needed === undefined ? null : Math.max(0, needed),
      committed: units((contract) => contract.time === day && !isFresh(contract)),
      agreed: units((contract) => contract.time === day && isFresh(contract)),
      delivered,
      agreedForLater: units((contract) => contract.time > day && isFresh(contract)),
    };
  };
  const isHere = (entry: { day: number; seat: string }): boolean =>
    entry.day === day && entry.seat === id;
  return {
    seat,
    day,
    buying: side("buyer", needs?.supplies[day], received.contract?.[day]),
    selling: side("seller", needs?.sales[day], released.contract?.[day]),
    produced: received.production?.[day] ?? 0,
    short: received.shortfall?.[day] ?? 0,
    discarded: released.disposal?.[day] ?? 0,
    negotiations: record.negotiations.filter(
      (talks) => talks.day === day && (talks.seller === id || talks.buyer === id),
    ),
    faults: record.faults.filter(isHere),
    log: record.logs.find(isHere),
  };
}

/** What a seat needed, what it did and what came of it, in a sentence or two. */
export function describeDay(today: SeatDay): string {
  const { seat, day, short, discarded } = today;
  const trade = [
    describeSide(today.buying, "buy", "bought"),
    describeSide(today.selling, "sell", "sold"),
  ];
  const faults = sum(today.faults.map(({ count }) => count));
  const told = ["shortfall", "disposal", "storage", ...TRADING_TERMS];
  const outcome = [
    short > 0 && `fell ${counted(short, "unit")} short`,
    discarded > 0 && `threw away ${counted(discarded, "unit")}`,
    seat.money.storage?.[day] < 0 && `stored ${counted(seat.stock[day], "unit")}`,
    ...Object.entries(seat.money).map(
      ([term, daily]) =>
        !told.includes(term) &&
        daily[day] < 0 &&
        `paid ${decimal(-daily[day], 2)} (${term.replaceAll("-", " ")})`,
    ),
    faults > 0 && `had ${counted(faults, "fault")}`,
    seat.bankruptOn === day && "went bankrupt",
  ];
  const sentences = [
    trade.filter(Boolean).join("; ") || "no trade",
    outcome.filter(Boolean).join(", "),
  ];
  return sentences
    .filter(Boolean)
    .map((sentence) => `${titled(sentence)}.`)
    .join(" ");
}

function describeSide({ needed, agreed, delivered }: Side, verb: string, done: string): string {
  if (needed === null) return delivered > 0 ? `${done} ${amount(delivered)}` : "";
  if (needed === 0 && agreed === 0) return "";
  return `needed to ${verb} ${needed ? amount(needed) : "none"}, ${done} ${agreed ? amount(agreed) : "none"}`;
}
