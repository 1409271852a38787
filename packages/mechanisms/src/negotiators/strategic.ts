import type { UFun } from "@haggle/preferences";
import * as acceptance from "../components/acceptance.js";
import {
  type TitForTatOptions,
  type TopOptions,
  titForTatSchema,
  topSchema,
} from "../components/levels.js";
import * as offering from "../components/offering.js";
import { frequency } from "../components/opponent-models.js";
import { ModularNegotiator } from "./modular.js";

/** Offers and accepts only its best outcome. */
export class ToughNegotiator<Outcome extends object> extends ModularNegotiator<Outcome> {
  constructor(ufun: UFun<Outcome>) {
    super(ufun, { offering: offering.best(), acceptance: acceptance.best() });
  }
}

/** Stays among its top outcomes. */
export class TopFractionNegotiator<Outcome extends object> extends ModularNegotiator<Outcome> {
  static readonly params = topSchema;

  constructor(ufun: UFun<Outcome>, options: TopOptions = {}) {
    super(ufun, { offering: offering.top(options), acceptance: acceptance.top(options) });
  }
}

/** Concedes one outcome for each new offer that it gets, and ignores time (de Jonge 2022). */
export class MiCRONegotiator<Outcome extends object> extends ModularNegotiator<Outcome> {
  constructor(ufun: UFun<Outcome>) {
    super(ufun, { offering: offering.micro(), acceptance: acceptance.micro() });
  }
}

/** Concedes as much as the partner has, taking the game to be zero-sum. */
export class NaiveTitForTatNegotiator<Outcome extends object> extends ModularNegotiator<Outcome> {
  static readonly params = titForTatSchema;

  constructor(ufun: UFun<Outcome>, options: TitForTatOptions = {}) {
    super(ufun, {
      offering: offering.titForTat(options),
      acceptance: acceptance.titForTat(options),
    });
  }
}

/** Matches the partner's progress towards the estimated Nash point (Baarslag et al. 2013). */
export class NiceTitForTatNegotiator<Outcome extends object> extends ModularNegotiator<Outcome> {
  constructor(ufun: UFun<Outcome>) {
    super(ufun, {
      offering: offering.towardsNash(),
      acceptance: acceptance.combi(),
      model: frequency(),
    });
  }
}

/** Blends time with the partner's behaviour (Keskin, Çakan and Aydoğan 2021). Utilities are 0 to 1. */
export class HybridNegotiator<Outcome extends object> extends ModularNegotiator<Outcome> {
  constructor(ufun: UFun<Outcome>) {
    super(ufun, { offering: offering.hybrid(), acceptance: acceptance.next() });
  }
}

/** Concedes, accepting better offers than the last that it accepted (Mohammad 2023). */
export class CABNegotiator<Outcome extends object> extends ModularNegotiator<Outcome> {
  constructor(ufun: UFun<Outcome>) {
    super(ufun, { offering: offering.inOrder(), acceptance: acceptance.improving() });
  }
}

/** Concedes, accepting offers no worse than the last that it accepted. */
export class CANNegotiator<Outcome extends object> extends ModularNegotiator<Outcome> {
  constructor(ufun: UFun<Outcome>) {
    super(ufun, {
      offering: offering.inOrder(),
      acceptance: acceptance.improving({ strictly: false }),
    });
  }
}

/** Concedes, accepting any rational offer. */
export class CARNegotiator<Outcome extends object> extends ModularNegotiator<Outcome> {
  constructor(ufun: UFun<Outcome>) {
    super(ufun, { offering: offering.inOrder(), acceptance: acceptance.rational() });
  }
}
