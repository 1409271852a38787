import {
  parseSCML2020,
  SCML2020Agent,
  type SCML2020AWI,
  SCML2020World,
  type ScheduleOptions,
} from "@haggle/scml-2020";
import type { CaseContext } from "../kind.js";
import { rulesOf } from "../oneshot/scenario.js";

interface Input extends ScheduleOptions {
  readonly call: "available" | "schedule";
  readonly currentStep: number;
  readonly bankrupt: boolean;
  readonly commands: readonly (readonly number[])[];
  readonly repeats: number;
  readonly process: number;
}

/** One call of the AWI, in a world that has been played up to the case's day. */
export function runScheduling(input: Input, context: CaseContext): unknown {
  const { call, currentStep, bankrupt, commands, repeats, process, ...options } = input;
  let awi = undefined as SCML2020AWI | undefined;
  class Planner extends SCML2020Agent {
    override init(): void {
      awi ??= this.awi;
      for (const [day, row] of commands.entries()) this.awi.setCommands(row, day);
    }
  }

  const levels = Array.from(
    { length: Math.max(1, process ?? 0, ...commands.flat()) + 1 },
    (_, at) => at,
  );
  const lineCosts = commands[0].map(() => 1);
  // With no money, a sale of what it does not have is the end of the first factory.
  const ruin = { day: 0, seller: 0, buyer: null, product: 1, quantity: 1, time: 0, unitPrice: 1 };
  const scenario = parseSCML2020({
    formatVersion: 1,
    game: "scml2020",
    rules: rulesOf(context),
    nDays: commands.length,
    catalogPrices: [10, ...levels.map(() => 10)],
    factories: levels.map((level) => ({ level, lineCosts, initialBalance: 0 })),
    exogenous: [],
    agreements: bankrupt ? [ruin] : [],
  });
  const world = new SCML2020World({ scenario, agents: [Planner] });
  while (world.day <= currentStep) world.step();

  const factory = awi as SCML2020AWI;
  const { steps, lines } =
    call === "available"
      ? factory.availableForProduction(repeats, options)
      : factory.scheduleProduction(process, repeats, options);
  return { steps, lines, commands: factory.state.commands };
}
