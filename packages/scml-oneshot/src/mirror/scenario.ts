import { DEFAULT_RULES } from "../rules.js";
import {
  type FactorySpec,
  type Rate,
  SCENARIO_VERSION,
  type Scenario,
} from "../scenario/scenario.js";
import type { Introduction } from "./news.js";

/**
 * The scenario as far as one seat can know it. Its daily rates are filled in each morning, and
 * the other factories are copies of its own that share out their level's lines.
 */
export function knownScenario(introduction: Introduction): Scenario {
  const { id, levels, nDays, settings, profile, initialBalance } = introduction;
  const rate = (mean: number, dev: number): Rate => ({ mean, dev, daily: [] });
  const own: FactorySpec = {
    level: profile.level,
    productionCost: profile.cost,
    nLines: profile.nLines,
    initialBalance,
    disposalCost: rate(profile.disposalCostMean, profile.disposalCostDev),
    storageCost: rate(profile.storageCostMean, profile.storageCostDev),
    shortfallPenalty: rate(profile.shortfallPenaltyMean, profile.shortfallPenaltyDev),
  };
  const factories = levels.flatMap((ids, level) => {
    const others = ids.filter((other) => other !== id).length;
    const capacity = introduction.productionCapacities[level] ?? ids.length * own.nLines;
    const nLines = (capacity - (level === own.level ? own.nLines : 0)) / others;
    return ids.map((other) => (other === id ? own : { ...own, level, nLines }));
  });
  return {
    formatVersion: SCENARIO_VERSION,
    game: "mirror",
    rules: DEFAULT_RULES,
    nDays,
    settings,
    catalogPrices: [...introduction.catalogPrices],
    factories,
    exogenous: [],
  };
}
