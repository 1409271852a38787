import { HaggleError, type Random, validate } from "@haggle/core";
import {
  type Contract,
  type NegotiationState,
  type NMI,
  type Offer,
  type OfferState,
  OneShotAgent,
  type OneShotAWI,
  OneShotPolicy,
  type Reply,
} from "@haggle/scml-oneshot";
import type { Decision } from "@haggle/scml-oneshot/family";
import { type AgentClass, checkEntrant } from "@haggle/world";
import { z } from "zod";
import { type ActionManager, decodeChecked, flexibleActions } from "./actions.js";
import type { Context } from "./context/context.js";
import { positionOf, roleOf } from "./context/places.js";
import { MANAGER_OPTIONS } from "./environment.js";
import { flexibleObservations, type ObservationManager } from "./observations.js";

/** A policy with what it was trained on. The managers default as they do in an environment. */
export interface TrainedPolicy<Observation = number[], Action = ArrayLike<number>> {
  readonly context: Context;
  readonly observations?: ObservationManager<Observation>;
  readonly actions?: ActionManager<Action>;
  /** `random` is a stream of the seat's, for a policy that samples its actions. */
  act(observation: Observation, random: Random): Action;
}

const act = z.custom((value) => typeof value === "function", "must be a function");
const argumentsSchema = z.object({
  policies: z.array(MANAGER_OPTIONS.required({ context: true }).extend({ act })).min(1),
  options: z.strictObject({ fallback: z.unknown().optional() }),
});

/**
 * An agent class that plays trained policies. A seat gets the first whose context contains it; else
 * the first that was trained in its role; else `fallback`.
 */
export function policyAgent<Observation = number[], Action = ArrayLike<number>>(
  policies: readonly TrainedPolicy<Observation, Action>[],
  options: { readonly fallback?: AgentClass<OneShotAgent> } = {},
): new () => OneShotAgent {
  validate(
    argumentsSchema,
    { policies, options },
    { code: "agent/argument", subject: "arguments for policyAgent" },
  );
  const seated = policies.map((policy) => ({
    context: policy.context,
    // The defaults are what the type parameters default to.
    observations: policy.observations ?? (flexibleObservations(policy.context) as never),
    actions: policy.actions ?? (flexibleActions(policy.context) as never),
    act: policy.act.bind(policy),
  }));
  return agentOf(seated, options.fallback);
}

/** A policy with its managers, and as much of its context as it takes to seat it. */
export interface SeatedPolicy<Observation, Action>
  extends Required<Omit<TrainedPolicy<Observation, Action>, "context">> {
  readonly context: Pick<Context, "roles" | "contains">;
}

export function agentOf<Observation, Action>(
  policies: readonly SeatedPolicy<Observation, Action>[],
  otherwise: AgentClass<OneShotAgent> | undefined,
): new () => OneShotAgent {
  const fallback = otherwise && checkEntrant(otherwise, "oneshot").agent;
  const players = policies.map(playerOf);
  const contexts = policies.map(({ context }) => context);
  return class PolicyAgent extends DelegatingAgent {
    protected readonly delegate = new (
      players[matching(contexts, this.awi)] ??
      fallback ??
      unmatched(this.awi)
    )();
  };
}

function matching(
  contexts: readonly Pick<Context, "roles" | "contains">[],
  awi: OneShotAWI,
): number {
  const exact = contexts.findIndex((context) => context.contains(awi));
  const role = roleOf(positionOf(awi));
  return exact >= 0 ? exact : contexts.findIndex(({ roles }) => roles.includes(role));
}

function unmatched(awi: OneShotAWI): never {
  throw new HaggleError(
    "agent/no-policy",
    `No policy was trained as a ${roleOf(positionOf(awi))}. Add one, or give the agent a fallback.`,
  );
}

function playerOf<Observation, Action>(
  policy: SeatedPolicy<Observation, Action>,
): AgentClass<OneShotAgent> {
  const { observations, actions } = policy;
  return class extends OneShotPolicy<Decision> {
    readonly #encode = observations.createEncoder();
    readonly #sampling = this.random.fork("policy");

    override encodeState(offers: Decision["offers"], states: Decision["states"]): Decision {
      return {
        awi: this.awi,
        partners: this.activeNegotiators,
        offers,
        states,
        random: this.random,
      };
    }

    act(decision: Decision): ReadonlyMap<string, Reply | null> {
      return decodeChecked(actions, policy.act(this.#encode(decision), this.#sampling), decision);
    }
  };
}

/** Leaves everything to another agent in the same seat. */
abstract class DelegatingAgent extends OneShotAgent {
  protected abstract readonly delegate: OneShotAgent;

  override init(): void {
    this.delegate.init();
  }

  override beforeStep(): void {
    this.delegate.beforeStep();
  }

  override step(): void {
    this.delegate.step();
  }

  propose(partner: string, state: NegotiationState): Offer | null {
    return this.delegate.propose(partner, state);
  }

  override respond(partner: string, state: OfferState): Reply {
    return this.delegate.respond(partner, state);
  }

  override onNegotiationStart(partner: string, state: NegotiationState): void {
    this.delegate.onNegotiationStart(partner, state);
  }

  override onNegotiationEnd(partner: string, state: NegotiationState): void {
    this.delegate.onNegotiationEnd(partner, state);
  }

  override onNegotiationSuccess(contract: Contract, nmi: NMI): void {
    this.delegate.onNegotiationSuccess(contract, nmi);
  }

  override onNegotiationFailure(partner: string, nmi: NMI): void {
    this.delegate.onNegotiationFailure(partner, nmi);
  }
}
