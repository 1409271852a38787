import { HaggleError, refuseNewerFormat, show, validate } from "@haggle/core";
import { z } from "zod";
import { TRADING_TERMS } from "../analysis/profit.js";
import type { WorldRecord } from "./record.js";

export const RECORD_VERSION = 1;

/** JSON has `null` for a number that is not finite. */
const isFigure = (value: unknown): boolean => typeof value === "number" || value === null;
const isSeries = (list: unknown): list is number[] => Array.isArray(list) && list.every(isFigure);

// There are millions of numbers, which a schema would copy.
const figure = z.custom<number>(isFigure, "must be a number");
const series = z.custom<number[]>(isSeries, "must be a list of numbers");
const offers = z.custom(
  (list) => Array.isArray(list) && list.every((offer) => isSeries(offer) && offer.length === 5),
  "must be lists of five numbers",
);

const [text, count] = [z.string(), z.int().min(0)];
const daily = z.record(text, series);
const terms = { quantity: figure, time: figure, unitPrice: figure };
const parties = { seller: text, buyer: text };

const seat = z.object({
  id: text,
  level: z.int(),
  agent: text,
  score: figure,
  openingBalance: figure,
  bankruptOn: count.nullable(),
  money: daily.refine(
    (money) => TRADING_TERMS.every((term) => term in money),
    `must have ${TRADING_TERMS.join(", ")}`,
  ),
  received: daily,
  released: daily,
  balance: series,
  stock: series,
  needs: z.object({ supplies: series, sales: series }).nullable(),
  figures: daily,
});

const contract = z.object({
  id: count,
  signedAt: z.int(),
  ...parties,
  product: count,
  ...terms,
  negotiation: count.nullable(),
  status: z.enum(["executed", "voided", "open"]),
});

const negotiation = z.object({
  id: count,
  day: count,
  ...parties,
  product: count,
  offers,
  reason: text.nullable(),
  endedBy: text.nullable(),
  problem: text.nullable(),
  agreement: z.object(terms).nullable(),
  signed: z.boolean(),
});

const remark = z.object({ day: z.int(), seat: text });

const recordSchema = z
  .object({
    game: text,
    rules: text,
    seed: z.union([z.number(), text]).nullable(),
    nDays: count.min(1),
    terms: z.array(text),
    seats: z.array(seat).min(1),
    products: z.array(z.object({ quantity: series, meanPrice: series, tradingPrice: series })),
    flows: z.array(z.object({ ...parties, quantity: figure, paid: figure })),
    contracts: z.array(contract),
    negotiations: z.array(negotiation),
    logs: z.array(remark.extend({ lines: z.array(text), omitted: count })),
    faults: z.array(
      remark.extend({ kind: text, during: text, message: text, stack: z.array(text), count }),
    ),
  })
  .refine(
    ({ nDays, seats }) =>
      seats
        .flatMap(({ balance, stock, money }) => [balance, stock, ...Object.values(money)])
        .every(({ length }) => length === nDays),
    {
      error: "must have each seat's money and stock for each of its nDays",
      when: ({ issues }) => issues.length === 0,
    },
  );

/** Refuses what no `recordWorld` up to this one has returned. */
export function requireRecord(record: WorldRecord): void {
  refuseNewerFormat(record, RECORD_VERSION, "world record");
  if (record?.formatVersion !== RECORD_VERSION)
    throw new HaggleError("report/record", `Pass what recordWorld returned, got ${show(record)}.`);
  validate(recordSchema, record, { code: "report/record", subject: "world record" });
}
