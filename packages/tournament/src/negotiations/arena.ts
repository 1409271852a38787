import {
  type Analysis,
  type AnyOutcome,
  analyze,
  type NegotiationScenario,
  type Optimality,
  type UFun,
} from "@haggle/preferences";

/** Past this many outcomes, the optimality columns are left empty. */
const MAX_ANALYSED = 1_000_000;

const UNMEASURED: Optimality = {
  pareto: Number.NaN,
  nash: Number.NaN,
  kalai: Number.NaN,
  kalaiSmorodinsky: Number.NaN,
  maxWelfare: Number.NaN,
};

/** A scenario, made ready for scoring. */
export class Arena {
  readonly scenario: NegotiationScenario;
  /** By party. Each has a finite reserved value. */
  readonly ufuns: readonly UFun[];
  readonly #analysis: Analysis<AnyOutcome> | undefined;
  readonly #measured = new Map<string, Optimality>();

  constructor(scenario: NegotiationScenario, normalize: boolean) {
    this.scenario = scenario;
    this.ufuns = scenario.parties.map(({ ufun }) => {
      const scaled = normalize ? ufun.normalize() : ufun;
      const finite = Number.isFinite(scaled.reservedValue);
      return finite ? scaled : scaled.withReservedValue(scaled.minmax()[0]);
    });
    const small = scenario.outcomeSpace.discretize().cardinality <= MAX_ANALYSED;
    this.#analysis = small ? analyze(this.ufuns) : undefined;
  }

  /** How near an agreement, or the lack of one, comes to each ideal before any discount. */
  optimality(agreement: AnyOutcome | null): Optimality {
    const utilities = this.ufuns.map((ufun) => ufun.evaluate(agreement));
    const key = String(utilities);
    const measures = this.#measured.get(key) ?? this.#analysis?.optimality(utilities) ?? UNMEASURED;
    if (this.scenario.outcomeSpace.cardinality <= MAX_ANALYSED) this.#measured.set(key, measures);
    return measures;
  }
}
