import { sum } from "../../shared/fields.js";
import type { NodeHistory } from "../engine/history.js";
import type { SimulationResult } from "../engine/simulation.js";
import { replayPipelines } from "../engine/under-way.js";
import type { Network } from "../model/network.js";
import { EXTERNAL, type NetworkNode } from "../model/schema.js";
import { DEMAND_NAMES, DISRUPTION_NAMES, type Names, NODE_NAMES, POLICY_NAMES } from "./names.js";

type Entries = Record<string, unknown>;
type IndexOf = (id: string) => number;

const SINGLETON = { dict_type: "singleton_attribute" };

/** The `data` of a Stockpyl network instance, with each period's states if `result` is given. */
export function networkData(network: Network, result?: SimulationResult): Entries {
  // Stockpyl numbers its nodes. Other ids become the nodes' names.
  const numbered = network.nodes.every(({ id }) => /^(0|[1-9]\d{0,8})$/.test(id));
  const indices = new Map(
    network.nodes.map(({ id }, place) => [id, numbered ? Number(id) : place + 1]),
  );
  const indexOf: IndexOf = (id) => indices.get(id) as number;

  const nodes = network.nodes.map((node) => {
    const index = indexOf(node.id);
    const suppliers = network.suppliers(node.id);
    return {
      _index: index,
      ...renamed({ ...node, name: node.name ?? (numbered ? null : node.id) }, NODE_NAMES),
      _product_indices: [productOf(index)],
      _dummy_product: productOf(index),
      _external_supplier_dummy_product: productOf(index) - 1,
      _predecessor_indices: suppliers.map(indexOf),
      _successor_indices: network.customers(node.id).map(indexOf),
      supply_type: suppliers.length === 0 ? "U" : null,
      ...partsOf(node, index),
      state_vars: result ? statesOf(result, node.id, indexOf) : null,
    };
  });
  const products = nodes.flatMap((node) => [
    node._dummy_product,
    node._external_supplier_dummy_product,
  ]);
  return {
    _nodes: nodes,
    _products: products.map((index) => ({ _index: index, is_dummy: true })),
    _local_product_indices: [],
    _period: result ? Math.max(0, result.periods - 1) : 0,
  };
}

/** Stockpyl gives each node a stand-in product, and its external supplier the next lower one. */
function productOf(index: number): number {
  return index === 0 ? -1000 : -2 * index;
}

function partsOf({ policy, demand, disruption }: NetworkNode, index: number): Entries {
  const listed = disruption && "states" in disruption ? disruption.states.map(Boolean) : undefined;
  return {
    _inventory_policy: {
      ...renamed({ ...policy }, POLICY_NAMES),
      node: index,
      product: null,
      ...SINGLETON,
    },
    demand_source: { ...renamed({ ...demand }, DEMAND_NAMES), ...SINGLETON },
    disruption_process: {
      random_process_type: disruption ? (listed ? "E" : "M") : null,
      ...renamed(
        { ...disruption, type: disruption?.type ?? "OP", states: listed },
        DISRUPTION_NAMES,
      ),
      disrupted: false,
      ...SINGLETON,
    },
  };
}

function renamed(entries: Entries, names: Names): Entries {
  return Object.fromEntries(
    Object.entries(names).map(([ours, theirs]) => [theirs, entries[ours] ?? null]),
  );
}

function statesOf(result: SimulationResult, id: string, indexOf: IndexOf): Entries[] {
  const books: NodeHistory = result.nodes[id];
  const own = productOf(indexOf(id));
  const periods = Array.from({ length: result.periods }, (_, period) => period);
  const wanted = new Set(periods);
  const [suppliers, customers] = [books.orderQuantity, books.inboundOrder].map(Object.keys);
  const inbound = new Map(
    suppliers.map((from) => [from, replayPipelines(result, from, id, wanted)]),
  );
  const outbound = new Map(
    customers.map((to) => [to, to === EXTERNAL ? null : replayPipelines(result, id, to, wanted)]),
  );
  const key = (partner: string): number | "null" =>
    partner === EXTERNAL ? "null" : indexOf(partner);
  const partOf = (from: string): number => (from === EXTERNAL ? own - 1 : productOf(indexOf(from)));
  const bySupplier = (value: (from: string) => unknown): Entries =>
    Object.fromEntries(suppliers.map((from) => [key(from), { [partOf(from)]: value(from) }]));
  const byCustomer = (value: (to: string) => unknown): Entries =>
    Object.fromEntries(customers.map((to) => [key(to), { [own]: value(to) }]));

  const [first] = suppliers;
  const unfinished = (t: number): number =>
    books.onOrder[first][t] + books.inboundDisrupted[first][t] + books.rawMaterial[first][t];
  const demand = cumulative(
    periods.map((t) => sum(customers.map((to) => books.inboundOrder[to][t]))),
  );
  const met = cumulative(books.demandMetFromStock);

  return periods.map((t) => ({
    node: indexOf(id),
    period: t,
    disrupted: books.disrupted[t] === 1,
    inbound_order: byCustomer((to) => books.inboundOrder[to][t]),
    inbound_order_pipeline: byCustomer((to) => [0, ...(outbound.get(to)?.get(t)?.orders ?? [])]),
    outbound_shipment: byCustomer((to) => books.outboundShipment[to][t]),
    backorders_by_successor: byCustomer((to) => books.backorders[to][t]),
    outbound_disrupted_items: byCustomer((to) => books.outboundDisrupted[to][t]),
    order_quantity: bySupplier((from) => books.orderQuantity[from][t]),
    on_order_by_predecessor: bySupplier((from) => books.onOrder[from][t]),
    inbound_shipment: bySupplier((from) => books.inboundShipment[from][t]),
    inbound_shipment_pipeline: bySupplier((from) => [
      0,
      ...(inbound.get(from)?.get(t)?.shipments ?? []),
    ]),
    inbound_disrupted_items: bySupplier((from) => books.inboundDisrupted[from][t]),
    raw_material_inventory: Object.fromEntries(
      suppliers.map((from) => [partOf(from), books.rawMaterial[from][t]]),
    ),
    order_quantity_fg: { [own]: books.orderQuantity[first][t] },
    pending_finished_goods: { [own]: unfinished(t) },
    demand_cumul: { [own]: demand[t] },
    demand_met_from_stock_cumul: { [own]: met[t] },
    inventory_level: { [own]: books.inventoryLevel[t] },
    demand_met_from_stock: { [own]: books.demandMetFromStock[t] },
    fill_rate: { [own]: books.fillRate[t] },
    holding_cost_incurred: books.holdingCost[t],
    stockout_cost_incurred: books.stockoutCost[t],
    in_transit_holding_cost_incurred: books.inTransitHoldingCost[t],
    revenue_earned: books.revenue[t],
    total_cost_incurred: books.totalCost[t],
  }));
}

function cumulative(values: ArrayLike<number>): Float64Array {
  const totals = Float64Array.from(values);
  for (let place = 1; place < totals.length; place++) totals[place] += totals[place - 1];
  return totals;
}
