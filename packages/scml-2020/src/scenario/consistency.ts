// What a schema cannot say of a scenario. Each function returns the first problem, if there is one.
import { exogenousProblem, LIMITS, levelsProblem, sum } from "@haggle/scml-oneshot/family";
import type { SCML2020Scenario } from "./scenario.js";
import { settingsProblem } from "./settings.js";

/** The lines of all factories, times days. */
export const MAX_SLOTS = 5_000_000;

export function inconsistency(scenario: SCML2020Scenario): string | undefined {
  return (
    settingsProblem(scenario.settings, scenario.nDays) ??
    levelsProblem(scenario) ??
    productionProblem(scenario) ??
    exogenousProblem(scenario) ??
    revelationProblem(scenario) ??
    agreementProblem(scenario)
  );
}

function productionProblem(scenario: SCML2020Scenario): string | undefined {
  const { processes, catalogPrices, factories, nDays } = scenario;
  const nLevels = catalogPrices.length - 1;
  if (processes && processes.length !== nLevels)
    return `processes must have an entry for each of the ${nLevels} levels, got ${processes.length}`;
  const slots = nDays * sum(factories.map(({ lineCosts }) => lineCosts.length));
  return slots > MAX_SLOTS
    ? `lines times days must be at most ${MAX_SLOTS}, got ${slots}`
    : undefined;
}

function revelationProblem({ exogenous }: SCML2020Scenario): string | undefined {
  const place = exogenous.findIndex(
    ({ day, revealed = day }) => !(Number.isInteger(revealed) && revealed >= 0 && revealed <= day),
  );
  if (place < 0) return undefined;
  const { day, revealed } = exogenous[place];
  return `exogenous[${place}].revealed must be a whole number from 0 to its day, ${day}, got ${revealed}`;
}

function agreementProblem(scenario: SCML2020Scenario): string | undefined {
  const { agreements = [], factories, catalogPrices, nDays } = scenario;
  const highest = {
    day: nDays - 1,
    time: LIMITS.days,
    seller: factories.length - 1,
    buyer: factories.length - 1,
    product: catalogPrices.length - 1,
  };
  const names = Object.keys(highest) as (keyof typeof highest)[];
  for (const [place, agreement] of agreements.entries()) {
    const name = names.find((each) => (agreement[each] ?? 0) > highest[each]);
    if (name)
      return `agreements[${place}].${name} must be at most ${highest[name]}, got ${agreement[name]}`;
    if (agreement.seller === agreement.buyer) return `agreements[${place}] must have two parties`;
  }
  return undefined;
}
