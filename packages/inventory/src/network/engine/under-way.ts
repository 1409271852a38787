import { EXTERNAL } from "../model/schema.js";
import { openingPipelines } from "./link.js";
import type { SimulationResult } from "./simulation.js";

/** What is due in 1, 2, ... periods, at the end of a period. */
export interface UnderWay {
  readonly orders: number[];
  readonly shipments: number[];
}

/**
 * The pipelines between a customer and a supplier, in each of the wanted periods. They follow from
 * the orders and shipments, so a run need not store them.
 */
export function replayPipelines(
  { network, nodes, periods }: SimulationResult,
  supplier: string,
  customer: string,
  wanted: ReadonlySet<number>,
): Map<number, UnderWay> {
  const node = network.node(customer);
  const { orderLeadTime, shipmentLeadTime } = node;
  const { orderQuantity, disrupted } = nodes[customer];
  const external = supplier === EXTERNAL;
  const { orders, shipments } = openingPipelines(node, external);
  const found = new Map<number, UnderWay>();
  for (let period = 0; period < periods; period++) {
    const ordered = orderQuantity[supplier][period];
    if (external) {
      shipments.add(orderLeadTime + shipmentLeadTime, ordered);
    } else {
      orders.add(orderLeadTime, ordered);
      shipments.add(shipmentLeadTime, nodes[supplier].outboundShipment[customer][period]);
    }
    orders.take();
    shipments.take();
    if (wanted.has(period))
      found.set(period, { orders: orders.ahead(), shipments: shipments.ahead() });
    orders.advance();
    if (!(disrupted[period] && node.disruption?.type === "TP")) shipments.advance();
  }
  return found;
}
