// The agent classes that stand in a Haggle world for Python ones.
import { counter, end, skip } from "@haggle/mechanisms";
import {
  type NegotiationState,
  type NMI,
  type Offer,
  OneShotAgent,
  OneShotSyncAgent,
  type Reply,
} from "@haggle/scml-oneshot";
import type { Ending, View } from "@haggle/scml-oneshot/family";
import { type AgentClass, currentSeating } from "@haggle/world";
import type { Host } from "../host/process.js";
import { RemoteSeat } from "../host/seat.js";
import { type Entry, fromWire, type WireReply } from "../protocol.js";

type Base = abstract new () => OneShotAgent;
type Relay = abstract new () => OneShotAgent & { readonly remote: RemoteSeat };

/** Passes on everything that is no decision. */
function relaying(base: Base, host: Host, entry: Entry): Relay {
  abstract class Relaying extends base {
    readonly remote = new RemoteSeat(host, entry, currentSeating<View>());
    readonly #view = currentSeating<View>().view;

    constructor() {
      super();
      this.#view.decideOpenings((partner, state) => this.#open(partner, state));
    }

    /** After an opener's TypeError NegMAS lets the partner open, and a 2026 finalist needs that. */
    #open(partner: string, state: NegotiationState): Reply {
      try {
        return counter(this.propose(partner, state) as Offer);
      } catch (error) {
        if ((error as Error).name !== "TypeError" || !this.#view.opens()) throw error;
        this.#view.guarded(`the opening to ${partner}, who opened instead`, () => {
          throw error;
        });
        return skip();
      }
    }

    override init(): void {
      this.remote.tellMorning();
      this.remote.ask(["init"]);
    }

    override beforeStep(): void {
      this.remote.tellMorning();
      this.remote.tell(["open", this.negotiators]);
      this.remote.tell(["before_step"]);
    }

    override onNegotiationStart(partner: string): void {
      this.remote.tell(["start", partner]);
    }

    override onNegotiationEnd(partner: string, { status, step }: NegotiationState): void {
      this.remote.tell(["end", partner, status as Ending, step]);
    }

    override onNegotiationSuccess(_: unknown, { partner }: NMI): void {
      this.remote.tell(["success", partner]);
    }

    override onNegotiationFailure(partner: string, { issues }: NMI): void {
      this.remote.tell(["failure", partner, issues.time.min < this.awi.currentStep]);
    }

    override step(): void {
      try {
        this.remote.ask(["step"]);
      } finally {
        if (this.awi.currentStep === this.awi.nSteps - 1) this.remote.leave();
      }
    }
  }
  return Relaying;
}

/** Each turn crosses to the agent's own negotiator, so any agent can play this way. */
export function turnByTurn(host: Host, entry: Entry): AgentClass<OneShotAgent> {
  return class extends relaying(OneShotAgent, host, entry) {
    propose(partner: string, state: NegotiationState): Offer | null {
      const reply = this.respond(partner, state);
      return reply.type === "counter" ? reply.offer : null;
    }

    override respond(partner: string, { step }: NegotiationState): Reply {
      return replyOf(this.remote.ask(["turn", partner, step]) as WireReply | undefined) ?? end();
    }
  };
}

/** Haggle's controller does the waiting, and only the agent's own decisions cross. */
export function synchronous(host: Host, entry: Entry): AgentClass<OneShotAgent> {
  const base = relaying(
    OneShotSyncAgent,
    host,
    entry,
  ) as unknown as abstract new () => OneShotSyncAgent & InstanceType<Relay>;
  return class extends base {
    firstProposals(): Map<string, Offer | null> {
      const offers = (this.remote.ask(["first_proposals"]) ?? []) as [string, unknown][];
      return new Map(offers.map(([partner, offer]) => [partner, fromWire(offer)]));
    }

    counterAll(
      _: unknown,
      states: ReadonlyMap<string, NegotiationState>,
    ): Map<string, Reply | null> {
      const steps = [...states].map(([partner, { step }]) => [partner, step] as const);
      const replies = (this.remote.ask(["counter_all", steps]) ?? []) as [
        string,
        WireReply | null,
      ][];
      return new Map(replies.map(([partner, reply]) => [partner, replyOf(reply)]));
    }
  };
}

function replyOf(reply: WireReply | null | undefined): Reply | null {
  if (!reply) return null;
  return reply[0] === "counter" ? counter(fromWire(reply[1])) : ({ type: reply[0] } as Reply);
}
