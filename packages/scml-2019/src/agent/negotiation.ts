import type { Json } from "@haggle/core";
import type { SAOParty, SingleTextNegotiator } from "@haggle/mechanisms";
import type { Offer } from "../market/agenda.js";
import type { CFP } from "../market/cfp.js";
import type { MechanismName } from "../scenario/settings.js";

/** Whoever speaks for an agent in one negotiation. Any negotiator of `haggle/mechanisms` will do. */
export type Negotiator = SAOParty<Offer> | SingleTextNegotiator<Offer>;

/** How to negotiate. */
export interface RequestOptions {
  /** One of the world's `mechanisms`. Default: the first. */
  readonly mechanism?: MechanismName;
  /** A note for the publisher, who sees it unless the world strips annotations. */
  readonly annotation?: Json;
}

/** A negotiation as one side knows it. Every callback about it gets the same object. */
export interface Negotiation {
  readonly cfp: CFP;
  readonly partner: string;
  readonly buyer: string;
  readonly seller: string;
  readonly mechanism: MechanismName;
  /** The requester's note, or `null`. */
  readonly annotation: Json;
}
