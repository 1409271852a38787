import { clamp, type Random } from "@haggle/core";
import { type AnyOutcome, requireListable } from "../outcomes/outcome-space.js";
import { requireRandom } from "../require-random.js";
import { Distribution } from "./distribution.js";
import { MappingUFun } from "./mapping.js";
import {
  type DiscountState,
  refuse,
  requireKnown,
  requireList,
  sharedSpace,
  type UFunOptions,
} from "./options.js";
import { RESCALED, UFun, WeightedUFun } from "./ufun.js";

/** A function that gives each outcome a distribution. As a `UFun` it gives the expected utility. */
export abstract class ProbabilisticUFun<Outcome extends object = AnyOutcome> extends UFun<Outcome> {
  protected abstract distributionOf(outcome: Outcome): Distribution;

  /** The expected utilities, as a function that is certain of them. */
  abstract toCrisp(): UFun<Outcome>;

  distribution(outcome: Outcome | null): Distribution {
    if (outcome === null) return Distribution.of(this.reservedValue);
    return this.constraints.every((allows) => allows(outcome))
      ? this.distributionOf(outcome)
      : Distribution.of(-Infinity);
  }

  /** One possible truth: an independent draw for every outcome. */
  sample(random: Random): MappingUFun<Outcome> {
    const { outcomeSpace, reservedValue } = this;
    requireListable(outcomeSpace);
    const utilities = Float64Array.from(outcomeSpace.outcomes(), (outcome) =>
      this.distribution(outcome).sample(random),
    );
    return new MappingUFun({ outcomeSpace, utilities, reservedValue });
  }

  protected utilityOf(outcome: Outcome, _state?: DiscountState): number {
    return this.distributionOf(outcome).mean;
  }
}

export interface ProbabilisticMappingOptions<Outcome extends object> extends UFunOptions<Outcome> {
  /** One for each outcome, in the order of the space. Default: all uniform from 0 to 1. */
  readonly distributions?: readonly (Distribution | number)[];
}

/** A table of independent distributions. */
export class ProbabilisticMappingUFun<
  Outcome extends object = AnyOutcome,
> extends ProbabilisticUFun<Outcome> {
  readonly distributions: readonly Distribution[];

  constructor(options: ProbabilisticMappingOptions<Outcome>) {
    requireKnown(options, ["distributions"]);
    super(options);
    requireListable(this.outcomeSpace);
    const { cardinality } = this.outcomeSpace;
    const {
      distributions = new Array<Distribution>(cardinality).fill(Distribution.uniform(0, 1)),
    } = options;
    if (distributions.length !== cardinality)
      refuse(`There are ${cardinality} outcomes but ${distributions.length} distributions.`);
    this.distributions = requireList("distributions", distributions).map(Distribution.of);
  }

  toCrisp(): MappingUFun<Outcome> {
    const { outcomeSpace, reservedValue } = this;
    return new MappingUFun({ outcomeSpace, reservedValue, utilities: this.utilities() });
  }

  override [RESCALED](scale: number, offset: number, reservedValue: number): UFun<Outcome> {
    const { outcomeSpace, constraints } = this;
    const distributions = this.distributions.map((each) =>
      each.loc === -Infinity ? each : each.times(scale).plus(offset),
    );
    return new ProbabilisticMappingUFun({
      outcomeSpace,
      distributions,
      reservedValue,
      constraints,
    });
  }

  protected distributionOf(outcome: Outcome): Distribution {
    return this.distributions[this.outcomeSpace.indexOf(outcome)] ?? Distribution.of(-Infinity);
  }
}

export interface LocScaleOptions<Outcome extends object>
  extends Omit<UFunOptions<Outcome>, "outcomeSpace"> {
  readonly loc: UFun<Outcome>;
  /** Default: no uncertainty, which makes any function a probabilistic one. */
  readonly scale?: UFun<Outcome>;
  /** Default `"uniform"`. */
  readonly type?: Distribution["type"];
}

/** Distributions whose two parameters are other functions. It takes `loc`'s reserved value by default. */
export class LocScaleUFun<Outcome extends object = AnyOutcome> extends ProbabilisticUFun<Outcome> {
  readonly loc: UFun<Outcome>;
  readonly scale: UFun<Outcome> | undefined;
  readonly type: Distribution["type"];

  constructor(options: LocScaleOptions<Outcome>) {
    requireKnown(options, ["loc", "scale", "type"]);
    const { loc, scale, type = "uniform" } = options;
    const outcomeSpace = sharedSpace(scale ? [loc, scale] : [loc]);
    super({ ...options, outcomeSpace, reservedValue: options.reservedValue ?? loc.reservedValue });
    if (type !== "uniform" && type !== "normal")
      refuse(`type must be "uniform" or "normal", got ${type}.`);
    this.loc = loc;
    this.scale = scale;
    this.type = type;
  }

  toCrisp(): UFun<Outcome> {
    const { loc, scale, reservedValue, constraints } = this;
    const parts =
      scale && this.type === "uniform"
        ? { ufuns: [loc, scale], weights: [1, 0.5] }
        : { ufuns: [loc], weights: [1] };
    return new WeightedUFun({ ...parts, reservedValue, constraints });
  }

  override [RESCALED](scale: number, offset: number, reservedValue: number): UFun<Outcome> {
    const { type, constraints } = this;
    return new LocScaleUFun({
      loc: this.loc[RESCALED](scale, offset, reservedValue),
      scale: this.scale?.scaleBy(scale),
      type,
      constraints,
    });
  }

  protected distributionOf(outcome: Outcome): Distribution {
    const loc = this.loc.evaluate(outcome);
    return loc === -Infinity
      ? Distribution.of(loc)
      : Distribution[this.type](loc, this.scale?.evaluate(outcome) ?? 0);
  }

  protected override findExtremes(): readonly [Outcome, Outcome] {
    return this.toCrisp().extremeOutcomes();
  }
}

/**
 * Makes a function uncertain: each utility becomes a uniform that is `uncertainty` times the range
 * wide, placed at random around it but inside the range.
 */
export function blur<Outcome extends object>(
  ufun: UFun<Outcome>,
  uncertainty: number,
  random: Random,
): ProbabilisticMappingUFun<Outcome> {
  requireRandom(random);
  if (!(uncertainty >= 0 && uncertainty <= 1))
    refuse(`uncertainty must be from 0 to 1, got ${uncertainty}.`);
  const [min, max] = ufun.minmax();
  const width = uncertainty * (max - min);
  const distributions = Array.from(ufun.utilities(), (utility) =>
    utility === -Infinity
      ? utility
      : Distribution.uniform(clamp(utility - width * random.next(), min, max - width), width),
  );
  return new ProbabilisticMappingUFun({
    outcomeSpace: ufun.outcomeSpace,
    reservedValue: ufun.reservedValue,
    distributions,
  });
}
