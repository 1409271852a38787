import { LIMITS } from "@haggle/scml-oneshot/family";
import type { CheckWorld } from "@haggle/world";
import { withLeagueTerms } from "./league.js";
import type { SCML2020Options } from "./scenario/options.js";
import type { SCML2020Scenario } from "./scenario/scenario.js";

/** Three levels show all the roles that there are. */
function sized(agentsPerLevel: number, nDays: number, more: SCML2020Options = {}): SCML2020Options {
  return withLeagueTerms({ nLevels: 3, agentsPerLevel, nDays, ...more });
}

/** The ordinary and extreme worlds of this game. */
export const checkWorlds: readonly CheckWorld<SCML2020Scenario>[] = [
  { name: "ordinary", summary: "as in the league", options: sized(3, 30) },
  { name: "one-partner", summary: "one factory in each level", options: sized(1, 15) },
  { name: "crowded", summary: "six factories in each level", options: sized(6, 8) },
  { name: "long", summary: "200 days", options: sized(2, 200) },
  {
    name: "last-day",
    summary: "the first day is the last",
    options: sized(3, 4),
    adjust: (scenario) => ({
      ...scenario,
      nDays: 1,
      exogenous: scenario.exogenous.filter(({ day }) => day === 0),
    }),
  },
  {
    name: "no-need",
    summary: "no outside supply or demand",
    options: sized(3, 10),
    adjust: (scenario) => ({ ...scenario, exogenous: [] }),
  },
  {
    name: "late-signing",
    summary: "contracts are signed a day late, and negotiations last for days",
    options: sized(3, 15, { signingDelay: 1, negotiationSpeed: 8 }),
  },
  {
    name: "forced",
    summary: "nobody is asked to sign, and production must be confirmed",
    options: sized(3, 15, { forceSigning: true, productionConfirm: true }),
  },
  {
    name: "bankrupt-partners",
    summary: "all the others go bankrupt on the third day",
    options: sized(3, 10),
    adjust: (scenario, seat) => ruin(scenario, (place) => place !== seat),
  },
  {
    name: "bankrupt",
    summary: "the agent goes bankrupt on the third day",
    options: sized(3, 10),
    adjust: (scenario, seat) => ruin(scenario, (place) => place === seat),
  },
];

/** Binds factories to a sale that no balance could cover on the spot market. */
function ruin(scenario: SCML2020Scenario, isRuined: (place: number) => boolean): SCML2020Scenario {
  const day = 2;
  const sale = { day, time: day, buyer: null, quantity: LIMITS.quantity, unitPrice: 1 };
  const agreements = scenario.factories.flatMap(({ level }, seller) =>
    isRuined(seller) ? [{ ...sale, seller, product: level + 1 }] : [],
  );
  return { ...scenario, agreements };
}
