import { Box, clamp, MultiDiscrete, type Space } from "@haggle/core";
import type { Decision } from "@haggle/scml-oneshot/family";
import { earliestTime } from "../league/earliest.js";
import type { Context } from "./context/context.js";
import {
  type Encoding,
  type EncodingOptions,
  encodingFor,
  encodings,
  OfferCode,
} from "./offer-code.js";

/** Turns what a learner may know into its observation. */
export interface ObservationManager<
  Observation,
  ObservationSpace extends Space<Observation> = Space<Observation>,
> {
  readonly space: ObservationSpace;
  /** Called once an episode. What the function that it returns remembers is that episode's own. */
  createEncoder(): (decision: Decision) => Observation;
}

const N_FEATURES = 10;
const N_BINS = 40;
const COST_SCALE = 10;

/** The league's observations: each slot's offer, the same at the last step, and ten figures. */
export function flexibleObservations(
  context: Context,
  options: EncodingOptions = {},
): ObservationManager<number[], MultiDiscrete | Box> {
  return observationsIn(encodingFor(context, options));
}

export function observationsIn(encoding: Encoding): ReturnType<typeof flexibleObservations> {
  const code = new OfferCode(encoding);
  const sizes = [...code.sizes, ...code.sizes, ...new Array<number>(N_FEATURES).fill(N_BINS)];
  const manager: ReturnType<typeof flexibleObservations> = {
    space: code.continuous ? new Box(0, 1, sizes.length) : new MultiDiscrete(sizes),
    createEncoder() {
      let previous = code.sizes.map(() => 0);
      return (decision) => {
        const whole = code.encode(decision.awi, decision.offers);
        const offers = code.continuous
          ? whole.map((entry, place) => entry / (sizes[place] - 1))
          : whole;
        const observation = offers.concat(previous);
        for (const feature of features(decision)) {
          const share = clamp(feature || 0, 0, 1);
          observation.push(code.continuous ? share : Math.round((N_BINS - 1) * share));
        }
        previous = offers;
        return observation;
      };
    },
  };
  encodings.set(manager, encoding);
  return manager;
}

/** A figure that is not published, or is 0 over 0, is NaN. */
function features({ awi, states }: Decision): number[] {
  const { nLines, level, tradingPrices: prices, productionCapacities: capacities } = awi;
  const summary = awi.exogenousContractSummary;
  const holding = awi.isPerishable ? awi.currentDisposalCost : awi.currentStorageCost;
  return [
    awi.neededSales / nLines,
    awi.neededSupplies / nLines,
    level / (awi.nProcesses - 1),
    awi.relativeTime,
    states.size > 0 ? earliestTime(states) : 0,
    awi.profile.cost / COST_SCALE,
    holding / (holding + awi.currentShortfallPenalty),
    (prices[level + 1] - prices[level]) / prices[level + 1],
    summary[0]?.quantity / capacities[0],
    summary[awi.nProcesses]?.quantity / capacities[awi.nProcesses - 1],
  ];
}
