import { HaggleError, show } from "@haggle/core";
import { type Contract, type Negotiator, type Notice, SCML2020Agent } from "@haggle/scml-2020";
import type { NMI } from "@haggle/scml-oneshot";
import { AGENT_KIND, type AgentKind, type Breach } from "@haggle/world";
import { z } from "zod";
import { Plan } from "./plan.js";
import {
  type Hooks,
  type NegotiationStrategy,
  readOptions,
  type SigningStrategy,
  type Strategies,
} from "./strategy.js";

const ROLES = [
  "prediction",
  "executionRate",
  "trading",
  "signing",
  "production",
  "negotiation",
] as const;

const strategy = z.custom(
  (value) => typeof value === "function",
  "must be a strategy, as in production.supplyDriven()",
);
const strategiesSchema = z.strictObject(
  Object.fromEntries(ROLES.map((role) => [role, strategy.optional()])),
);

/** The strategies at work for one agent. */
interface Parts {
  readonly all: readonly Hooks[];
  readonly signing: ReturnType<SigningStrategy> | undefined;
  readonly negotiation: ReturnType<NegotiationStrategy> | undefined;
}

/** An agent made of strategies. Write `strategies`; in any other callback, call `super`'s too. */
export abstract class ComposedAgent<
  Params extends z.ZodType = z.ZodType,
> extends SCML2020Agent<Params> {
  static override readonly [AGENT_KIND]: AgentKind = {
    game: SCML2020Agent[AGENT_KIND].game,
    required: ["strategies"],
  };

  /** What its strategies share. */
  readonly plan: Plan = new Plan(this.awi, this.random);
  #made: Parts | undefined;
  #playing = false;

  /** Asked once, before the first of them is needed. */
  abstract strategies(): Strategies;

  override beforeStep(): void {
    // An agent that starts afresh in a restored world has contracts that it never heard of.
    if (!this.#playing)
      for (const contract of this.awi.contractsBetween(0, Infinity))
        this.onContractSigned(contract);
    this.#playing = true;
    for (const part of this.#parts.all) part.beforeStep?.();
  }

  override step(): void {
    for (const part of this.#parts.all) part.step?.();
  }

  override respondToNegotiationRequest(initiator: string, nmi: NMI): Negotiator | null {
    const { negotiation } = this.#parts;
    return negotiation ? negotiation.respondToNegotiationRequest(initiator, nmi) : null;
  }

  override signAllContracts(contracts: readonly Contract[]): readonly boolean[] {
    const { signing } = this.#parts;
    return signing ? signing.signAllContracts(contracts) : super.signAllContracts(contracts);
  }

  override onNegotiationSuccess(contract: Contract, nmi: NMI): void {
    for (const part of this.#parts.all) part.onNegotiationSuccess?.(contract, nmi);
  }

  override onNegotiationFailure(partner: string, nmi: NMI): void {
    for (const part of this.#parts.all) part.onNegotiationFailure?.(partner, nmi);
  }

  override onContractSigned(contract: Contract): void {
    for (const part of this.#parts.all) part.onContractSigned?.(contract);
  }

  override onContractCancelled(contract: Contract, rejectors: readonly string[]): void {
    for (const part of this.#parts.all) part.onContractCancelled?.(contract, rejectors);
  }

  override onContractExecuted(contract: Contract): void {
    for (const part of this.#parts.all) part.onContractExecuted?.(contract);
  }

  override onContractBreached(contract: Contract, breaches: readonly Breach[]): void {
    for (const part of this.#parts.all) part.onContractBreached?.(contract, breaches);
  }

  override onAgentBankrupt(agent: string, notices: readonly Notice<Contract>[]): void {
    for (const part of this.#parts.all) part.onAgentBankrupt?.(agent, notices);
  }

  get #parts(): Parts {
    this.#made ??= assemble(this.strategies(), this.plan);
    return this.#made;
  }
}

function assemble(strategies: Strategies, plan: Plan): Parts {
  readOptions(strategiesSchema, strategies, "strategies()");
  const made = new Map<string, Hooks>();
  for (const role of ROLES) {
    const part = strategies[role]?.(plan);
    if (strategies[role] === undefined) continue;
    if (typeof part !== "object" || part === null) {
      const message = `The ${role} strategy must return its callbacks, got ${show(part)}. Call a built-in one, as in production.supplyDriven().`;
      throw new HaggleError("strategy/parts", message);
    }
    made.set(role, part);
  }
  return {
    all: [...made.values()],
    signing: made.get("signing") as Parts["signing"],
    negotiation: made.get("negotiation") as Parts["negotiation"],
  };
}
