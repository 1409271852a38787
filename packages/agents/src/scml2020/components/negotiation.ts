// Whom an agent asks for what, and who speaks for it.
import type { Negotiator } from "@haggle/scml-2020";
import type { AgendaRanges, NMI, Range } from "@haggle/scml-oneshot";
import { z } from "zod";
import { LinearAspirationNegotiator } from "../controllers/linear-negotiator.js";
import { StepController } from "../controllers/step-controller.js";
import { SyncController } from "../controllers/sync-controller.js";
import type { Plan, Side } from "./plan.js";
import { type NegotiationStrategy, readOptions } from "./strategy.js";

/** How many units to negotiate for, for a day. */
export type Target = (side: Side, day: number, plan: Plan) => number;

/** What a negotiation strategy asks for, and who negotiates for it. */
export interface ManagerOptions {
  /** How many days ahead it negotiates. Default 5. */
  readonly horizon?: number;
  /** Default: `dailyNeed`. */
  readonly target?: Target;
  /** The prices on its agendas. Default: from half the trading price to half as much again. */
  readonly prices?: (side: Side, plan: Plan) => Range;
  /** Default: a `LinearAspirationNegotiator`. */
  readonly negotiator?: (nmi: NMI, plan: Plan) => Negotiator;
}

/** What is needed and not secured on that day. */
export const dailyNeed: Target = (side, day) => side.unmet(day);

/** At most a day's work of all that is unmet: from that day on when selling, before it when buying. */
export const overallNeed: Target = (side, day, { awi }) =>
  Math.min(awi.nLines, side.isSelling ? side.unmet(day, Infinity) : side.unmet(0, day - 1));

const callback = z.custom((value) => typeof value === "function", "must be a function").optional();
const managerSchema = z.strictObject({
  horizon: z.int().min(0).optional(),
  target: callback,
  prices: callback,
  negotiator: callback,
});

function settle(options: ManagerOptions, strategy: string): Required<ManagerOptions> {
  readOptions(managerSchema, options, strategy);
  const {
    horizon = 5,
    target = dailyNeed,
    prices = (side, { awi }) => around(awi.tradingPrices[side.product]),
    negotiator = (nmi) => new LinearAspirationNegotiator(nmi),
  } = options;
  return { horizon, target, prices, negotiator };
}

/** No price is below 1, as a contract for nothing never runs. */
function around(price: number): Range {
  const min = Math.max(1, Math.trunc(0.5 * price));
  return { min, max: Math.max(min, Math.trunc(1.5 * price + 0.5)) };
}

/**
 * Returns a `step` that finds the days to negotiate for: at first those up to the horizon, then
 * the day that comes into view, and always those whose need has risen.
 */
function dailyRound(
  plan: Plan,
  { horizon, target, prices }: Required<ManagerOptions>,
  ask: (side: Side, day: number, units: number, agenda: AgendaRanges) => void,
): () => void {
  const { awi } = plan;
  let covered = 0;
  return () => {
    const { currentStep: today, nSteps, nLines } = awi;
    const lastDay = nSteps - 1;
    const inView = Math.min(today + horizon + 1, today === 0 ? lastDay - 1 : lastDay);
    for (const side of [plan.input, plan.output]) {
      const days = new Set(side.raised);
      side.raised.clear();
      if (!side.hasPartners) continue;
      for (let day = Math.max(covered, today) + 1; day <= inView; day++) days.add(day);
      for (const day of days) {
        const units = day > today && day <= lastDay ? Math.floor(target(side, day, plan)) : 0;
        const time = side.isSelling
          ? { min: day, max: Math.min(day + horizon, lastDay) }
          : { min: today + 1, max: day - 1 };
        if (units < 1 || time.min > time.max) continue;
        const quantity = { min: 1, max: Math.min(units, nLines * (day - today)) };
        ask(side, day, units, { quantity, time, unitPrice: prices(side, plan) });
      }
    }
    covered = inView;
  };
}

