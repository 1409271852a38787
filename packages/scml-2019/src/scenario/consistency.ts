// What a schema cannot say: that a scenario's parts fit together.
import { LIMITS } from "./limits.js";
import { countLines, type Flow, only, plantProblem } from "./production.js";
import type { Scenario } from "./scenario.js";

type Problem = string | undefined;

const LIST_LIMITS = {
  products: LIMITS.products,
  processes: LIMITS.processes,
  factories: LIMITS.parties,
  miners: LIMITS.parties,
  consumers: LIMITS.parties,
  agreements: LIMITS.agreements,
};

/** Looks at lengths alone, so that a huge scenario is refused before it is read. */
export function oversize(stored: Readonly<Record<string, unknown>>): Problem {
  const length = (list: unknown): number => (Array.isArray(list) ? list.length : 0);
  for (const [name, limit] of Object.entries(LIST_LIMITS)) {
    const count = length(stored[name]);
    if (count > limit) return `${name} has ${count} entries, and the limit is ${limit}`;
  }
  const factories: unknown[] = Array.isArray(stored.factories) ? stored.factories : [];
  const count = factories.reduce((sum: number, each) => sum + length(Object(each).profiles), 0);
  if (count <= LIMITS.profiles) return undefined;
  return `the factories have ${count} profiles, and the limit is ${LIMITS.profiles}`;
}

/** The first thing in a well-formed scenario that contradicts another, if there is one. */
export function inconsistency(scenario: Scenario): Problem {
  return (
    processProblem(scenario) ??
    factoryProblem(scenario) ??
    traderProblem(scenario, "miners") ??
    traderProblem(scenario, "consumers") ??
    agreementProblem(scenario)
  );
}

function firstProblem<T>(name: string, list: readonly T[], of: (item: T) => Problem): Problem {
  for (const [place, item] of list.entries()) {
    const problem = of(item);
    if (problem) return `${name}[${place}]${problem}`;
  }
  return undefined;
}

function strayProduct({ products }: Scenario): (entry: { readonly product: number }) => Problem {
  return ({ product }) =>
    product < products.length
      ? undefined
      : `.product is ${product}, but ${only(products.length, "product")}`;
}

function processProblem(scenario: Scenario): Problem {
  const stray = strayProduct(scenario);
  const top = (flows: readonly Flow[]): number =>
    Math.max(-1, ...flows.map(({ product }) => scenario.products[product].level));
  return firstProblem("processes", scenario.processes, ({ inputs, outputs }) => {
    const problem =
      firstProblem(".inputs", inputs, stray) ?? firstProblem(".outputs", outputs, stray);
    if (problem || top(outputs) > top(inputs)) return problem;
    return ` takes a product of level ${top(inputs)}, so it must make one of a higher level, but its highest is of level ${top(outputs)}`;
  });
}

function factoryProblem({ factories, products, processes, nDays }: Scenario): Problem {
  let reached = -1;
  let nLines = 0;
  const problem = firstProblem("factories", factories, (factory) => {
    const { level, storage, profiles } = factory;
    if (level !== reached && level !== reached + 1)
      return `.level is ${level}, but factories are listed level by level from 0, with none empty`;
    reached = level;
    nLines += countLines(profiles);
    if (storage.length > products.length)
      return `.storage lists ${storage.length} products, but ${only(products.length, "product")}`;
    const inPlant = plantProblem(factory, processes.length);
    return inPlant && `.${inPlant}`;
  });
  if (problem || nLines * nDays <= LIMITS.lineDays) return problem;
  return `${nLines} lines for ${nDays} days are more than the limit of ${LIMITS.lineDays} line-days`;
}

function traderProblem(scenario: Scenario, name: "miners" | "consumers"): Problem {
  const traders: readonly { profiles: readonly { product: number }[] }[] = scenario[name];
  const stray = strayProduct(scenario);
  return firstProblem(name, traders, ({ profiles }) => {
    const seen = new Set<number>();
    return firstProblem(".profiles", profiles, (profile) => {
      if (seen.has(profile.product)) return ` is a second one for product ${profile.product}`;
      seen.add(profile.product);
      return stray(profile);
    });
  });
}

function agreementProblem(scenario: Scenario): Problem {
  const { factories, miners, consumers, nDays } = scenario;
  const nParties = factories.length + miners.length + consumers.length;
  const stray = strayProduct(scenario);
  return firstProblem("agreements", scenario.agreements, (agreement) => {
    const { day, time, seller, buyer } = agreement;
    const absent = (["seller", "buyer"] as const).find((side) => agreement[side] >= nParties);
    if (absent)
      return `.${absent} is ${agreement[absent]}, but ${only(nParties, "party", "parties")}`;
    if (seller === buyer) return ` has party ${seller} on both sides`;
    if (day >= nDays) return `.day is ${day}, but ${only(nDays, "day")}`;
    if (time < day) return ` is due on day ${time}, before it is signed on day ${day}`;
    return stray(agreement);
  });
}
