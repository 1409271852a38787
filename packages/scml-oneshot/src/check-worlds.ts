import type { CheckWorld, GameOptions } from "@haggle/world";
import { bound } from "./scenario/options.js";
import type { Scenario } from "./scenario/scenario.js";
import type { Variant } from "./variant.js";

/** No day's profit can make up for it, so its holder is bankrupt from the first evening. */
const RUINOUS_BALANCE = -1_000_000;

/** The ordinary and extreme worlds of a variant. Three levels show all the roles that there are. */
export function checkWorldsOf<Id extends string>(variant: Variant<Id>): CheckWorld<Scenario<Id>>[] {
  const nLevels = Math.min(3, bound(variant.leagueLevels, "max"));
  const sized = (agentsPerLevel: number, nDays: number): GameOptions => ({
    nLevels,
    agentsPerLevel,
    nDays,
  });
  return [
    { name: "ordinary", summary: "as in the league", options: sized(4, 30) },
    { name: "one-partner", summary: "one factory in each level", options: sized(1, 10) },
    { name: "crowded", summary: "eight factories in each level", options: sized(8, 5) },
    { name: "long", summary: "200 days", options: sized(2, 200) },
    { name: "last-day", summary: "the first day is the last", options: sized(3, 1) },
    {
      name: "no-need",
      summary: "no outside supply or demand",
      options: sized(3, 10),
      adjust: (scenario) => ({ ...scenario, exogenous: [] }),
    },
    {
      name: "silent-partners",
      summary: "all the others end every negotiation",
      options: sized(3, 10),
      partners: ["do-nothing"],
    },
    {
      name: "random-partners",
      summary: "all the others offer and answer at random",
      options: sized(3, 10),
      partners: ["random"],
    },
    {
      name: "bankrupt-partners",
      summary: "all the others go bankrupt on the first day",
      options: sized(3, 10),
      adjust: (scenario, seat) => ruin(scenario, (place) => place !== seat),
    },
    {
      name: "bankrupt",
      summary: "the agent goes bankrupt on the first day",
      options: sized(3, 10),
      adjust: (scenario, seat) => ruin(scenario, (place) => place === seat),
    },
  ];
}

function ruin<Id extends string>(
  scenario: Scenario<Id>,
  isRuined: (place: number) => boolean,
): Scenario<Id> {
  const factories = scenario.factories.map((factory, place) =>
    isRuined(place) ? { ...factory, initialBalance: RUINOUS_BALANCE } : factory,
  );
  return { ...scenario, factories };
}