/** Gives each partner a negotiator of its own, and accepts every request about its products. */
export function independent(options: ManagerOptions = {}): NegotiationStrategy {
  const settled = settle(options, "negotiation.independent");
  return (plan) => {
    const negotiator = (nmi: NMI): Negotiator => settled.negotiator(nmi, plan);
    return {
      step: dailyRound(plan, settled, (side, _day, _units, agenda) => {
        plan.awi.requestNegotiations({ isBuy: !side.isSelling, ...agenda, negotiator });
      }),
      respondToNegotiationRequest: (_, nmi) => (plan.sideOf(nmi) ? negotiator(nmi) : null),
    };
  };
}

/** Has a `StepController` for each day and side. It accepts requests for days on which it has a need. */
export function step(options: ManagerOptions = {}): NegotiationStrategy {
  const settled = settle(options, "negotiation.step");
  return (plan) => {
    const negotiator = (nmi: NMI): Negotiator => settled.negotiator(nmi, plan);
    const controllers = {
      buying: new Map<number, StepController>(),
      selling: new Map<number, StepController>(),
    };
    const controllerFor = ({ isSelling }: Side, day: number, units: number): StepController => {
      const byDay = isSelling ? controllers.selling : controllers.buying;
      const controller =
        byDay.get(day) ?? new StepController(plan, { isBuy: !isSelling, target: 0, negotiator });
      controller.target = controller.secured + units;
      byDay.set(day, controller);
      return controller;
    };
    const round = dailyRound(plan, settled, (side, day, units, agenda) => {
      controllerFor(side, day, units).request(agenda);
    });
    return {
      step() {
        controllers.buying.delete(plan.awi.currentStep);
        controllers.selling.delete(plan.awi.currentStep);
        round();
      },
      respondToNegotiationRequest(initiator, nmi) {
        const side = plan.sideOf(nmi);
        const { min, max } = nmi.issues.time;
        const units = side?.unmet(min, max) ?? 0;
        if (!side || units <= 0) return null;
        return controllerFor(side, side.isSelling ? min : max + 1, units).negotiator(
          initiator,
          nmi,
        );
      },
    };
  };
}

const movingSchema = z.strictObject({
  /** How far ahead it negotiates, as a share of the game. */
  horizon: z.number().min(0).max(1).default(0.1),
  priceWeight: z.number().min(0).max(1).optional(),
  utilityThreshold: z.number().optional(),
  timeThreshold: z.number().optional(),
});

/** Negotiates each day over the next days at once, with one `SyncController` for each side. */
export function movingRange(options: z.input<typeof movingSchema> = {}): NegotiationStrategy {
  const { horizon, ...thresholds } = readOptions(movingSchema, options, "negotiation.movingRange");
  return (plan) => {
    const { awi, input, output } = plan;
    const [buying, selling] = [input, output].map(
      (side) => new SyncController({ ...thresholds, need: (day) => side.unmet(day) }),
    );
    const window = (): Range => {
      const min = awi.currentStep + 1;
      const reach = Math.max(1, Math.trunc(horizon * awi.nSteps));
      return { min, max: Math.min(awi.nSteps - 1, min + reach) };
    };
    const ask = (side: Side, opposite: Side, controller: SyncController): void => {
      const time = window();
      let most = 0;
      for (let day = time.min; day <= time.max; day++) most = Math.max(most, side.unmet(day));
      if (most < 1 || !side.hasPartners) return;
      // As in the league, the prices are those of the product on the factory's other side.
      const unitPrice = around(awi.tradingPrices[opposite.product]);
      const quantity = { min: 1, max: most };
      awi.requestNegotiations({ isBuy: !side.isSelling, quantity, time, unitPrice, controller });
    };
    return {
      step() {
        ask(input, output, buying);
        ask(output, input, selling);
      },
      respondToNegotiationRequest(initiator, nmi) {
        const { min, max } = window();
        const { time } = nmi.issues;
        const overlaps = time.min <= max && time.max >= min && time.max < awi.nSteps;
        if (!plan.sideOf(nmi) || !overlaps) return null;
        return (nmi.isSelling ? selling : buying).negotiator(initiator, nmi);
      },
    };
  };
}
