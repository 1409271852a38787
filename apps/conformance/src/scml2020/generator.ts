import { Random } from "@haggle/core";
import { type SCML2020Scenario, scml2020Game } from "@haggle/scml-2020";
import { sum } from "@haggle/scml-oneshot/family";
import { mean } from "@haggle/stats";
import { Sample } from "../compare.js";
import type { CaseContext } from "../kind.js";
import { rulesOf } from "../oneshot/scenario.js";
import { inOurNames } from "../scml-options.js";

interface Input {
  readonly generator: "world" | "league";
  readonly year: number;
  readonly params: Readonly<Record<string, unknown>>;
}

/** The distributions of the generator, and of the league's seating. */
export function runGenerator({ generator, year, params }: Input, context: CaseContext): unknown {
  const { nCompetitors, nAgentsPerCompetitor, ...given } = params;
  const named = Object.entries(inOurNames(given)).map(([name, value]) => [
    name,
    Array.isArray(value) && value.length === 2 ? { min: value[0], max: value[1] } : value,
  ]);
  const options = {
    ...Object.fromEntries(named),
    preset: `scml${Math.min(year, 2023)}`,
    rules: rulesOf(context),
  };
  const worlds = Array.from({ length: 2 * context.sampleSize }, (_, seed) => {
    if (generator === "world") return measure(scml2020Game.generate(options, seed));
    const nSeats = Number(nCompetitors) * Number(nAgentsPerCompetitor);
    const { scenario, fillers } = scml2020Game.league.configure(nSeats, options, new Random(seed));
    return { ...measure(scenario), nDefaultAgents: fillers.filter((id) => id !== null).length };
  });
  return Object.fromEntries(
    Object.keys(worlds[0]).map((name) => [name, new Sample(worlds.map((world) => world[name]))]),
  );
}

function measure(scenario: SCML2020Scenario): Record<string, number> {
  const { nDays, settings, catalogPrices, factories, exogenous } = scenario;
  const sizes = scml2020Game.agentsPerLevel(scenario);
  const end = (level: number, end: string, trade: string): Record<string, number> => {
    const own = factories.filter((factory) => factory.level === level);
    const contracts = exogenous.filter(({ factory }) => factories[factory].level === level);
    const units = sum(contracts.map(({ quantity }) => quantity));
    return {
      [`cost${end}`]: mean(own.map(({ lineCosts }) => mean(lineCosts))),
      [`balance${end}`]: own[0].initialBalance,
      [`${trade}Units`]: units,
      [`${trade}Contracts`]: contracts.length,
      [`${trade}UnitPrice`]: sum(contracts.map((each) => each.quantity * each.unitPrice)) / units,
    };
  };
  return {
    nSteps: nDays,
    nProcesses: sizes.length,
    nAgents: factories.length,
    horizon: settings.exogenousHorizon ?? nDays,
    inventoryValuationTrading: settings.inventoryValuationTrading,
    catalogRaw: catalogPrices[0],
    catalogSecond: catalogPrices[1],
    catalogFinal: catalogPrices[sizes.length],
    smallestLevel: Math.min(...sizes),
    largestLevel: Math.max(...sizes),
    ...end(0, "FirstLevel", "supply"),
    ...end(sizes.length - 1, "LastLevel", "sales"),
  };
}
