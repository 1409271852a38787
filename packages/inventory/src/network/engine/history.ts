import { HaggleError } from "@haggle/core";
import { sum } from "../../shared/fields.js";
import { EXTERNAL } from "../model/schema.js";
import type { Link } from "./link.js";
import type { Stage } from "./stage.js";

const MAX_VALUES = 200_000_000;

// `write` below stores them in these orders.
const OWN = [
  "disrupted",
  "inventoryLevel",
  "inventoryPosition",
  "demandMetFromStock",
  "fillRate",
  "holdingCost",
  "stockoutCost",
  "inTransitHoldingCost",
  "revenue",
  "totalCost",
] as const;
const BY_CUSTOMER = [
  "inboundOrder",
  "outboundShipment",
  "backorders",
  "outboundDisrupted",
] as const;
const BY_SUPPLIER = [
  "orderQuantity",
  "onOrder",
  "inboundShipment",
  "inboundDisrupted",
  "rawMaterial",
] as const;

export type OwnField = (typeof OWN)[number];
export type CustomerField = (typeof BY_CUSTOMER)[number];
export type SupplierField = (typeof BY_SUPPLIER)[number];

/** A node's books. What concerns a customer or a supplier is keyed by its id, or by `ext`. */
export type NodeBooks<Value> = Readonly<
  Record<OwnField, Value> & Record<CustomerField | SupplierField, Readonly<Record<string, Value>>>
>;

/** A node at the end of a period. `disrupted` is 1 or 0. */
export type NodeState = NodeBooks<number>;

/** A node's states, with one value for each period. */
export type NodeHistory = NodeBooks<Float64Array>;

/** Every value of every period, a row to a period, so that a run writes memory in order. */
export class History {
  readonly #stages: readonly Stage[];
  readonly #width: number;
  readonly #values: Float64Array;

  constructor(stages: readonly Stage[], periods: number) {
    this.#stages = stages;
    this.#width = sum(stages.map(widthOf));
    if (this.#width * periods > MAX_VALUES) {
      const most = Math.floor(MAX_VALUES / this.#width).toLocaleString("en-US");
      throw new HaggleError(
        "inventory/size",
        `The history of this network can hold ${most} periods. Simulate fewer, in several trials if need be.`,
      );
    }
    this.#values = new Float64Array(this.#width * periods);
  }

  record(period: number): void {
    let at = period * this.#width;
    for (const stage of this.#stages) at = write(stage, this.#values, at);
  }

  /** The first `periods`, by node. */
  byNode(periods: number): Record<string, NodeHistory> {
    const values = this.#values;
    const width = this.#width;
    let first = 0;
    const nodes = this.#stages.map((stage) => {
      const offset = first;
      first += widthOf(stage);
      return [stage, offset] as const;
    });
    const column = (at: number): Float64Array => {
      const series = new Float64Array(periods);
      for (let period = 0; period < periods; period++) series[period] = values[period * width + at];
      return series;
    };
    return Object.fromEntries(
      nodes.map(([stage, offset]) => [stage.node.id, books(stage, (at) => column(offset + at))]),
    );
  }
}

export function stateOf(stage: Stage): NodeState {
  const values = new Float64Array(widthOf(stage));
  write(stage, values, 0);
  return books(stage, (at) => values[at]);
}

function widthOf({ outbound, inbound }: Stage): number {
  return OWN.length + BY_CUSTOMER.length * outbound.length + BY_SUPPLIER.length * inbound.length;
}

function write(stage: Stage, values: Float64Array, start: number): number {
  let at = start;
  values[at++] = stage.paused ? 1 : 0;
  values[at++] = stage.inventoryLevel;
  values[at++] = stage.inventoryPosition;
  values[at++] = stage.demandMetFromStock;
  values[at++] = stage.fillRate;
  values[at++] = stage.holdingCost;
  values[at++] = stage.stockoutCost;
  values[at++] = stage.inTransitHoldingCost;
  values[at++] = stage.revenue;
  values[at++] = stage.totalCost;
  for (const link of stage.outbound) {
    values[at++] = link.inboundOrder;
    values[at++] = link.outboundShipment;
    values[at++] = link.backorders;
    values[at++] = link.outboundDisrupted;
  }
  for (const link of stage.inbound) {
    values[at++] = link.orderQuantity;
    values[at++] = link.onOrder;
    values[at++] = link.inboundShipment;
    values[at++] = link.inboundDisrupted;
    values[at++] = link.rawMaterial;
  }
  return at;
}

/** Names what `write` stored. */
function books<Value>(stage: Stage, read: (at: number) => Value): NodeBooks<Value> {
  const byLink = (
    fields: readonly string[],
    links: readonly Link[],
    end: "customer" | "supplier",
    start: number,
  ): [string, unknown][] =>
    fields.map((field, place) => [
      field,
      Object.fromEntries(
        links.map((link, row) => [
          link[end]?.node.id ?? EXTERNAL,
          read(start + row * fields.length + place),
        ]),
      ),
    ]);
  const { outbound, inbound } = stage;
  return Object.fromEntries([
    ...OWN.map((field, place) => [field, read(place)]),
    ...byLink(BY_CUSTOMER, outbound, "customer", OWN.length),
    ...byLink(BY_SUPPLIER, inbound, "supplier", OWN.length + BY_CUSTOMER.length * outbound.length),
  ]);
}
