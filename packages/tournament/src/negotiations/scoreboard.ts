import { Random, type Seed } from "@haggle/core";
import { clusterInterval, mean, quantile, truncatedMean } from "@haggle/stats";
import { FaultTally } from "../results/fault-tally.js";
import type { AgentResult } from "../results/types.js";
import type { NegotiatorFault } from "./fault.js";
import type { CheckedOptions, NegotiationTournamentOptions } from "./options.js";
import type { NegotiationOutcome } from "./player.js";

type NegotiatorStanding = Omit<AgentResult, "idle">;

/** The ranking of a tournament of negotiators, best first. */
export interface NegotiationTournamentResult {
  readonly seed: Seed;
  readonly negotiations: number;
  readonly agreements: number;
  readonly column: CheckedOptions["column"];
  readonly statistic: CheckedOptions["statistic"];
  /** Best first. `runs` counts the seats that it took. */
  readonly ranking: readonly NegotiatorStanding[];
  /** Everyone's faults, the opponents' too. */
  readonly faults: number;
  /** Each negotiator's first few faults that differ. */
  readonly faultExamples: readonly (NegotiatorFault & {
    readonly agent: string;
    readonly negotiation: number;
  })[];
}

const STATISTIC: Record<CheckedOptions["statistic"], (values: ArrayLike<number>) => number> = {
  mean,
  "truncated-mean": truncatedMean,
  median: (values) => quantile(values, 0.5),
  min: (values) => quantile(values, 0),
  max: (values) => quantile(values, 1),
};

/** Takes the outcomes of a tournament in order, and ranks its negotiators. */
export class Scoreboard {
  readonly #options: CheckedOptions;
  readonly #onRow: NegotiationTournamentOptions["onRow"];
  /** By competitor, and then by cluster. */
  readonly #scores: Map<string, Map<number, number[]>>;
  readonly #faults = new FaultTally();
  #negotiations = 0;
  #agreements = 0;

  constructor(negotiators: readonly string[], options: CheckedOptions) {
    this.#options = options;
    this.#onRow = options.onRow as NegotiationTournamentOptions["onRow"];
    this.#scores = new Map(negotiators.map((name) => [name, new Map()]));
  }

  add({ rows, fault }: NegotiationOutcome): void {
    const { opponents, scenarios, column } = this.#options;
    const [{ negotiation, scenario, status, steps }] = rows;
    this.#negotiations++;
    if (status === "agreement") this.#agreements++;
    if (fault) {
      const example = { ...fault, seat: String(fault.seat), day: steps, during: "" };
      this.#faults.add(rows[fault.seat].negotiator, { count: 1, examples: [example] }, negotiation);
    }
    // Scores from one scenario go together. With only one, all that varies is the negotiation.
    const cluster = scenarios.length > 1 ? scenario : negotiation;
    for (const row of opponents ? rows.slice(0, 1) : rows) {
      const clusters = this.#scores.get(row.negotiator);
      if (!clusters?.has(cluster)) clusters?.set(cluster, []);
      clusters?.get(cluster)?.push(row[column]);
      this.#onRow?.(row);
    }
  }

  result(): NegotiationTournamentResult {
    const { seed, column, statistic } = this.#options;
    const ranking = [...this.#scores].map(([agent, byCluster]): NegotiatorStanding => {
      const clusters = [...byCluster.values()];
      const measured = clusters.map((scores) => scores.filter((score) => !Number.isNaN(score)));
      const random = new Random(seed).fork("intervals");
      const { estimate, low, high } = clusterInterval(measured, {
        random,
        statistic: STATISTIC[statistic],
      });
      const faults = this.#faults.countOf(agent);
      return { agent, score: estimate, low, high, runs: clusters.flat().length, faults };
    });
    return {
      seed,
      negotiations: this.#negotiations,
      agreements: this.#agreements,
      column,
      statistic,
      ranking: ranking.sort((a, b) => b.score - a.score),
      faults: this.#faults.count,
      faultExamples: this.#faults.examples.map(({ agent, world, kind, message, stack }) => {
        return { agent, negotiation: world, kind, message, stack };
      }),
    };
  }
}
