import { HaggleError } from "@haggle/core";
import { z } from "zod";
import { placesWhere, scaled } from "../algebra.js";
import { amount, check } from "../input.js";
import type { QueueingNetwork } from "../network/network.js";
import { ActionBuilder, bestOf, IDLE } from "./action-builder.js";
import type { QueueingAgent } from "./agent.js";

/** The level that each site aims for in each of its buffers. */
export interface WarehouseOptions {
  /** Default 10. */
  readonly supplierTarget?: number;
  /** Default 5. */
  readonly warehouseTarget?: number;
  /** Default 0. */
  readonly deficitTarget?: number;
}

const optionsSchema = z.strictObject({
  supplierTarget: amount.default(10),
  warehouseTarget: amount.default(5),
  deficitTarget: amount.default(0),
});

interface Site {
  readonly buffers: {
    readonly supplier: number;
    readonly warehouse: number;
    readonly deficit: number;
  };
  readonly supply: number;
  readonly refill: number;
  readonly match: number;
  /** The activity that ships to each other site's supplier buffer. */
  readonly roads: ReadonlyMap<number, number>;
}

/** Keeps each site's buffers at their targets, and ships what is spare to the site that is shortest. */
export function warehouseAgent(options: WarehouseOptions = {}): QueueingAgent {
  const { supplierTarget, warehouseTarget, deficitTarget } = check(
    optionsSchema,
    options,
    "warehouse parameters",
  );
  return {
    name: "warehouse",
    start(network, random) {
      const sites = sitesOf(network);
      const builder = new ActionBuilder(network, random);
      return {
        act(state) {
          builder.begin(state);
          for (const { buffers, supply, refill, match } of sites) {
            const spare = state[buffers.supplier] - supplierTarget;
            const refilling = state[buffers.warehouse] < warehouseTarget;
            if (spare < 0 || (spare === 0 && refilling)) builder.run(supply);
            if (refilling) builder.run(refill);
            if (state[buffers.deficit] > deficitTarget) builder.run(match);
          }
          for (const { buffers, refill, roads } of sites) {
            if (state[buffers.supplier] < supplierTarget || builder.action[refill] === 1) continue;
            const short = [...roads.keys()].filter((buffer) => state[buffer] < supplierTarget);
            const shortest = bestOf(short, scaled(Array.from(state), -1), -Infinity, random);
            if (shortest !== IDLE) builder.run(roads.get(shortest) as number);
          }
          return builder.action;
        },
      };
    },
  };
}

function sitesOf({ name, activities, deficitBuffers }: QueueingNetwork): Site[] {
  const labelled = (label: string): number => activities.findIndex((each) => each.label === label);
  const sites = placesWhere(activities, ({ kind }) => kind === "match").map((match) => {
    const { drains } = activities[match];
    const [warehouse, deficit] = deficitBuffers.includes(drains[0]) ? drains.toReversed() : drains;
    const refill = activities.findIndex(
      ({ kind, fills }) => kind === "route" && fills.includes(warehouse),
    );
    const supplier = activities[refill]?.drains[0];
    const supply = labelled(`>${supplier}`);
    return { buffers: { supplier, warehouse, deficit }, supply, refill, match };
  });
  if (sites.length === 0 || sites.some(({ supply }) => supply < 0)) {
    throw new HaggleError(
      "queueing/unsuited",
      `The warehouse agent does not suit ${name}. It needs sites at which a supply fills a buffer, that buffer fills a warehouse, and the warehouse meets demand, as in three_warehouses_simplified.`,
    );
  }
  return sites.map((site) => {
    const roads = sites.map(({ buffers: { supplier: to } }): [number, number] => [
      to,
      labelled(`${site.buffers.supplier}>${to}`),
    ]);
    return { ...site, roads: new Map(roads.filter(([, activity]) => activity >= 0)) };
  });
}
