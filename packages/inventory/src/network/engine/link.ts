import type { NetworkNode } from "../model/schema.js";
import { Pipeline } from "./pipeline.js";
import type { Stage } from "./stage.js";

/** A supplier and a customer, and all that passes between them. An end that is null is outside. */
export class Link {
  // The supplier's books.
  inboundOrder = 0;
  outboundShipment = 0;
  backorders = 0;
  outboundDisrupted = 0;
  // The customer's books.
  orderQuantity = 0;
  onOrder = 0;
  inboundShipment = 0;
  inboundDisrupted = 0;
  rawMaterial = 0;

  readonly orders: Pipeline;
  readonly shipments: Pipeline;

  constructor(
    readonly supplier: Stage | null,
    readonly customer: Stage | null,
  ) {
    const node = customer?.node;
    ({ orders: this.orders, shipments: this.shipments } = openingPipelines(node, !supplier));
    if (node) {
      this.onOrder =
        node.initialShipments * node.shipmentLeadTime + node.initialOrders * node.orderLeadTime;
    }
  }

  /** The supplier's goods that have left its shelf and are not yet part of the customer's. */
  get goodsBetween(): number {
    return this.outboundDisrupted + this.shipments.total + this.inboundDisrupted + this.rawMaterial;
  }
}

/** What is under way to and from `customer` before the first period. */
export function openingPipelines(
  customer: NetworkNode | undefined,
  external: boolean,
): { orders: Pipeline; shipments: Pipeline } {
  const { orderLeadTime = 0, shipmentLeadTime = 0 } = customer ?? {};
  const { initialOrders = 0, initialShipments = 0 } = customer ?? {};
  const orders = new Pipeline(orderLeadTime);
  const shipments = new Pipeline(orderLeadTime + shipmentLeadTime);
  for (let delay = 0; delay < shipmentLeadTime; delay++) shipments.add(delay, initialShipments);
  for (let delay = 0; delay < orderLeadTime; delay++) {
    // An external supplier never runs short, so an order to it is as good as shipped.
    if (external) shipments.add(shipmentLeadTime + delay, initialOrders);
    else orders.add(delay, initialOrders);
  }
  return { orders, shipments };
}
