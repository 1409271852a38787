import type { EchelonSpec } from "./echelon.js";

/** The name of a built-in chain. */
export type PresetName = "semiconductor_4tier" | "beer_game" | "consumer_2tier";

/** Chips lose 15% of their value in a quarter of 13 weeks. */
const WEEKLY_DEPRECIATION = 1 - 0.85 ** (1 / 13);

function echelon(
  name: string,
  leadTime: number,
  holdingCost: number,
  backorderCost: number,
  exposure = 0,
): EchelonSpec {
  return {
    name,
    leadTime,
    holdingCost,
    backorderCost,
    depreciationRate: exposure * WEEKLY_DEPRECIATION,
  };
}

/** DeepBullwhip's reference chains, from the customer up. */
export const PRESETS: Readonly<Record<PresetName, readonly EchelonSpec[]>> = {
  semiconductor_4tier: [
    echelon("Distributor", 2, 0.15, 0.6, 1),
    echelon("OSAT", 4, 0.12, 0.5, 0.8),
    echelon("Foundry", 12, 0.08, 0.4, 0.5),
    echelon("Supplier", 8, 0.05, 0.3, 0.3),
  ],
  beer_game: ["Retailer", "Wholesaler", "Distributor", "Factory"].map((name) =>
    echelon(name, 2, 0.5, 1),
  ),
  consumer_2tier: [echelon("Retailer", 1, 0.2, 0.8), echelon("Manufacturer", 4, 0.1, 0.4)],
};
