// Negotiators that take no notice of utility. They can agree below their reserved value.
import { HaggleError } from "@haggle/core";
import type { UFun } from "@haggle/preferences";
import { z } from "zod";
import { keyOf } from "../base/outcome-key.js";
import type { NegotiationView } from "../base/participant.js";
import { checkListed, drawFrom } from "../components/listed.js";
import * as offering from "../components/offering.js";
import { readOptions, share } from "../components/options.js";
import { accept, end, type Reply, reject } from "../reply.js";
import type { SAONegotiator, SAOOfferState, SAOParty } from "../sao/negotiator.js";
import { ModularNegotiator } from "./modular.js";

export interface RandomOptions {
  /** Default 0.15. */
  readonly pAccept?: number;
  /** Default 0.1. It rejects otherwise. */
  readonly pEnd?: number;
}

const randomSchema = z
  .strictObject({ pAccept: share.default(0.15), pEnd: share.default(0.1) })
  .refine(({ pAccept, pEnd }) => pAccept + pEnd <= 1, "must have pAccept + pEnd at most 1");

/** Offers and answers at random. */
export class RandomNegotiator<Outcome extends object> extends ModularNegotiator<Outcome> {
  static readonly params = randomSchema;

  constructor(ufun: UFun<Outcome>, options: RandomOptions = {}) {
    const { pAccept, pEnd } = readOptions(randomSchema, options, new.target.name);
    super(ufun, {
      offering: offering.random(),
      acceptance: (self) => () => {
        const draw = self.negotiation.random.next();
        return draw < pEnd ? "end" : draw < pEnd + pAccept;
      },
      rational: false,
    });
  }
}

/** Offers at random, and accepts everything. */
export class NiceNegotiator<Outcome extends object> extends ModularNegotiator<Outcome> {
  constructor(ufun: UFun<Outcome>) {
    super(ufun, { offering: offering.random(), acceptance: () => () => true, rational: false });
  }
}

export interface LimitedOutcomesOptions<Outcome> {
  /** What it may accept. With no list, it accepts anything half of the time. */
  readonly acceptable?: readonly Outcome[];
  /** The chance of accepting each of `acceptable`, or one chance for all. Default 1. */
  readonly probabilities?: number | readonly number[];
  /** The chance of ending in each turn. Default 0. */
  readonly pEnding?: number;
}

const outcomes = z.array(z.looseObject({})).optional();
const acceptorSchema = z.strictObject({
  acceptable: outcomes,
  probabilities: z.union([share, z.array(share)]).optional(),
  pEnding: share.default(0),
});

/** Accepts the outcomes on a list, and never proposes. It needs no utility function. */
export class LimitedOutcomesAcceptor<Outcome extends object> implements SAOParty<Outcome> {
  readonly #options: LimitedOutcomesOptions<Outcome>;
  #answer: (offer: Outcome) => Reply<Outcome> = end;

  constructor(options: LimitedOutcomesOptions<Outcome> = {}) {
    const { acceptable, probabilities } = readOptions(acceptorSchema, options, new.target.name);
    if (Array.isArray(probabilities) && probabilities.length !== acceptable?.length) {
      const message = "probabilities must have one entry for each acceptable outcome.";
      throw new HaggleError("negotiator/options", message);
    }
    this.#options = options;
  }

  onJoin({ outcomeSpace, random }: NegotiationView<Outcome>): void {
    const { acceptable, probabilities = acceptable ? 1 : 0.5, pEnding = 0 } = this.#options;
    const chanceAt = (at: number): number =>
      typeof probabilities === "number" ? probabilities : probabilities[at];
    checkListed(outcomeSpace, acceptable ?? []);
    const chances = new Map(
      acceptable?.map((each, at) => [keyOf(outcomeSpace, each), chanceAt(at)]),
    );
    this.#answer = (offer) => {
      if (random.chance(pEnding)) return end();
      const chance = acceptable ? (chances.get(keyOf(outcomeSpace, offer)) ?? 0) : chanceAt(0);
      return random.chance(chance) ? accept() : reject();
    };
  }

  respond({ currentOffer }: SAOOfferState<Outcome>): Reply<Outcome> {
    return this.#answer(currentOffer);
  }
}

/** Also proposes: any of `proposable`, which defaults to `acceptable`, and then to everything. */
export class LimitedOutcomesNegotiator<Outcome extends object>
  extends LimitedOutcomesAcceptor<Outcome>
  implements SAONegotiator<Outcome>
{
  readonly #proposable: readonly Outcome[] | undefined;
  #draw: () => Outcome | null = () => null;

  constructor({
    proposable,
    ...options
  }: LimitedOutcomesOptions<Outcome> & { readonly proposable?: readonly Outcome[] } = {}) {
    super(options);
    readOptions(z.object({ proposable: outcomes }), { proposable }, new.target.name);
    this.#proposable = proposable ?? options.acceptable;
  }

  override onJoin(negotiation: NegotiationView<Outcome>): void {
    super.onJoin(negotiation);
    this.#draw = drawFrom(negotiation, this.#proposable);
  }

  propose(): Outcome | null {
    return this.#draw();
  }
}
