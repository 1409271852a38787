import { show } from "@haggle/core";
import { Agenda, type NMI, type Range } from "@haggle/scml-oneshot";
import { LIMITS } from "@haggle/scml-oneshot/family";
import type { Factory } from "../engine/factory.js";
import type { Subject } from "../engine/negotiation.js";
import { type Refusal, readSpan, refuse, type Span, type Verdict } from "../verdict.js";
import { type Controller, isNegotiator, type Negotiator } from "./negotiator.js";

/** What an agent asks to negotiate about. */
export interface RequestTerms {
  /** Whether the agent that asks is the buyer. */
  readonly isBuy: boolean;
  /** Default: its input when buying, and its output when selling. */
  readonly product?: number;
  readonly quantity: Span;
  /** The day of delivery. */
  readonly time: Span;
  readonly unitPrice: Span;
}

/** A negotiator, or what makes one once the partner has accepted. */
export type NegotiatorSource = Negotiator | ((nmi: NMI) => Negotiator);

/** A request to one partner. */
export interface NegotiationRequest extends RequestTerms {
  readonly partner: string;
  readonly negotiator: NegotiatorSource;
}

/** A request to several. It takes a `controller`, or a `negotiator` that makes one for each. */
export interface NegotiationsRequest extends RequestTerms {
  /** Default: every factory that sells its input, or buys its output. */
  readonly partners?: readonly string[];
  readonly controller?: Controller;
  readonly negotiator?: NegotiatorSource;
}

/** It is `ok` if any partner accepted. */
export type RequestResult = Verdict & {
  readonly negotiations: readonly NMI[];
  /** By partner, why each of the others did not. */
  readonly refusals: ReadonlyMap<string, Refusal>;
};

const TERMS = ["isBuy", "product", "quantity", "time", "unitPrice", "negotiator"];
export const SINGLE_KEYS = [...TERMS, "partner"];
export const MANY_KEYS = [...TERMS, "partners", "controller"];

export function readSubject(caller: Factory, terms: RequestTerms): Subject | Refusal {
  const { level, market } = caller;
  const { isBuy, product = isBuy ? level : level + 1 } = terms;
  if (typeof isBuy !== "boolean")
    return refuse("bad-argument", `isBuy must be true or false, got ${show(isBuy)}.`);
  const [usual, other] = isBuy ? [level, level + 1] : [level + 1, level];
  const either = market.settings[isBuy ? "allowBuyingOutput" : "allowSellingInput"];
  if (product !== usual && !(either && product === other)) {
    const allowed = `${isBuy ? "buys" : "sells"} product ${either ? `${level} or ${level + 1}` : usual}`;
    return refuse("wrong-product", `This factory ${allowed}, not ${show(product)}.`);
  }

  const quantity = readIssue("quantity", terms.quantity, LIMITS.quantity);
  if ("ok" in quantity) return quantity;
  const unitPrice = readIssue("unitPrice", terms.unitPrice, LIMITS.price);
  if ("ok" in unitPrice) return unitPrice;
  const time = readIssue("time", terms.time, LIMITS.quantity, market.day);
  if ("ok" in time) return time;
  return { isBuy, product, agenda: new Agenda({ quantity, time, unitPrice }, true) };
}

function readIssue(name: string, span: Span, most: number, today?: number): Range | Refusal {
  const range = readSpan(name, span);
  if ("ok" in range) return range;
  if (today !== undefined && range.min < today)
    return refuse("past-day", `${name} starts on day ${range.min}, and today is ${today}.`);
  if (range.min >= 0 && range.max <= most) return range;
  return refuse("bad-argument", `${name} must lie within 0 to ${most}, got ${show(span)}.`);
}

export function readController({
  controller,
  negotiator,
}: NegotiationsRequest): Controller | Refusal {
  if (controller !== undefined && negotiator !== undefined)
    return refuse("bad-argument", "Pass a controller or a negotiator, not both.");
  if (typeof controller?.negotiator === "function") return controller;
  if (controller !== undefined)
    return refuse(
      "bad-argument",
      `A controller has negotiator(partner, nmi), got ${show(controller)}.`,
    );
  if (typeof negotiator === "function") return { negotiator: (_, nmi) => negotiator(nmi) };
  if (isNegotiator(negotiator)) return { negotiator: () => negotiator };
  const reason = `negotiator must have propose() and respond(), or be a function that makes one, got ${show(negotiator)}.`;
  return refuse("bad-argument", reason);
}
