import type { CheckWorld, GameOptions } from "@haggle/world";
import type { AgreementSpec, Scenario } from "./scenario/scenario.js";

function chain(agentsPerLevel: number, nDays: number, more: GameOptions = {}): GameOptions {
  const traders = { nMiners: agentsPerLevel, nConsumers: agentsPerLevel };
  return { preset: "chain", nIntermediateLevels: 1, agentsPerLevel, nDays, ...traders, ...more };
}

const LENDING = { interestRate: 0.1, minimumBalance: 1e12 };

/** The ordinary and extreme worlds of `haggle check`. Two levels show both ends of the chain. */
export const CHECK_WORLDS: readonly CheckWorld<Scenario>[] = [
  {
    name: "ordinary",
    summary: "as in the league",
    options: { preset: "league", nIntermediateLevels: 1, nDays: 30 },
  },
  { name: "one-partner", summary: "one of each in each level", options: chain(1, 25) },
  { name: "last-day", summary: "the first day is the last", options: chain(3, 1) },
  {
    name: "no-need",
    summary: "the consumers want nothing",
    options: chain(3, 10, { consumption: 0 }),
  },
  {
    name: "ruined-partners",
    summary: "the other factories lose all their money on the first day",
    options: chain(3, 25),
    adjust: (scenario, seat) => overcommit(scenario, (place) => place !== seat),
  },
  {
    name: "in-debt",
    summary: "the agent breaches a large sale, and is offered a loan",
    options: chain(3, 25, LENDING),
    adjust: (scenario, seat) => overcommit(scenario, (place) => place === seat),
  },
  {
    name: "slow",
    summary: "runs take days, goods and money travel, and room is short",
    options: chain(3, 30, {
      processTime: { min: 2, max: 3 },
      transportationDelay: 1,
      transferDelay: 2,
      maxStorage: 8,
    }),
  },
  {
    name: "many-products",
    summary: "a random web of products",
    options: { preset: "random-small", nDays: 30, agentsPerLevel: 4 },
  },
];

/** Has factories sell a consumer more than they have, at a price whose fine exceeds their wallets. */
function overcommit(scenario: Scenario, isRuined: (place: number) => boolean): Scenario {
  const { factories, miners, products } = scenario;
  const sale = {
    day: 0,
    time: 0,
    buyer: factories.length + miners.length,
    product: products.length - 1,
  };
  const agreements: AgreementSpec[] = factories
    .map(({ wallet }, seller) => ({ ...sale, seller, quantity: 20, unitPrice: wallet }))
    .filter(({ seller }) => isRuined(seller));
  return { ...scenario, agreements };
}
