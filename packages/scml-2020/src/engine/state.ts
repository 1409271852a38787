import { BUYER, bulletinBoardSchema, SELLER } from "@haggle/world";
import { z } from "zod";
import { NO_COMMAND } from "../production/schedule.js";
import type { Books } from "./books.js";
import type { Exogenous } from "./exogenous.js";
import type { Factory } from "./factory.js";
import type { Market } from "./market.js";
import type { Negotiations } from "./negotiations.js";
import { TALLY_NAMES } from "./tally.js";

/** The parts of an engine that hold something from one day to the next. */
export interface Parts {
  readonly market: Market;
  readonly factories: readonly Factory[];
  readonly books: Books;
  readonly exogenous: Exogenous;
  readonly negotiations: Negotiations;
}

const count = z.int().min(0);
/** A factory keeps a list as long as its contracts are many. */
const serial = count.max(50_000_000);
const offer = z.strictObject({ quantity: count, time: count, unitPrice: count });

/** The stored state's schema. It follows the scenario, so that a state from another is refused. */
export function stateSchemaFor({ market: { nDays, nLevels }, factories }: Parts) {
  const party = z.enum([SELLER, BUYER, ...factories.map(({ id }) => id)]);
  const byDay = <T extends z.ZodType>(value: T): z.ZodArray<T> => z.array(value).length(nDays);
  const byProduct = <T extends z.ZodType>(value: T): z.ZodArray<T> =>
    z.array(value).length(nLevels + 1);
  const command = z
    .int()
    .min(NO_COMMAND)
    .max(nLevels - 1);
  const factory = ({ schedule }: Factory) =>
    z.strictObject({
      balance: z.number(),
      stock: byProduct(count),
      bankrupt: z.boolean(),
      lastChange: z.strictObject({ balance: z.number(), stock: byProduct(z.int()) }),
      nConcluded: serial,
      nPerformed: count,
      breachProb: z.number(),
      breachLevel: z.number(),
      requestsInAll: count,
      commands: byDay(z.array(command).length(schedule.nLines)),
      spot: byDay(count),
    });
  const deal = z.strictObject({
    id: z.int().min(-1),
    seller: party,
    buyer: party,
    product: count.max(nLevels),
    agreement: offer,
    signedAt: count,
    voided: z.boolean(),
    caller: party,
    concludedAt: count,
    negotiation: count.nullable(),
    sellerNumber: serial,
    buyerNumber: serial,
    outstanding: count,
    settled: z.boolean(),
  });
  const [first, ...others] = factories.map(factory);
  return z.strictObject({
    /** The last day played. */
    day: count.max(nDays - 1),
    tradingPrices: byProduct(
      z.strictObject({ price: z.number().min(0), weight: z.number().min(0) }),
    ),
    factories: z.tuple([first, ...others] as [typeof first]) as z.ZodType<z.output<typeof first>[]>,
    unsigned: z.array(deal),
    signed: z.array(deal),
    exogenousTaken: z.array(byDay(count)).length(2),
    /** The open ones, for a replay to be checked against. */
    negotiations: z.array(
      z.strictObject({ id: count, parties: z.array(party), step: count, offer: offer.nullable() }),
    ),
    nextContract: count,
    nextNegotiation: count,
    tally: z.record(z.enum(TALLY_NAMES), z.number().min(0)),
    board: bulletinBoardSchema,
  });
}

export type EngineState = z.output<ReturnType<typeof stateSchemaFor>>;

export function saveState({
  market,
  factories,
  books,
  exogenous,
  negotiations,
}: Parts): EngineState {
  return {
    day: market.day,
    tradingPrices: market.tradingPrices.map(({ price, weight }) => ({ price, weight })),
    factories: factories.map((factory) => ({
      balance: factory.balance,
      stock: factory.stock,
      bankrupt: factory.bankrupt,
      lastChange: factory.lastChange,
      nConcluded: factory.nConcluded,
      nPerformed: factory.nPerformed,
      breachProb: factory.breachProb,
      breachLevel: factory.breachLevel,
      requestsInAll: factory.requestsInAll,
      commands: factory.schedule.rows(),
      spot: factory.spot.toArray(),
    })),
    unsigned: books.unsigned.between(market.day),
    signed: books.signed.between(market.day),
    exogenousTaken: exogenous.taken,
    negotiations: negotiations.open.map(({ mechanism: { id, parties, state } }) => ({
      id,
      parties: [...parties],
      step: state.step,
      offer: state.currentOffer,
    })),
    nextContract: books.nextId,
    nextNegotiation: negotiations.nextId,
    tally: market.tally,
    board: market.board.saveState(),
  };
}

/** Loads a state into parts that have not yet played a day. Its open negotiations are lost. */
export function loadState(parts: Parts, state: EngineState): void {
  const { market, factories, books, exogenous, negotiations } = parts;
  market.day = state.day;
  for (const [product, saved] of state.tradingPrices.entries())
    Object.assign(market.tradingPrices[product], saved);
  for (const [place, { commands, spot, ...saved }] of state.factories.entries()) {
    const factory = Object.assign(factories[place], saved);
    factory.morning = { balance: saved.balance, stock: [...saved.stock], worth: factory.worth };
    for (const [day, row] of commands.entries()) factory.schedule.setRow(day, row);
    for (const [day, units] of spot.entries()) factory.spot.set(day, units);
  }
  for (const deal of state.unsigned) books.unsigned.add(deal.signedAt, deal);
  for (const deal of state.signed) books.file({ ...deal, outstanding: 0 }, deal.outstanding);
  books.nextId = state.nextContract;
  exogenous.taken = state.exogenousTaken;
  negotiations.clear();
  negotiations.nextId = state.nextNegotiation;
  Object.assign(market.tally, state.tally);
  market.board.loadState(state.board);
}
