import { type OneShotAgent, oneShotGame, type RuleName } from "@haggle/scml-oneshot";
import type { ChainWorld, Scenario } from "@haggle/scml-oneshot/family";
import { standardGame } from "@haggle/scml-standard";
import type { Entrant, Game } from "@haggle/world";
import type { CaseContext } from "../kind.js";

type RateName = "disposalCost" | "storageCost" | "shortfallPenalty";
type Factory = Scenario["factories"][number];

/** A scenario as the case files write it. */
export interface RecordedScenario {
  readonly preset?: string;
  readonly nDays: number;
  readonly catalogPrices: readonly number[];
  readonly settings: Partial<Scenario["settings"]>;
  readonly agents: readonly (Omit<Factory, RateName> & Record<RateName, readonly number[]>)[];
  readonly exogenous: readonly (readonly [
    day: number,
    agent: number,
    product: number,
    quantity: number,
    unitPrice: number,
  ])[];
}

/** The rules of the release that recorded a case. */
export function rulesOf({ source }: CaseContext): RuleName {
  return `official-${/^scml (\d+\.\d+)/.exec(source)?.[1] ?? "0.7"}` as RuleName;
}

export function worldOf(scenario: Scenario, agents: readonly Entrant<OneShotAgent>[]): ChainWorld {
  return gameFor(scenario.game).createWorld({ scenario, agents }) as ChainWorld;
}

/** By a game's id, or by the name of one of its presets. */
export function gameFor(name: string | undefined): Game<Scenario> {
  return name?.startsWith("standard") ? standardGame : oneShotGame;
}

export function fromRecordedScenario(recorded: RecordedScenario, context: CaseContext): Scenario {
  const rate = (daily: readonly number[]): unknown => ({ mean: daily[0], dev: 0, daily });
  const game = gameFor(recorded.preset);
  return game.parseScenario({
    formatVersion: 1,
    game: game.id,
    rules: rulesOf(context),
    nDays: recorded.nDays,
    settings: recorded.settings,
    catalogPrices: recorded.catalogPrices,
    factories: recorded.agents.map((agent) => ({
      ...agent,
      disposalCost: rate(agent.disposalCost),
      storageCost: rate(agent.storageCost),
      shortfallPenalty: rate(agent.shortfallPenalty),
    })),
    exogenous: recorded.exogenous.map(([day, factory, , quantity, unitPrice]) => ({
      day,
      factory,
      quantity,
      unitPrice,
    })),
  });
}

export function toRecordedScenario({
  game,
  nDays,
  catalogPrices,
  settings,
  factories,
  exogenous,
}: Scenario): RecordedScenario {
  const productOf = (factory: number): number =>
    factories[factory].level ? catalogPrices.length - 1 : 0;
  return {
    preset: game,
    nDays,
    catalogPrices,
    settings,
    agents: factories.map((factory) => ({
      ...factory,
      disposalCost: factory.disposalCost.daily,
      storageCost: factory.storageCost.daily,
      shortfallPenalty: factory.shortfallPenalty.daily,
    })),
    exogenous: exogenous.map(({ day, factory, quantity, unitPrice }) => [
      day,
      factory,
      productOf(factory),
      quantity,
      unitPrice,
    ]),
  };
}

/** Cases name a factory by its place, with which its id begins. */
export function placeOf(id: string): number {
  return Number.parseInt(id, 10);
}
