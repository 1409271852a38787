import { sum } from "@haggle/scml-oneshot/family";
import type { Parts } from "./engine/state.js";

/** A world's figures so far. A share or a mean of nothing is `null`. */
export interface WorldFigures {
  /** The seats with the highest score. */
  readonly winners: readonly string[];
  /** Those that have finished. */
  readonly negotiations: number;
  /** The share of them that ended in agreement. */
  readonly agreementRate: number | null;
  /** Over them all, over those that agreed, and over the rest. */
  readonly roundsPerNegotiation: number | null;
  readonly roundsPerAgreement: number | null;
  readonly roundsPerFailure: number | null;
  /** Exogenous ones too, here and below. */
  readonly contractsSigned: number;
  /** The share of those that came up for signing, and did not bind. */
  readonly cancellationRate: number | null;
  /** The shares of the signed ones that ran with no breach, ran with one, and were voided. */
  readonly executionFraction: number | null;
  readonly breachFraction: number | null;
  readonly nullifiedFraction: number | null;
  /** The money paid for deliveries. */
  readonly businessSize: number;
  /** The share of all lines' days on which they ran. */
  readonly productivity: number | null;
  /** What all factories have gained together, with stock valued as in the score. */
  readonly welfare: number;
  readonly bankruptcyRate: number;
}

export function figuresOf({ market, factories }: Parts, daysPlayed: number): WorldFigures {
  const { agreed, failed, roundsAgreed, roundsFailed, signed, cancelled } = market.tally;
  const { executed, breached, nullified, turnover, runs } = market.tally;
  const best = Math.max(...factories.map(({ score }) => score));
  return {
    winners: factories.filter(({ score }) => score === best).map(({ id }) => id),
    negotiations: agreed + failed,
    agreementRate: ratio(agreed, agreed + failed),
    roundsPerNegotiation: ratio(roundsAgreed + roundsFailed, agreed + failed),
    roundsPerAgreement: ratio(roundsAgreed, agreed),
    roundsPerFailure: ratio(roundsFailed, failed),
    contractsSigned: signed,
    cancellationRate: ratio(cancelled, signed + cancelled),
    executionFraction: ratio(executed, signed),
    breachFraction: ratio(breached, signed),
    nullifiedFraction: ratio(nullified, signed),
    businessSize: turnover,
    productivity: ratio(runs, daysPlayed * sum(factories.map(({ schedule }) => schedule.nLines))),
    welfare: sum(factories.map(({ worth, spec }) => worth - spec.initialBalance)),
    bankruptcyRate: factories.filter(({ bankrupt }) => bankrupt).length / factories.length,
  };
}

function ratio(part: number, whole: number): number | null {
  return whole === 0 ? null : part / whole;
}
