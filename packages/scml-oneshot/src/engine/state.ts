import { bulletinBoardSchema } from "@haggle/world";
import { z } from "zod";
import { Agenda } from "../agenda.js";
import type { Contracts } from "./contracts.js";
import type { Factory } from "./factory.js";
import type { Market } from "./market.js";
import type { Negotiations } from "./negotiations.js";

/** The parts of an engine that hold something from one day to the next. */
export interface Parts {
  readonly market: Market;
  readonly factories: readonly Factory[];
  readonly contracts: Contracts;
  readonly negotiations: Negotiations;
}

const count = z.int().min(0);
const range = z.strictObject({ min: count, max: count });

/** The stored state's schema. It follows the scenario, so that a state from another is refused. */
export function stateSchemaFor({ market, factories }: Parts) {
  const seat = z.enum(factories.map((factory) => factory.id));
  const product = count.max(market.nLevels);
  const offer = z.strictObject({
    quantity: count,
    time: count.max(market.scenario.nDays - 1),
    unitPrice: count,
  });
  const factory = z.strictObject({
    earned: z.number(),
    inventory: count,
    bankrupt: z.boolean(),
    breachDays: count,
    breachLevelSum: z.number(),
  });
  const contract = z.strictObject({
    id: count,
    seller: seat,
    buyer: seat,
    product,
    agreement: offer,
    signedAt: count,
    voided: z.boolean(),
  });
  const cutOff = z.strictObject({
    negotiation: count,
    annotation: z.strictObject({
      product,
      seller: seat,
      buyer: seat,
      caller: seat,
      isBuy: z.boolean(),
      simStep: count,
    }),
    agenda: z.strictObject({ quantity: range, time: range, unitPrice: range }),
    state: z.strictObject({
      step: count,
      relativeTime: z.number(),
      currentOffer: offer.nullable(),
      currentProposer: z.string().nullable(),
    }),
  });
  return z.strictObject({
    tradingPrices: z
      .array(z.strictObject({ price: z.number().min(0), weight: z.number().min(0) }))
      .length(market.nLevels + 1),
    factories: z.array(factory).length(factories.length),
    contracts: z.array(contract),
    cutOff: z.array(cutOff),
    nextContract: count,
    nextNegotiation: count,
    board: bulletinBoardSchema,
  });
}

export type EngineState = z.output<ReturnType<typeof stateSchemaFor>>;

export function saveState({ market, factories, contracts, negotiations }: Parts): EngineState {
  const ends = ({ min, max }: z.output<typeof range>): z.output<typeof range> => ({ min, max });
  return {
    tradingPrices: market.tradingPrices.map(({ price, weight }) => ({ price, weight })),
    factories: factories.map(({ earned, inventory, bankrupt, breachDays, breachLevelSum }) => ({
      earned,
      inventory,
      bankrupt,
      breachDays,
      breachLevelSum,
    })),
    contracts: contracts.book.dueFrom(market.day),
    cutOff: negotiations.cutOff.map(({ negotiation, annotation, agenda, state }) => {
      const { step, relativeTime, currentOffer, currentProposer } = state;
      return {
        negotiation,
        annotation,
        agenda: {
          quantity: ends(agenda.quantity),
          time: ends(agenda.time),
          unitPrice: ends(agenda.unitPrice),
        },
        state: { step, relativeTime, currentOffer, currentProposer },
      };
    }),
    nextContract: contracts.nextId,
    nextNegotiation: negotiations.nextId,
    board: market.board.saveState(),
  };
}

/** Loads a state into parts that have not yet played a day. */
export function loadState(
  { market, factories, contracts, negotiations }: Parts,
  state: EngineState,
): void {
  for (const [product, saved] of state.tradingPrices.entries())
    Object.assign(market.tradingPrices[product], saved);
  for (const [place, saved] of state.factories.entries()) Object.assign(factories[place], saved);
  for (const contract of state.contracts) contracts.file(contract);
  negotiations.cutOff = state.cutOff.map((saved) => ({
    type: "negotiationFailed",
    ...saved,
    agenda: new Agenda(saved.agenda, market.rules.offersTruncateFractions),
    state: { status: "broken", agreement: null, ...saved.state },
  }));
  contracts.nextId = state.nextContract;
  negotiations.nextId = state.nextNegotiation;
  market.board.loadState(state.board);
}
