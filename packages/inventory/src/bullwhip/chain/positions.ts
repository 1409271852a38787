import { HaggleError, show } from "@haggle/core";
import { compareIds } from "@haggle/graph";
import type { SupplyChain } from "./supply-chain.js";

export type Position = readonly [x: number, y: number];

/** Tier by tier with the suppliers on top, or on the left. Each tier is sorted by name and centred on 0. */
export function positionsOf(chain: SupplyChain): Map<string, Position> {
  const { orientation, tierSpacing, nodeSpacing, autoPosition } = chain.layout;
  const computed = chain.tiers();
  const rows = new Map<number, string[]>();
  for (const { name, layout } of chain.nodes) {
    if (!autoPosition && !layout?.position)
      throw new HaggleError(
        "inventory/input",
        `The node ${show(name)} needs a position, since auto_position is off.`,
      );
    const tier = layout?.tier ?? (computed.get(name) as number);
    if (!rows.has(tier)) rows.set(tier, []);
    rows.get(tier)?.push(name);
  }

  const deepest = Math.max(...rows.keys());
  const positions = new Map<string, Position>();
  for (const [tier, names] of rows) {
    names.sort(compareIds).forEach((name, place) => {
      const offset = nodeSpacing * (place - (names.length - 1) / 2);
      positions.set(
        name,
        orientation === "TB"
          ? [offset, tierSpacing * (deepest - tier)]
          : [tierSpacing * tier, 0 - offset],
      );
    });
  }
  return new Map(
    chain.nodes.map(({ name, layout }) => [
      name,
      layout?.position ?? (positions.get(name) as Position),
    ]),
  );
}
