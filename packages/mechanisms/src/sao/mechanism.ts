import { explainPromise, HaggleError, show } from "@haggle/core";
import { z } from "zod";
import { type MechanismCheckpoint, readSaved, savedOutcome } from "../base/checkpoint.js";
import type { NegotiationResult, TraceEntry } from "../base/events.js";
import { Mechanism, type RunOptions } from "../base/mechanism.js";
import { Numbered } from "../base/numbered.js";
import { refuseUnknownOptions } from "../base/options.js";
import { explainReply, isReplyType, type Reply } from "../reply.js";
import { Awaited, isPromise } from "./awaiting.js";
import type { SAOOfferState, SAOParty, SAOState } from "./negotiator.js";
import { OPTIONS, type Rules, rulesOf, type SAOOptions } from "./options.js";

const METHODS = ["respond"];
const NOBODY = -1;

/**
 * Stacked alternating offers (Aydoğan et al. 2017), for two or more parties. A step is a round in
 * which each has one turn, in joining order. An offer that everyone accepts is the agreement.
 */
export class SAOMechanism<Outcome extends object> extends Mechanism<
  Outcome,
  SAOState<Outcome>,
  SAOParty<Outcome>
> {
  readonly #maxWait: number;
  readonly #rules: Rules;
  #offer: Outcome | null = null;
  /** Whether states can carry the offer itself, and need no copy. */
  #frozen = false;
  #proposer: string | null = null;
  /** The place of the proposer, while its offer counts as its acceptance. */
  #backer = NOBODY;
  /** The places of those who said `accept()`. Two parties seldom need the set. */
  #acceptors: Set<number> | undefined;
  #turn = 0;
  #waits = 0;
  /** Whether anyone has a callback for its partners' moves. */
  #movesHeard = false;
  #async = false;
  #awaited: Awaited | undefined;

  constructor(options: SAOOptions<Outcome>) {
    // A world makes thousands on its bus, all with the same options.
    if (!options.bus) refuseUnknownOptions(options, OPTIONS);
    super(options);
    this.#rules = rulesOf(options);
    this.#maxWait = options.maxWait ?? Infinity;
    if (!(this.#maxWait >= 0)) {
      throw new HaggleError(
        "mechanism/max-wait",
        `maxWait must be at least 0, got ${show(this.#maxWait)}.`,
      );
    }
  }

  /** It spells out `commonState`, because a spread would double the cost of a turn. */
  get state(): SAOState<Outcome> {
    const agreement = this.result?.agreement;
    const state = {
      status: this.status,
      step: this.steps,
      relativeTime: this.relativeTime,
      agreement: agreement ? this.outcomeSpace.copy(agreement) : null,
      currentOffer:
        this.#offer === null || this.#frozen ? this.#offer : this.outcomeSpace.copy(this.#offer),
      currentProposer: this.#proposer,
    };
    return this.limits?.hasClock ? { ...state, time: this.limits.time } : state;
  }

  override add(negotiator: SAOParty<Outcome>, name?: string): this {
    super.add(negotiator, name);
    if (negotiator.onPartnerProposal || negotiator.onPartnerResponse) this.#movesHeard = true;
    return this;
  }

  /** Plays to the end, waiting for each answer that is a promise. Time limits cut a wait short. */
  async runAsync({
    onProgress,
  }: RunOptions<SAOState<Outcome>> = {}): Promise<NegotiationResult<Outcome>> {
    if (this.#async) throw new HaggleError("mechanism/in-play", "runAsync is already under way.");
    this.#async = true;
    try {
      for (;;) {
        this.requireEnd();
        const before = this.steps;
        const result = this.step();
        if (result || !this.#awaited) onProgress?.(this.state);
        if (result) return result;
        if (this.#awaited) await this.#waitFor(this.#awaited);
        // Whatever a waiting party waits for needs the event loop.
        else if (this.steps === before) await new Promise((resolve) => setTimeout(resolve));
      }
    } finally {
      this.#async = false;
    }
  }

  override abort(): NegotiationResult<Outcome> {
    this.#awaited?.interrupt();
    return super.abort();
  }

  override checkpoint(): MechanismCheckpoint {
    if (!this.#awaited) return super.checkpoint();
    const message = "An answer is awaited. Take checkpoints between steps, as in onProgress.";
    throw new HaggleError("mechanism/in-play", message);
  }

  protected override get requiredMethods(): readonly string[] {
    return METHODS;
  }

  /** @internal */
  protected override get recallable(): boolean {
    return this.#offer !== null && this.result === null && this.limits === undefined;
  }

  /** @internal */
  protected override recall(
    step: number,
    { offer, party }: TraceEntry<Outcome>,
  ): SAOState<Outcome> {
    const relativeTime = (step + 1) / (this.nSteps + 1);
    const table = { currentOffer: { ...offer }, currentProposer: party };
    return { status: "running", step, relativeTime, agreement: null, ...table };
  }

  protected playStep(): "played" | "paused" {
    const count = this.negotiators.length;
    while (this.#turn < count) {
      const present = this.isPresent(this.#turn);
      if (present) {
        this.#takeTurn();
        if (this.result !== null) return "played";
        if (this.#waits > 0 || this.#awaited) return "paused";
      }
      this.#turn++;
      if (this.#rules.oneOfferPerStep) {
        this.#turn %= count;
        if (present) return "played";
      } else if (this.#turn < count && this.headcount < 2) return "paused";
    }
    this.#turn = 0;
    return "played";
  }

  protected override unseat(place: number): void {
    this.#acceptors?.delete(place);
    if (this.#backer === place) this.#backer = NOBODY;
    if (this.#turn === place) {
      this.#awaited?.interrupt();
      this.#awaited = undefined;
      this.#waits = 0;
    }
    super.unseat(place);
  }

  protected override saveProtocol(): unknown {
    return {
      offer: this.#offer,
      proposer: this.#proposer,
      backer: this.#backer,
      acceptors: [...(this.#acceptors ?? [])],
      turn: this.#turn,
      waits: this.#waits,
    };
  }

  protected override loadProtocol(saved: unknown): void {
    const place = z
      .int()
      .min(0)
      .max(this.parties.length - 1);
    const schema = z.strictObject({
      offer: savedOutcome(this.outcomeSpace).nullable(),
      proposer: z.string().nullable(),
      backer: place.or(z.literal(NOBODY)),
      acceptors: z.array(place),
      turn: place,
      waits: z.int().min(0),
    });
    const { offer, proposer, backer, acceptors, turn, waits } = readSaved(schema, saved);
    this.#offer = offer;
    this.#proposer = proposer;
    this.#backer = backer;
    this.#acceptors = new Set(acceptors);
    this.#turn = turn;
    this.#waits = waits;
  }

  async #waitFor(awaited: Awaited): Promise<void> {
    const { limits } = this;
    const overdue = (): boolean => {
      limits?.lap(this.speaker);
      return limits?.overdue ?? false;
    };
    this.speaker = this.#turn;
    await awaited.arrival(limits?.hasClock ? overdue : undefined);
    this.speaker = NOBODY;
  }

  #takeTurn(): void {
    this.speaker = this.#turn;
    const negotiator = this.negotiators[this.#turn];
    if (this.#awaited) {
      const { deliver } = this.#awaited;
      if (deliver) this.#awaited = undefined;
      deliver?.();
    } else if (this.#offer !== null) {
      // Its own offer has come round again, so everyone must accept it anew.
      if (this.#backer === this.#turn) this.#back(NOBODY);
      this.#hear(negotiator.respond(this.state as SAOOfferState<Outcome>));
    } else if (negotiator.open) this.#hear(negotiator.open(this.state));
    else this.#askForOffer();
  }

  #hear(answer: Reply<Outcome> | PromiseLike<Reply<Outcome>>): void {
    const reply = answer as Reply<Outcome>;
    const type = reply?.type;
    if (this.#async && isPromise<Reply<Outcome>>(answer)) {
      this.#awaited = Awaited.of(answer, this.#hear.bind(this));
      return;
    }
    this.#waits = type === "wait" ? this.#waits + 1 : 0;
    if ((this.#movesHeard || this.bus.wants("replyMade")) && isReplyType(type)) {
      this.#announceReply(type);
    }
    switch (type) {
      case "accept":
        this.#accept();
        break;
      case "counter":
        this.#table(reply.offer);
        break;
      case "reject":
        this.#askForOffer();
        break;
      case "end":
        this.finish("ended");
        break;
      case "wait":
        if (this.#waits > this.#maxWait) this.finish("too-many-waits");
        break;
      case "skip":
        break;
      case "leave":
        this.unseat(this.#turn);
        break;
      default:
        this.finish("invalid-reply", null, this.#explainPromise(reply) ?? explainReply(reply));
    }
  }

  #accept(): void {
    if (this.#offer === null) {
      this.finish("no-offer");
      return;
    }
    const others = (this.#acceptors?.size ?? 0) - (this.#acceptors?.has(this.#turn) ? 1 : 0);
    if (others + (this.#backer === NOBODY ? 1 : 2) >= this.headcount) {
      this.finish("accepted", this.outcomeSpace.copy(this.#offer));
      return;
    }
    this.#acceptors ??= new Set();
    this.#acceptors.add(this.#turn);
  }

  #askForOffer(): void {
    const negotiator = this.negotiators[this.#turn];
    if (negotiator.propose) this.#table(negotiator.propose(this.state));
    else this.#clearTable();
  }

  #table(candidate: Outcome | null | PromiseLike<Outcome | null>): void {
    if (this.#async && isPromise<Outcome | null>(candidate)) {
      this.#awaited = Awaited.of(candidate, this.#table.bind(this));
      return;
    }
    const numbered =
      this.negotiators[this.#turn].ufun !== undefined &&
      Numbered.indexIn(this.outcomeSpace, candidate) >= 0;
    const offer = numbered ? (candidate as Outcome) : this.#admit(candidate as Outcome | null);
    if (offer === undefined) {
      this.#goWithout(candidate);
      return;
    }

    const party = this.parties[this.#turn];
    this.#offer = offer;
    this.#frozen = numbered;
    this.#proposer = party;
    this.#back(this.#rules.offeringIsAccepting ? this.#turn : NOBODY);
    this.announceOffer(offer);
    if (this.#movesHeard) this.#announceProposal();
  }

  #announceProposal(): void {
    this.#tellOthers((other) => other.onPartnerProposal?.(this.state as SAOOfferState<Outcome>));
  }

  #admit(candidate: Outcome | null): Outcome | undefined {
    if (candidate === null) return undefined;
    if (this.#rules.checkOffers) return this.outcomeSpace.admit(candidate);
    const plausible = typeof candidate === "object" && !isPromise(candidate);
    return plausible ? this.outcomeSpace.copy(candidate) : undefined;
  }

  #goWithout(candidate: unknown): void {
    const promised = this.#explainPromise(candidate);
    if (!this.#rules.endOnNoResponse && !promised) this.#clearTable();
    else if (candidate === null) this.finish("no-offer");
    else this.finish("invalid-offer", null, promised ?? this.outcomeSpace.objection(candidate));
  }

  /** A world, which shares its bus, has no `runAsync` to offer. */
  #explainPromise(answer: unknown): string | undefined {
    const problem = explainPromise(answer);
    return problem && this.ownBus ? `${problem}. Only runAsync waits for one` : problem;
  }

  #clearTable(): void {
    this.#offer = null;
    this.#proposer = null;
    this.#back(NOBODY);
  }

  /** Leaves the offer with this one supporter, or none. */
  #back(place: number): void {
    this.#backer = place;
    this.#acceptors = undefined;
  }

  #announceReply(reply: Reply<Outcome>["type"]): void {
    const party = this.parties[this.#turn];
    if (this.bus.wants("replyMade")) {
      this.bus.publish({ type: "replyMade", negotiation: this.id, step: this.steps, party, reply });
    }
    if (this.#movesHeard && reply !== "wait") {
      this.#tellOthers((other) => other.onPartnerResponse?.(party, reply, this.state));
    }
  }

  #tellOthers(tell: (other: SAOParty<Outcome>) => void): void {
    this.poll((other, place) => place === this.#turn || tell(other));
  }
}
