import { OrderQueue } from "./queue.js";

/** A period's value, from a stream of its own. Periods count from 1. */
export type Stream = (period: number) => number;

/** What one node has, and owes, of one material. */
export class Stock {
  /** Its place in the order in which stocks fill their orders. */
  turn = 0;
  onHand = 0;
  capacity = Infinity;
  holdingCost = 0;
  productionCapacity = Infinity;
  makeToOrder = false;
  /** Orders from its customers, from its market, and for its own production. */
  readonly customerOrders = new OrderQueue();
  readonly marketOrders = new OrderQueue();
  readonly productionOrders = new OrderQueue();
  /** From its suppliers, by its priority. */
  readonly inbound: Lane[] = [];
  /** To its customers, by its priority. */
  readonly outbound: Lane[] = [];
  market: Market | undefined;
  /** The lane from the node to itself. */
  production: Lane | undefined;
  /** For each unit that is made. */
  readonly inputs: Part[] = [];
  readonly coProducts: Part[] = [];

  // Of the last period.
  ordered = 0;
  discarded = 0;
  unfulfilled = 0;
  pipeline = 0;
  level = 0;
  position = 0;
  echelon = 0;

  constructor(
    readonly account: Account,
    readonly material: string,
  ) {}
}

/** A node, and its profit in this period. */
export interface Account {
  readonly id: string;
  profit: number;
}

export interface Part {
  readonly stock: Stock;
  readonly amount: number;
}

export interface Market {
  readonly lane: Lane;
  /** The sizes of a period's orders. */
  readonly orders: (period: number) => number[];
}

export interface Terms {
  readonly leadTime: Stream;
  readonly serviceLeadTime: Stream;
  readonly price: number;
  readonly transportCost: number;
  readonly pipelineHoldingCost: number;
  readonly penalty: number;
  /** What the customer accepts. */
  readonly partial: boolean;
  readonly early: boolean;
}

/** One material on one arc; or, without a customer, in one market. */
export class Lane {
  /** Its place among the supplier's customers. */
  priority = 0;
  /** For what is sent in this period. */
  leadTime = 0;
  /** This period's action. */
  wanted = 0;
  pipeline = 0;
  /** Units ordered and not yet sent, and those of them that are due. */
  open = 0;
  due = 0;
  /** In this period: units lost, and on a production lane those begun or under way. */
  lost = 0;
  inProgress = 0;

  constructor(
    readonly supplier: Stock,
    readonly customer: Stock | null,
    readonly terms: Terms,
  ) {}

  get queue(): OrderQueue {
    const { supplier, customer } = this;
    if (!customer) return supplier.marketOrders;
    return customer === supplier ? supplier.productionOrders : supplier.customerOrders;
  }
}

export interface Order {
  readonly id: number;
  readonly created: number;
  readonly due: number;
  readonly quantity: number;
  readonly placedOn: Lane;
  /** Where it waits, which reallocation changes. */
  lane: Lane;
  remaining: number;
  sentByDue: number;
}

export interface Shipment {
  readonly order: Order;
  readonly lane: Lane;
  readonly quantity: number;
  readonly sent: number;
  readonly arrives: number;
}
