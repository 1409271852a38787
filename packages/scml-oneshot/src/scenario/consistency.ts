// What a schema cannot say of a scenario. Each function returns the first problem, if there is one.
import { LIMITS } from "./limits.js";
import type { Scenario } from "./scenario.js";

const RATE_NAMES = ["disposalCost", "storageCost", "shortfallPenalty"] as const;

/** As much of a scenario as the 2020 game's have too. */
interface Layout extends Pick<Scenario, "nDays" | "catalogPrices" | "exogenous"> {
  readonly factories: readonly { readonly level: number }[];
}

/** The number of factories in each level. */
export function agentsPerLevel({ catalogPrices, factories }: Layout): number[] {
  const counts = catalogPrices.slice(1).map(() => 0);
  for (const { level } of factories) counts[level]++;
  return counts;
}

export function inconsistency(scenario: Scenario): string | undefined {
  return (
    levelsProblem(scenario) ??
    rateProblem(scenario) ??
    exogenousProblem(scenario) ??
    agreementProblem(scenario)
  );
}

/** Runs before the schema, so that a huge input is refused without being walked. */
export function oversize(stored: Readonly<Record<string, unknown>>): string | undefined {
  const limits = {
    factories: LIMITS.levels * LIMITS.factoriesPerLevel,
    exogenous: LIMITS.contracts,
    agreements: LIMITS.contracts,
  };
  for (const [name, limit] of Object.entries(limits)) {
    const list = stored[name];
    if (Array.isArray(list) && list.length > limit) {
      return `${name} must have at most ${limit} entries, got ${list.length}`;
    }
  }
  const { factories, nDays } = stored;
  const factoryDays =
    Array.isArray(factories) && typeof nDays === "number" ? factories.length * nDays : 0;
  if (factoryDays > LIMITS.factoryDays) {
    return `factories times days must be at most ${LIMITS.factoryDays}, got ${factoryDays}`;
  }
  return undefined;
}

export function levelsProblem(scenario: Layout): string | undefined {
  const { factories, catalogPrices } = scenario;
  const nLevels = catalogPrices.length - 1;
  for (const [place, factory] of factories.entries()) {
    if (factory.level >= nLevels) {
      return `factories[${place}].level is ${factory.level}, but ${catalogPrices.length} catalogPrices make ${nLevels} levels`;
    }
    if (place > 0 && factory.level < factories[place - 1].level) {
      return `factories[${place}] is out of order: list the factories level by level`;
    }
  }
  const counts = agentsPerLevel(scenario);
  const level = counts.findIndex((count) => count < 1 || count > LIMITS.factoriesPerLevel);
  if (level < 0) return undefined;
  return `level ${level} must have 1 to ${LIMITS.factoriesPerLevel} factories, got ${counts[level]}`;
}

function rateProblem({ factories, nDays }: Scenario): string | undefined {
  for (const [place, factory] of factories.entries()) {
    for (const name of RATE_NAMES) {
      const problem = dailyProblem(factory[name].daily, nDays);
      if (problem) return `factories[${place}].${name}.daily${problem}`;
    }
  }
  return undefined;
}

function dailyProblem(daily: readonly number[], nDays: number): string | undefined {
  if (daily.length !== nDays)
    return ` must have one value for each of the ${nDays} days, got ${daily.length}`;
  const day = daily.findIndex((value) => value < 0 || value > LIMITS.price);
  return day < 0 ? undefined : `[${day}] must be from 0 to ${LIMITS.price}, got ${daily[day]}`;
}

function wholeProblem(name: string, value: number, max: number): string | undefined {
  if (value >= 0 && value <= max && Number.isInteger(value)) return undefined;
  return `${name} must be a whole number from 0 to ${max}, got ${value}`;
}

export function exogenousProblem({
  exogenous,
  factories,
  catalogPrices,
  nDays,
}: Layout): string | undefined {
  const lastLevel = catalogPrices.length - 2;
  for (let place = 0; place < exogenous.length; place++) {
    const { day, factory, quantity, unitPrice } = exogenous[place];
    const problem =
      wholeProblem("day", day, nDays - 1) ??
      wholeProblem("quantity", quantity, LIMITS.quantity) ??
      wholeProblem("unitPrice", unitPrice, LIMITS.price);
    if (problem) return `exogenous[${place}].${problem}`;
    const level = factories[factory]?.level;
    if (level !== 0 && level !== lastLevel) {
      return `exogenous[${place}].factory must be one of the first or the last level, got ${factory}`;
    }
  }
  return undefined;
}

function agreementProblem({ agreements = [], factories, nDays }: Scenario): string | undefined {
  for (const [place, { day, time, seller, buyer }] of agreements.entries()) {
    if (time < day || time >= nDays) {
      return `agreements[${place}].time must be from its day, ${day}, to the last, ${nDays - 1}, got ${time}`;
    }
    if (factories[seller]?.level + 1 !== factories[buyer]?.level) {
      return `agreements[${place}].buyer must be a factory one level after the seller`;
    }
  }
  return undefined;
}
