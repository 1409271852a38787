import { HaggleError } from "@haggle/core";
import type { MaterialsOptions } from "../model/schema.js";
import type { Lane, Order, Shipment, Stock } from "./books.js";

const MAX_ORDERS = 5_000_000;

/** Something that became of an order, or of a part of it. */
export interface Fulfillment {
  readonly order: Order;
  readonly lane: Lane;
  readonly period: number;
  readonly quantity: number;
  readonly type: "sent" | "delivered" | "lost";
}

/** Every order and what became of it. All movement of goods and money for orders goes through here. */
export class Ledger {
  period = 0;
  readonly orders: Order[] = [];
  readonly shipments: Shipment[] = [];
  readonly fulfillments: Fulfillment[] = [];
  readonly #arrivals = new Map<number, Shipment[]>();
  readonly #fallingDue = new Map<number, Order[]>();
  readonly #scale: number;

  constructor({ precision }: Required<MaterialsOptions>) {
    this.#scale = 10 ** precision;
  }

  round(quantity: number): number {
    return Math.round(quantity * this.#scale) / this.#scale + 0;
  }

  /** Starts the next period: orders fall due, and shipments arrive. */
  begin(): void {
    const period = ++this.period;
    for (const { lane, remaining } of this.#fallingDue.get(period) ?? [])
      lane.due = this.round(lane.due + remaining);
    for (const shipment of this.#arrivals.get(period) ?? []) this.#deliver(shipment);
    this.#fallingDue.delete(period);
    this.#arrivals.delete(period);
  }

  /** Logs an order. One for a make-to-order good raises a production order too. */
  place(lane: Lane, wanted: number, due?: number): void {
    const quantity = this.round(wanted);
    if (quantity === 0) return;
    if (this.orders.length === MAX_ORDERS)
      throw new HaggleError(
        "inventory/size",
        "A run can log 5,000,000 orders. Simulate fewer periods.",
      );
    const { period } = this;
    const order: Order = {
      id: this.orders.length + 1,
      created: period,
      due: due ?? period + Math.ceil(lane.terms.serviceLeadTime(period)),
      quantity,
      placedOn: lane,
      lane,
      remaining: quantity,
      sentByDue: 0,
    };
    this.orders.push(order);
    if (order.due > period) append(this.#fallingDue, order.due, order);
    if (lane.customer) lane.customer.ordered = this.round(lane.customer.ordered + quantity);
    this.#enter(order, lane);
  }

  /** Moves what is left of an order, which has left its queue, to another supplier. */
  reallocate(order: Order, lane: Lane): void {
    this.#book(order, -order.remaining);
    this.#enter(order, lane);
  }

  /** How much of an order its customer takes now, if `available` can be had. */
  acceptable(order: Order, available: number): number {
    const { partial, early } = order.lane.terms;
    if (!early && order.due > this.period) return 0;
    const quantity = Math.min(order.remaining, this.round(available));
    return partial || quantity === order.remaining ? Math.max(0, quantity) : 0;
  }

  /** Sends a part of an order, which the supplier has taken from stock or begun to make. */
  send(order: Order, quantity: number): void {
    this.#book(order, -quantity);
    order.remaining = this.round(order.remaining - quantity);
    if (this.period <= order.due) order.sentByDue = this.round(order.sentByDue + quantity);
    this.dispatch(order, order.lane, quantity);
  }

  /** Puts goods on a lane, with the lead time of the order that they are for or are made with. */
  dispatch(order: Order, lane: Lane, quantity: number): void {
    const { period } = this;
    const shipment = { order, lane, quantity, sent: period, arrives: period + order.lane.leadTime };
    this.fulfillments.push({ order, lane, period, quantity, type: "sent" });
    if (lane.customer) this.shipments.push(shipment);
    lane.pipeline = this.round(lane.pipeline + quantity);
    if (shipment.arrives === period) this.#deliver(shipment);
    else append(this.#arrivals, shipment.arrives, shipment);
  }

  /** Closes an order that has left its queue. */
  lose(order: Order): void {
    const { lane, remaining } = order;
    this.fulfillments.push({ order, lane, period: this.period, quantity: remaining, type: "lost" });
    this.#book(order, -remaining);
    lane.lost += remaining;
    order.remaining = 0;
  }

  take(stock: Stock, quantity: number): void {
    stock.onHand = Math.max(0, this.round(stock.onHand - quantity));
  }

  #enter(order: Order, lane: Lane): void {
    order.lane = lane;
    lane.queue.add(order);
    this.#book(order, order.remaining);
    const { makeToOrder, production } = lane.supplier;
    if (makeToOrder && production && production !== lane)
      this.place(production, order.remaining, order.due);
  }

  #book({ lane, due }: Order, change: number): void {
    lane.open = this.round(lane.open + change);
    if (due <= this.period) lane.due = this.round(lane.due + change);
  }

  #deliver({ order, lane, quantity }: Shipment): void {
    const { supplier, customer, terms } = lane;
    this.fulfillments.push({ order, lane, period: this.period, quantity, type: "delivered" });
    lane.pipeline = this.round(lane.pipeline - quantity);
    supplier.account.profit += terms.price * quantity;
    if (!customer) return;
    customer.onHand = this.round(customer.onHand + quantity);
    customer.account.profit -= (terms.price + terms.transportCost) * quantity;
  }
}

function append<Item>(lists: Map<number, Item[]>, period: number, item: Item): void {
  const list = lists.get(period);
  if (list) list.push(item);
  else lists.set(period, [item]);
}
