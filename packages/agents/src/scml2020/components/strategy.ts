import { validate } from "@haggle/core";
import type { Contract, Negotiator, SCML2020Agent } from "@haggle/scml-2020";
import type { NMI } from "@haggle/scml-oneshot";
import type { z } from "zod";
import type { Plan } from "./plan.js";

type Hook =
  | "beforeStep"
  | "step"
  | "onNegotiationSuccess"
  | "onNegotiationFailure"
  | "onContractSigned"
  | "onContractCancelled"
  | "onContractExecuted"
  | "onContractBreached"
  | "onAgentBankrupt";

/** The callbacks of its agent that a strategy wants to hear. */
export type Hooks = Partial<Pick<SCML2020Agent, Hook>>;

/** A strategy is a value: given an agent's plan, it returns its callbacks for that agent. */
export type Strategy<Decisions = unknown> = (plan: Plan) => Hooks & Decisions;

/** The part of a composed agent that chooses which contracts to sign. */
export type SigningStrategy = Strategy<{
  signAllContracts(contracts: readonly Contract[]): readonly boolean[];
}>;

/** The part of a composed agent that requests negotiations, and answers requests. */
export type NegotiationStrategy = Strategy<{
  respondToNegotiationRequest(initiator: string, nmi: NMI): Negotiator | null;
}>;

/** An agent's strategies. They hear each callback in this order, and any can be left out. */
export interface Strategies {
  /** Sets the expected units and the prices. */
  readonly prediction?: Strategy;
  /** Sets `executionRate`. */
  readonly executionRate?: Strategy;
  /** Keeps the needed and the secured units. */
  readonly trading?: Strategy;
  /** Without one, it signs everything. */
  readonly signing?: SigningStrategy;
  readonly production?: Strategy;
  /** Without one, it asks nobody and declines all. */
  readonly negotiation?: NegotiationStrategy;
}

export function readOptions<Schema extends z.ZodType>(
  schema: Schema,
  options: unknown,
  strategy: string,
): z.output<Schema> {
  return validate(schema, options, { code: "strategy/options", subject: `${strategy} options` });
}
