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

/** Every value of every period, series after series, so that a result is views and needs no copy. */
export class History {
  readonly #stages: readonly Stage[];
  readonly #periods: number;
  readonly #values: Float64Array;
  /** One period's values, on their way to their series. */
  readonly #row: Float64Array;

  constructor(stages: readonly Stage[], periods: number) {
    const width = sum(stages.map(widthOf));
    if (width * periods > MAX_VALUES) {
      const most = Math.floor(MAX_VALUES / width).toLocaleString("en-US");
      throw new HaggleError(
        "inventory/size",
        `The history of this network can hold ${most} periods. Simulate fewer, in several trials if need be.`,
      );
    }
    this.#stages = stages;
    this.#periods = periods;
    this.#values = new Float64Array(width * periods);
    this.#row = new Float64Array(width);
  }

  record(period: number): void {
    const row = this.#row;
    const values = this.#values;
    const periods = this.#periods;
    let width = 0;
    for (const stage of this.#stages) width = write(stage, row, width);
    for (let series = 0; series < width; series++) values[series * periods + period] = row[series];
  }

  /** The periods that have been `played`, by node. */
  byNode(played: number): Record<string, NodeHistory> {
    let first = 0;
    const series = (place: number): Float64Array => {
      const start = (first + place) * this.#periods;
      return this.#values.subarray(start, start + played);
    };
    return Object.fromEntries(
      this.#stages.map((stage) => {
        const history = books(stage, series);
        first += widthOf(stage);
        return [stage.node.id, history];
      }),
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
