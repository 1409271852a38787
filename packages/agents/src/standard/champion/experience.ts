import { clamp } from "@haggle/core";
import type { StdAWI } from "@haggle/scml-standard";

/** What the champion has found out about its world. It is plain JSON. */
export interface Experience {
  /** Whether stock survives production, as under the official rules. No view says, so it watches. */
  readonly stockLasts: boolean;
  /** Yesterday morning's. */
  readonly stock: number;
  /** From 0 to 1: how surely a line that is free on a distant day will find a buyer. */
  readonly demand: number;
  /** Its own daily exogenous quantity: the mean, and the mean deviation from that. */
  readonly exogenous: number;
  readonly deviation: number;
}

/** The days of its own contracts that its level's published average is worth. */
const PRIOR_DAYS = 2;
/** How fast busy and idle days move `demand`. */
const DEMAND_STEP = 0.15;

/** On the first morning it expects an even share of its level's exogenous trade. */
export function firstImpression(awi: StdAWI): Experience {
  const published = awi.exogenousContractSummary.at(awi.isFirstLevel ? 0 : -1);
  const share = published ? published.quantity / (awi.nCompetitors + 1) : awi.nLines / 2;
  const exogenous = awi.isMiddleLevel ? 0 : share;
  const stockLasts = !awi.isPerishable;
  return { stockLasts, stock: 0, demand: 0.5, exogenous, deviation: exogenous / 2 };
}

export function afterMorning(past: Experience, awi: StdAWI): Experience {
  const stock = awi.currentInventoryInput;
  const today = awi.currentExogenousInputQuantity + awi.currentExogenousOutputQuantity;
  const surprise = today - past.exogenous;
  const weight = 1 / (PRIOR_DAYS + awi.currentStep + 1);
  return {
    stockLasts: past.stockLasts && stock >= past.stock,
    stock,
    demand: past.demand,
    exogenous: past.exogenous + weight * surprise,
    deviation: past.deviation + weight * (Math.abs(surprise) - past.deviation),
  };
}

/** `busy` is the share of its lines that it sold today, and `busyShare` the share that it aims for. */
export function afterEvening(past: Experience, busy: number, busyShare: number): Experience {
  const demand = past.demand + DEMAND_STEP * (Math.min(1, busy) - busyShare);
  return { ...past, demand: clamp(demand, 0, 1) };
}
