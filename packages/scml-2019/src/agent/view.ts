import type { Economy } from "../engine/economy.js";
import { openForecast } from "../engine/forecasts.js";
import type { Party } from "../engine/party.js";
import type { FactorySimulator } from "../planning/simulator.js";
import type { ConsumerSpec, MinerSpec } from "../scenario/traders.js";
import { SCML2019AWI } from "./awi/awi.js";

type Side = "inputs" | "outputs";

/** What the game lends to an agent. */
export interface View {
  readonly awi: SCML2019AWI;
  readonly spec: MinerSpec | ConsumerSpec | undefined;
  simulator(): FactorySimulator;
  profilesBy(side: Side): ReadonlyMap<number, readonly number[]>;
}

/** Makes a party's view, and interests it in what it can make, use, mine or consume. */
export function viewFor(economy: Economy, party: Party): View {
  const { scenario, miners, consumers } = economy;
  const spec = structuredClone<View["spec"]>(
    scenario.miners[miners.indexOf(party)] ?? scenario.consumers[consumers.indexOf(party)],
  );
  const profiles = { inputs: profilesBy(party, "inputs"), outputs: profilesBy(party, "outputs") };
  const traded = spec?.profiles.map(({ product }) => product) ?? [];
  for (const product of [...profiles.inputs.keys(), ...profiles.outputs.keys(), ...traded])
    party.interests.add(product);
  if (party.role === "manager") openForecast(economy, party);
  return {
    awi: new SCML2019AWI(economy, party),
    spec,
    simulator() {
      party.usesSimulator = true;
      return party.simulator as FactorySimulator;
    },
    profilesBy: (side) => profiles[side],
  };
}

function profilesBy({ plant }: Party, side: Side): Map<number, number[]> {
  const byProduct = new Map<number, number[]>();
  for (const recipe of plant.recipes) {
    for (const product of new Set(recipe[side].map((lot) => lot.product))) {
      if (!byProduct.has(product)) byProduct.set(product, []);
      byProduct.get(product)?.push(recipe.index);
    }
  }
  return byProduct;
}
