// Example networks of any size.
import { z } from "zod";
import { indicator, range } from "../algebra.js";
import { check } from "../input.js";
import { QueueingNetwork } from "../network/network.js";
import type { NetworkOverrides } from "../network/overrides.js";
import { MAX_PARTS } from "../network/spec.js";
import { specOf } from "./notation.js";

const MAX_SITES = 20;

/**
 * `tandem_demand_model` with any number of stations. The last two buffers hold the surplus and the
 * deficit, and the last two activities match and supply. Rates and costs rise from 4 along the line.
 */
export function tandemNetwork(stations: number, overrides: NetworkOverrides = {}): QueueingNetwork {
  check(
    z
      .int()
      .min(1)
      .max(MAX_PARTS - 2),
    stations,
    "number of stations",
  );
  const labels = [
    ...range(stations).map((buffer) => `${buffer}>${buffer + 1}`),
    `${stations}+${stations + 1}>`,
    ">0",
  ];
  const spec = specOf({
    name: `tandem of ${stations}`,
    activities: labels.map((label, place) => `${label} ${4 + place}`).join(", "),
    reach: { [stations]: [[]] },
    arrivalRates: indicator(labels.length, [stations + 1]).map((deficit) => 2 * deficit),
    cost: labels.map((_, place) => 4 + place),
    initialState: labels.map(() => 6),
    surplusBuffers: [stations],
  });
  return new QueueingNetwork(spec).with(overrides);
}

const layoutSchema = z.strictObject({
  sites: z.int().min(1).max(MAX_SITES),
  rebalancing: z.boolean().default(true),
});

/**
 * Like sites, each with a supplier buffer, a warehouse and a deficit buffer, and with activities to
 * refill the warehouse, to match and to supply. Those that ship between supplier buffers come last.
 */
export function warehouseNetwork(
  layout: { readonly sites: number; readonly rebalancing?: boolean },
  overrides: NetworkOverrides = {},
): QueueingNetwork {
  const { sites, rebalancing } = check(layoutSchema, layout, "warehouse layout");
  const firsts = range(sites).map((site) => 3 * site);
  const roads = firsts.flatMap((from) =>
    firsts.filter((to) => rebalancing && to !== from).map((to) => ({ from, to })),
  );
  const shipping = (first: number): number[] =>
    roads.flatMap(({ from }, road) => (from === first ? [3 * sites + road] : []));
  const spec = specOf({
    name: `warehouses at ${sites} sites`,
    activities: [
      ...firsts.map((at) => `${at}>${at + 1} 10, ${at + 1}+${at + 2}> 100, >${at} 5`),
      ...roads.map(({ from, to }) => `${from}>${to} 3`),
    ].join(", "),
    resources: firsts.flatMap((at) => [[at, ...shipping(at)], [at + 1], [at + 2]]),
    reach: Object.fromEntries(firsts.map((at) => [at + 1, [[]]])),
    arrivalRates: firsts.flatMap(() => [0, 0, 2.5]),
    cost: firsts.flatMap(() => [1, 1, 5]),
    surplusBuffers: firsts.map((at) => at + 1),
  });
  return new QueueingNetwork(spec).with(overrides);
}
