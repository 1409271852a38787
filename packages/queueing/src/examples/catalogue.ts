// The networks and default parameters of Secondmind's Stochastic Network Control toolbox.
import { didYouMean, HaggleError, show } from "@haggle/core";
import { QueueingNetwork } from "../network/network.js";
import type { NetworkOverrides } from "../network/overrides.js";
import { LINES } from "./lines.js";
import { type Sketch, specOf } from "./notation.js";
import { PULL } from "./pull.js";
import { PUSH_PULL } from "./push-pull.js";
import { ROUTING } from "./routing.js";
import { WAREHOUSES } from "./warehouses.js";

const SKETCHES: ReadonlyMap<string, Sketch> = new Map(
  Object.entries({ ...LINES, ...ROUTING, ...PULL, ...WAREHOUSES, ...PUSH_PULL }),
);

/** The names that `exampleNetwork` takes. */
export const exampleNetworkNames: readonly string[] = Object.freeze([...SKETCHES.keys()].sort());

/** One of `exampleNetworkNames`. Hyphens may stand for the underscores in its name. */
export function exampleNetwork(name: string, overrides: NetworkOverrides = {}): QueueingNetwork {
  const key = String(name).toLowerCase().replaceAll("-", "_");
  const sketch = SKETCHES.get(key);
  if (sketch) return new QueueingNetwork(specOf({ name: key, ...sketch })).with(overrides);
  throw new HaggleError(
    "queueing/network",
    `There is no example network ${show(name)}.${didYouMean(key, exampleNetworkNames)} "haggle queueing list" shows them all.`,
  );
}
