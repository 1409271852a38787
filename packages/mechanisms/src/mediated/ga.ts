import { explainPromise, HaggleError, show, validate } from "@haggle/core";
import { z } from "zod";
import { readSaved, savedOutcome } from "../base/checkpoint.js";
import { Mechanism } from "../base/mechanism.js";
import { type MechanismOptions, refuseUnknownOptions } from "../base/options.js";
import { distinct, keyOf } from "../base/outcome-key.js";
import type { MechanismState } from "../base/participant.js";
import { type Breeding, undominated, uniformCrossover } from "./genetic-operators.js";
import type { GANegotiator } from "./voter.js";

/** The population of a `GAMechanism`, and how it breeds. */
export interface GAOptions<Outcome extends object> extends MechanismOptions<Outcome> {
  /** Default 100, or the size of `population`. At most 10,000. */
  readonly nPopulation?: number;
  /** The chance that a child is a mutant. Default 0.1. */
  readonly mutateRate?: number;
  /** The first generation. Default: distinct random outcomes. */
  readonly population?: readonly Outcome[];
  /** Default: each issue from either parent. */
  readonly crossover?: (mother: Outcome, father: Outcome, breeding: Breeding<Outcome>) => Outcome;
  /** Default: a crossover with a random outcome. */
  readonly mutate?: (parent: Outcome, breeding: Breeding<Outcome>) => Outcome;
  /**
   * Who survives and breeds. `ranks[member][party]` is 0 for that party's best. Default: the
   * dominant members.
   */
  readonly select?: (
    members: readonly Outcome[],
    ranks: readonly (readonly number[])[],
    breeding: Breeding<Outcome>,
  ) => readonly Outcome[];
}

/** A `GAMechanism` between two generations. */
export interface GAState<Outcome> extends MechanismState<Outcome> {
  readonly dominantOutcomes: readonly Outcome[];
}

const MAX_POPULATION = 10_000;
const OPTIONS = ["nPopulation", "mutateRate", "population", "crossover", "mutate", "select"];

/**
 * A mediator evolves a population towards the Pareto frontier, and learns only how each party
 * sorts it. It never agrees: it runs to its limit, and leaves `dominantOutcomes`.
 */
export class GAMechanism<Outcome extends object> extends Mechanism<
  Outcome,
  GAState<Outcome>,
  GANegotiator<Outcome>
> {
  readonly #size: number;
  readonly #mutateRate: number;
  readonly #operators: Required<Pick<GAOptions<Outcome>, "crossover" | "mutate" | "select">>;
  #population: readonly Outcome[];
  #dominant: readonly Outcome[] = [];

  constructor(options: GAOptions<Outcome>) {
    refuseUnknownOptions(options, OPTIONS);
    super(options);
    const schema = z.object({
      nPopulation: z.int().min(2).max(MAX_POPULATION).optional(),
      mutateRate: z.number().min(0).max(1).default(0.1),
      population: z.array(savedOutcome(this.outcomeSpace)).min(1).max(MAX_POPULATION).optional(),
    });
    const given = validate(schema, options, { code: "mechanism/options", subject: "GA options" });
    const { crossover = uniformCrossover, select = undominated } = options;
    const mutate: GAOptions<Outcome>["mutate"] = (parent, breeding) =>
      crossover(parent, this.outcomeSpace.sample(this.random), breeding);
    this.#operators = { crossover, select, mutate: options.mutate ?? mutate };
    this.#size = given.nPopulation ?? given.population?.length ?? 100;
    this.#mutateRate = given.mutateRate;
    this.#population = given.population
      ? this.#copies(given.population)
      : this.outcomeSpace.sampleMany(this.#size, this.random, { distinct: true, allowFewer: true });
  }

  get state(): GAState<Outcome> {
    return { ...this.commonState, dominantOutcomes: this.dominantOutcomes };
  }

  /** The members of the last generation sorted that no other outranked for every party. */
  get dominantOutcomes(): Outcome[] {
    return this.#copies(this.#dominant);
  }

  /** The generation that the next step will sort. */
  get population(): Outcome[] {
    return this.#copies(this.#population);
  }

  protected override get requiredMethods(): readonly string[] {
    return ["sort"];
  }

  protected playStep(): "played" {
    const members = distinct(this.outcomeSpace, this.#population);
    const memberOf = new Map(members.map((each, at) => [keyOf(this.outcomeSpace, each), at]));
    // Ties fall as the list is ordered, so a fixed order would shelter a weakly dominated member for good.
    const shown = this.random.shuffled(members);
    const byParty = this.poll((each) => (this.result ? [] : this.#ranks(each, shown, memberOf)));
    if (this.result !== null) return "played";

    const ranks = members.map((_, member) => byParty.map((own) => own[member]));
    this.#dominant = undominated(members, ranks);
    const breeding = { outcomeSpace: this.outcomeSpace, random: this.random };
    const chosen = this.#operators.select(this.#copies(members), ranks, breeding);
    const parents = chosen.map((parent) => this.#admit(parent, "select"));
    if (parents.length === 0) throw new HaggleError("ga/operator", "select left no survivor.");
    const next = [...parents];
    while (next.length < this.#size) next.push(this.#child(parents, breeding));
    this.#population = next;
    return "played";
  }

  protected override saveProtocol(): unknown {
    return { population: this.#population, dominant: this.#dominant };
  }

  protected override loadProtocol(saved: unknown): void {
    const outcomes = z.array(savedOutcome(this.outcomeSpace));
    const schema = z.strictObject({ population: outcomes.min(1), dominant: outcomes });
    ({ population: this.#population, dominant: this.#dominant } = readSaved(schema, saved));
  }

  /** Each member's place in one party's order. */
  #ranks(
    negotiator: GANegotiator<Outcome>,
    members: readonly Outcome[],
    memberOf: ReadonlyMap<string, number>,
  ): number[] {
    const sorted = negotiator.sort(this.#copies(members));
    const ranks = members.map(() => -1);
    if (Array.isArray(sorted) && sorted.length === members.length) {
      for (const [rank, outcome] of sorted.entries()) {
        const member = memberOf.get(keyOf(this.outcomeSpace, Object(outcome)));
        if (member !== undefined) ranks[member] = rank;
      }
    }
    if (ranks.includes(-1)) {
      const rule = `sort must return each of its ${members.length} outcomes once, got ${show(sorted)}`;
      this.finish("invalid-reply", null, explainPromise(sorted) ?? rule);
    }
    return ranks;
  }

  #child(parents: readonly Outcome[], breeding: Breeding<Outcome>): Outcome {
    const { random, outcomeSpace } = breeding;
    const first = random.integer(0, parents.length - 1);
    const mother = outcomeSpace.copy(parents[first]);
    if (parents.length === 1 || random.chance(this.#mutateRate)) {
      return this.#admit(this.#operators.mutate(mother, breeding), "mutate");
    }
    const father = parents[(first + random.integer(1, parents.length - 1)) % parents.length];
    const child = this.#operators.crossover(mother, outcomeSpace.copy(father), breeding);
    return this.#admit(child, "crossover");
  }

  #admit(candidate: Outcome, operator: string): Outcome {
    const outcome = this.outcomeSpace.admit(candidate);
    if (outcome) return outcome;
    const objection = this.outcomeSpace.objection(candidate);
    throw new HaggleError("ga/operator", `${operator} left the outcome space: ${objection}.`);
  }

  #copies(outcomes: readonly Outcome[]): Outcome[] {
    return outcomes.map((outcome) => this.outcomeSpace.copy(outcome));
  }
}
