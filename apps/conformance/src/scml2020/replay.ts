import {
  parseSCML2020,
  SCML2020Agent,
  type SCML2020Scenario,
  SCML2020World,
} from "@haggle/scml-2020";
import type { CaseContext } from "../kind.js";
import { rulesOf } from "../oneshot/scenario.js";
import { inOurNames } from "../scml-options.js";
import { recordDays } from "./days.js";

interface Input {
  readonly nSteps: number;
  readonly processInputs: readonly number[];
  readonly processOutputs: readonly number[];
  readonly catalogPrices: readonly number[];
  readonly factories: readonly { process: number; lineCosts: number[]; initialBalance: number }[];
  readonly settings: { readonly minBalance: number };
  readonly steps: readonly { signed: readonly number[][]; commands: readonly number[][] }[];
}

/** The bookkeeping of whole worlds, given the signed contracts and the lines' commands. */
export function runReplay(input: Input, context: CaseContext): unknown {
  const agents = input.factories.map(
    (_, place) =>
      class Scripted extends SCML2020Agent {
        override step(): void {
          // A factory that was bankrupt by the evening has no commands on record.
          const commands = input.steps[this.awi.currentStep].commands[place];
          if (commands.length > 0) this.awi.setCommands(commands);
        }
      },
  );
  const world = new SCML2020World({ scenario: scenarioOf(input, context), agents });
  // A world numbers its contracts in signing order.
  const ids = input.steps.flatMap(({ signed }) => signed.map(([id]) => id));
  const steps = recordDays(world, ids);
  return { steps, scores: world.run().seats.map(({ score }) => score) };
}

function scenarioOf(input: Input, context: CaseContext): SCML2020Scenario {
  const { minBalance, ...settings } = input.settings;
  const party = (place: number): number | null => (place < 0 ? null : place);
  return parseSCML2020({
    formatVersion: 1,
    game: "scml2020",
    rules: rulesOf(context),
    nDays: input.nSteps,
    settings: { ...inOurNames(settings), bankruptcyLimit: 0 - minBalance },
    catalogPrices: input.catalogPrices,
    processes: input.processInputs.map((inputs, level) => ({
      inputs,
      outputs: input.processOutputs[level],
    })),
    factories: input.factories.map(({ process, ...factory }) => ({ level: process, ...factory })),
    exogenous: [],
    agreements: input.steps.flatMap(({ signed }, day) =>
      signed.map(([, seller, buyer, product, time, quantity, unitPrice]) => ({
        day,
        seller: party(seller),
        buyer: party(buyer),
        product,
        time,
        quantity,
        unitPrice,
      })),
    ),
  });
}
