/** Sizes past which a scenario, an option or an action is refused. All lie far above the league's. */
export const LIMITS = {
  days: 10_000,
  levels: 20,
  products: 1_000,
  processes: 1_000,
  /** Inputs, and outputs, of one process. */
  flows: 100,
  /** Factories, miners and consumers, each. */
  parties: 500,
  lines: 100,
  /** Over all factories. */
  profiles: 200_000,
  /** Lines times days, and consumers' demands times days. */
  lineDays: 5_000_000,
  agreements: 1_000_000,
  quantity: 1_000_000_000,
  money: 1e15,
  rounds: 10_000,
  /** Values listed for one term of a call for proposals. */
  listedValues: 10_000,
  /** Calls for proposals and negotiation requests by one agent in one day. */
  actionsPerDay: 10_000,
  /** Actions taken from within the callbacks that other actions set off. */
  nesting: 32,
} as const;
