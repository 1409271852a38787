import { HaggleError } from "@haggle/core";
import { z } from "zod";
import { sum, vectorOf } from "../shared/numbers.js";
import { check, INPUT, rounded } from "./problem.js";

/** What `shareByProxy` shares out. */
export interface ProxyOptions {
  readonly total: number;
  /** The proxy's total, if those listed are only part of it. Default: their sum. */
  readonly proxyTotal?: number;
}

const optionsSchema = z.strictObject({
  total: z.number().min(0),
  proxyTotal: z.number().positive().optional(),
});

/** Shares out a total in proportion to a proxy, such as eggs by the number of hens. */
export function shareByProxy(proxy: ArrayLike<number>, options: ProxyOptions): number[];
/** The same for entries that end in the proxy, such as `[node, hens]`. Their ids are kept. */
export function shareByProxy<Entry extends readonly unknown[]>(
  proxy: readonly Entry[],
  options: ProxyOptions,
): Entry[];
export function shareByProxy(proxy: ArrayLike<unknown>, options: ProxyOptions): unknown[] {
  const bare = Array.isArray(proxy)
    ? proxy.map((entry) => (Array.isArray(entry) ? entry.at(-1) : entry))
    : proxy;
  const weights = vectorOf(bare, { code: INPUT, name: "proxy", least: 0 });
  const own = sum(weights);
  const { total, proxyTotal = own } = check(optionsSchema, options, "options");
  if (proxyTotal === 0) throw new HaggleError(INPUT, "The proxy must have a total above 0.");
  if (proxyTotal < own * (1 - 1e-9)) {
    const message = `proxyTotal is ${proxyTotal}, which is less than the proxy's sum, ${rounded(own)}.`;
    throw new HaggleError(INPUT, message);
  }
  return Array.from(proxy, (entry, place) => {
    const value = (total * weights[place]) / proxyTotal;
    return Array.isArray(entry) ? entry.with(-1, value) : value;
  });
}
