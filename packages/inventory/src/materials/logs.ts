import { HaggleError } from "@haggle/core";
import { ascending } from "../shared/fields.js";
import type { Lane, Order } from "./ledger/books.js";
import type { Engine } from "./ledger/engine.js";
import { MARKET } from "./model/schema.js";

const MAX_VALUES = 200_000_000;
export const STOCK_FIELDS = [
  "onHand",
  "level",
  "position",
  "echelon",
  "pipeline",
  "unfulfilled",
  "discarded",
  "ordered",
] as const;

/** One material at one node, at the end of a period. */
export type StockState = Readonly<Record<(typeof STOCK_FIELDS)[number], number>>;

/** The same, with a value for each period from the first. */
export type StockHistory = Readonly<Record<keyof StockState, Float64Array>>;

/** `to` is a node or `market`. Production goes from a node to itself. */
export interface Route {
  readonly from: string;
  readonly to: string;
  readonly material: string;
}

/** An order, with the periods in which it was placed and is due. */
export interface OrderRecord extends Route {
  readonly id: number;
  readonly created: number;
  readonly due: number;
  readonly quantity: number;
}

/** A part of an order that was sent, delivered or lost. */
export interface FulfillmentRecord extends Route {
  readonly order: number;
  readonly period: number;
  readonly quantity: number;
  readonly type: "sent" | "delivered" | "lost";
}

/** Goods sent against an order. */
export interface ShipmentRecord extends Route {
  readonly order: number;
  readonly sent: number;
  readonly arrives: number;
  readonly quantity: number;
}

/** How well the orders on one route were served. */
export interface ServiceRecord extends Route {
  readonly orders: number;
  /** The mean share of an order that was sent by its due date. */
  readonly fillRate: number;
  /** The share of orders that were sent whole by then. */
  readonly serviceLevel: number;
}

/** The first and the last period, both included. */
export type PeriodWindow = readonly [first: number, last: number];

/** What a run has done so far. Periods count from 1. */
export interface MaterialsLogs {
  readonly periods: number;
  /** By node and material. */
  readonly inventory: Readonly<Record<string, Readonly<Record<string, StockHistory>>>>;
  /** By node, discounted. */
  readonly profit: Readonly<Record<string, Float64Array>>;
  /** As they were placed. */
  readonly orders: readonly OrderRecord[];
  /** With what is left of each, at the supplier that has it now. */
  readonly openOrders: readonly OrderRecord[];
  readonly fulfillments: readonly FulfillmentRecord[];
  readonly shipments: readonly ShipmentRecord[];
  /** For orders placed and due within the window, by the arc on which they were placed. */
  readonly metrics: readonly ServiceRecord[];
}

export function stateOf(stock: StockState): StockState {
  return Object.fromEntries(STOCK_FIELDS.map((field) => [field, stock[field]])) as StockState;
}

/** Keeps each period's stocks and profits. The ledger has the rest. */
export class Recorder {
  readonly #engine: Engine;
  readonly #periods: number;
  /** Series after series. */
  readonly #values: Float64Array;

  constructor(engine: Engine, periods: number) {
    const { stocks, accounts } = engine.books;
    const series = stocks.length * STOCK_FIELDS.length + accounts.length;
    if (series * periods > MAX_VALUES) {
      const most = Math.floor(MAX_VALUES / series).toLocaleString("en-US");
      throw new HaggleError(
        "inventory/size",
        `The logs of this chain can hold ${most} periods. Simulate fewer.`,
      );
    }
    this.#engine = engine;
    this.#periods = periods;
    this.#values = new Float64Array(series * periods);
  }

  record(): void {
    const { books, ledger } = this.#engine;
    let at = ledger.period - 1;
    const write = (value: number): void => {
      this.#values[at] = value;
      at += this.#periods;
    };
    for (const stock of books.stocks) for (const field of STOCK_FIELDS) write(stock[field]);
    for (const { profit } of books.accounts) write(profit);
  }

  logs(window: PeriodWindow): MaterialsLogs {
    const { books, ledger } = this.#engine;
    let read = 0;
    const next = (): Float64Array => {
      const start = read++ * this.#periods;
      return this.#values.slice(start, start + ledger.period);
    };
    const byNode = new Map(books.accounts.map(({ id }) => [id, [] as [string, StockHistory][]]));
    for (const { account, material } of books.stocks) {
      const history = Object.fromEntries(
        STOCK_FIELDS.map((field) => [field, next()]),
      ) as StockHistory;
      byNode.get(account.id)?.push([material, history]);
    }
    const record = ({ id, created, due }: Order, lane: Lane, quantity: number): OrderRecord => ({
      id,
      ...routeOf(lane),
      created,
      due,
      quantity,
    });
    return {
      periods: ledger.period,
      inventory: Object.fromEntries(
        [...byNode].map(([id, stocks]) => [id, Object.fromEntries(stocks)]),
      ),
      profit: Object.fromEntries(books.accounts.map(({ id }) => [id, next()])),
      orders: ledger.orders.map((order) => record(order, order.placedOn, order.quantity)),
      openOrders: ledger.orders
        .filter(({ remaining }) => remaining > 0)
        .map((order) => record(order, order.lane, order.remaining)),
      fulfillments: ledger.fulfillments.map(({ order, lane, period, quantity, type }) => ({
        order: order.id,
        ...routeOf(lane),
        period,
        quantity,
        type,
      })),
      shipments: ledger.shipments.map(({ order, lane, sent, arrives, quantity }) => ({
        order: order.id,
        ...routeOf(lane),
        sent,
        arrives,
        quantity,
      })),
      metrics: serviceOf(ledger.orders, [window[0], Math.min(window[1], ledger.period)]),
    };
  }
}

function routeOf({ supplier, customer }: Lane): Route {
  return {
    from: supplier.account.id,
    to: customer?.account.id ?? MARKET,
    material: supplier.material,
  };
}

function serviceOf(orders: readonly Order[], [first, last]: PeriodWindow): ServiceRecord[] {
  const tallies = new Map<Lane, { orders: number; shares: number; whole: number }>();
  for (const { placedOn: lane, created, due, quantity, sentByDue } of orders) {
    if (created < first || due > last || lane.customer === lane.supplier) continue;
    const tally = tallies.get(lane) ?? { orders: 0, shares: 0, whole: 0 };
    tally.orders++;
    tally.shares += sentByDue / quantity;
    tally.whole += Number(sentByDue >= quantity);
    tallies.set(lane, tally);
  }
  return [...tallies]
    .map(([lane, { orders, shares, whole }]) => ({
      ...routeOf(lane),
      orders,
      fillRate: shares / orders,
      serviceLevel: whole / orders,
    }))
    .sort(
      (a, b) =>
        ascending(a.from, b.from) || ascending(a.to, b.to) || ascending(a.material, b.material),
    );
}
