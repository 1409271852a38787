import { scml2019Game } from "@haggle/agents/scml2019";
import { Random } from "@haggle/core";
import { catalogOf, demandOn, type Scenario } from "@haggle/scml-2019";
import { mean } from "@haggle/stats";
import { Sample } from "../compare.js";
import type { CaseContext } from "../kind.js";
import { RULES } from "./recorded.js";

interface Input {
  readonly generator: "chain" | "league";
  readonly params: Readonly<Record<string, unknown>>;
}

/** scml's names for the options that Haggle calls something else. */
const RENAMED: Readonly<Record<string, string>> = {
  nSteps: "nDays",
  nFactoriesPerLevel: "agentsPerLevel",
  nIntermediate: "nIntermediateLevels",
  nLines: "nLinesPerFactory",
  profileCost: "processCost",
  profileTime: "processTime",
  consumptionSchedule: "consumption",
};

/** The generators' distributions. */
export function runGenerator({ generator, params }: Input, { sampleSize }: CaseContext): unknown {
  const { nCompetitors = 0, nAgentsPerCompetitor = 1, ...rest } = params;
  const options = { ...Object.fromEntries(Object.entries(rest).map(translate)), rules: RULES };
  const nSeats = Number(nCompetitors) * Number(nAgentsPerCompetitor);
  const draw = (seed: number): Scenario =>
    generator === "chain"
      ? scml2019Game.generate(options, seed)
      : scml2019Game.league.configure(nSeats, options, new Random(seed)).scenario;
  const worlds = Array.from({ length: 2 * sampleSize }, (_, seed) =>
    measure(draw(seed), generator),
  );
  const names = Object.keys(worlds[0]);
  return Object.fromEntries(
    names.map((name) => [name, new Sample(worlds.map((each) => each[name]))]),
  );
}

/** A pair is a range, whose top scml leaves out for demand alone. */
function translate([given, value]: [string, unknown]): [string, unknown] {
  const name = RENAMED[given] ?? given;
  if (!Array.isArray(value)) return [name, value];
  return [name, { min: value[0], max: value[1] - Number(name === "consumption") }];
}

function measure(scenario: Scenario, generator: Input["generator"]): Record<string, number> {
  const { nDays, factories, consumers } = scenario;
  const catalog = catalogOf(scenario);
  const { products } = generator === "chain" ? catalog : scenario;
  const prices = products.map(({ catalogPrice }) => catalogPrice ?? Number.NaN);
  const profiles = factories.flatMap((factory) => factory.profiles);
  const demands = consumers.flatMap(({ profiles: [profile] }) =>
    Array.from({ length: nDays }, (_, day) => demandOn(profile, day)),
  );
  return {
    nSteps: nDays,
    nProducts: products.length,
    nFactories: factories.length,
    nProfiles: profiles.length,
    nDefaultManagers: factories.filter((factory) => factory.hasDefaultManager).length,
    consumptionHorizon: consumers[0].horizon,
    meanCost: mean(profiles.map(({ cost }) => cost)),
    meanDuration: mean(profiles.map(({ nSteps }) => nSteps)),
    catalogRaw: prices[0],
    catalogSecond: prices[1],
    catalogFinal: prices[prices.length - 1],
    historicalCostFirst: catalog.processes[0].historicalCost ?? Number.NaN,
    meanDemand: mean(demands),
    maxDemand: demands.reduce((most, demand) => Math.max(most, demand)),
  };
}
