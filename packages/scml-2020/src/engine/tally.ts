export const TALLY_NAMES = [
  "agreed",
  "failed",
  "roundsAgreed",
  "roundsFailed",
  "signed",
  "cancelled",
  "executed",
  "breached",
  "nullified",
  "turnover",
  "runs",
] as const;

/** The running counts behind the world's figures. */
export type Tally = Record<(typeof TALLY_NAMES)[number], number>;

export function blankTally(): Tally {
  return Object.fromEntries(TALLY_NAMES.map((name) => [name, 0])) as Tally;
}
