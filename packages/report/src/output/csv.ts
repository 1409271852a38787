import { csvLine } from "@haggle/tables/write";
import { describeEnd, offersOf } from "../analysis/negotiation.js";
import { lossesOf, profitOf } from "../analysis/profit.js";
import { requireRecord } from "../record/check.js";
import type { WorldRecord } from "../record/record.js";

type Row = Readonly<Record<string, string | number | null | undefined>>;

/** A world as CSV files, by their names. Text that a spreadsheet would run stays text. */
export function worldCsv(record: WorldRecord): Record<string, string> {
  requireRecord(record);
  const { seats, terms, products, contracts, negotiations, logs, faults } = record;
  const figures = [...new Set(seats.flatMap((seat) => Object.keys(seat.figures)))];
  const deal = ["quantity", "time", "unitPrice"];
  const parties = ["seller", "buyer", "product"];
  return {
    "contracts.csv": csv(
      ["contract", "signedAt", ...parties, ...deal, "negotiation", "status"],
      contracts.map((contract) => ({ ...contract, contract: contract.id })),
    ),
    "negotiations.csv": csv(
      ["negotiation", "day", ...parties, "offers", "reason", "endedBy", "why", ...deal],
      negotiations.map((talks) => {
        const { id, offers, agreement, signed: _, ...rest } = talks;
        return {
          ...rest,
          ...agreement,
          negotiation: id,
          offers: offers.length,
          why: describeEnd(talks),
        };
      }),
    ),
    "offers.csv": csv(
      ["negotiation", "day", "round", "party", ...deal],
      negotiations.flatMap((talks) =>
        offersOf(talks).map((offer) => ({ ...offer, negotiation: talks.id, day: talks.day })),
      ),
    ),
    "days.csv": csv(
      [...new Set([...SEAT_COLUMNS, ...terms, ...STATE_COLUMNS, ...figures])],
      seatDays(record),
    ),
    "market.csv": csv(
      ["day", "product", "quantity", "meanPrice", "tradingPrice"],
      byDay(record.nDays, (day) =>
        products.map(({ quantity, meanPrice, tradingPrice }, product) => ({
          day,
          product,
          quantity: quantity[day],
          meanPrice: quantity[day] > 0 ? meanPrice[day] : null,
          tradingPrice: tradingPrice[day],
        })),
      ),
    ),
    "log.csv": csv(
      ["day", "seat", "line"],
      logs.flatMap(({ day, seat, lines, omitted }) =>
        [...lines, ...(omitted > 0 ? [`(${omitted} more)`] : [])].map((line) => ({
          day,
          seat,
          line,
        })),
      ),
    ),
    "faults.csv": csv(
      ["day", "seat", "kind", "during", "message", "at", "count"],
      faults.map(({ stack, ...fault }) => ({ ...fault, at: stack[0] })),
    ),
  };
}

const SEAT_COLUMNS = ["day", "seat", "level", "agent"];
const STATE_COLUMNS = [
  "profit",
  "loss",
  "balance",
  "stock",
  "bought",
  "sold",
  "neededSupplies",
  "neededSales",
];

/** Where a game has a figure of the same name, the one from the accounts is written. */
function seatDays({ seats, nDays }: WorldRecord): Row[] {
  const losses = seats.map(lossesOf);
  return byDay(nDays, (day) =>
    seats.map((seat, place) => ({
      ...Object.fromEntries(
        Object.entries({ ...seat.figures, ...seat.money }).map(([name, daily]) => [
          name,
          daily[day],
        ]),
      ),
      day,
      seat: seat.id,
      level: seat.level,
      agent: seat.agent,
      profit: profitOf(seat, day),
      loss: losses[place][day].total,
      balance: seat.balance[day],
      stock: seat.stock[day],
      bought: seat.received.contract?.[day] ?? 0,
      sold: seat.released.contract?.[day] ?? 0,
      neededSupplies: seat.needs?.supplies[day],
      neededSales: seat.needs?.sales[day],
    })),
  );
}

function byDay(nDays: number, rowsOf: (day: number) => Row[]): Row[] {
  return Array.from({ length: nDays }, (_, day) => rowsOf(day)).flat();
}

function csv(columns: readonly string[], rows: readonly Row[]): string {
  const lines = rows.map((row) => csvLine(columns.map((name) => row[name] ?? null)));
  return csvLine(columns) + lines.join("");
}
