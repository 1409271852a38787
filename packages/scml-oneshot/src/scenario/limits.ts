/** Sizes past which a scenario or an option is refused. All lie far above the league's. */
export const LIMITS = {
  days: 10_000,
  levels: 20,
  factoriesPerLevel: 100,
  /** Factories times days. */
  factoryDays: 250_000,
  /** Exogenous contracts, and recorded agreements. */
  contracts: 1_000_000,
  lines: 1_000,
  quantity: 1_000_000,
  price: 1_000_000_000,
  rounds: 10_000,
} as const;
