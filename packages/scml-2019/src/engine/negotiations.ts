import { HaggleError, Random, show } from "@haggle/core";
import type { NegotiationResult } from "@haggle/mechanisms";
import type { Negotiation, Negotiator, RequestOptions } from "../agent/negotiation.js";
import type { Offer } from "../market/agenda.js";
import { CFP } from "../market/cfp.js";
import type { Deal } from "./deal.js";
import type { Economy } from "./economy.js";
import type { Party } from "./party.js";
import {
  askForNegotiator,
  chargeFault,
  negotiatorProblem,
  openSession,
  type Session,
} from "./protocols.js";

/** A negotiation that both sides have joined. */
export interface Talks {
  readonly session: Session<Offer>;
  readonly cfp: CFP;
  readonly requester: Party;
  readonly publisher: Party;
  /** What it came to, once it has come to something. */
  deal: Deal | undefined;
}

/** Opens negotiations on request, and steps them in turn. */
export class Negotiations {
  nextId = 0;
  open: Talks[] = [];
  readonly #economy: Economy;

  constructor(economy: Economy) {
    this.#economy = economy;
  }

  /** Asks a publisher to negotiate. The caller either plays the talks, or adds them to `open`. */
  request(
    requester: Party,
    given: CFP,
    negotiator: Negotiator,
    { mechanism = this.#economy.settings.mechanisms[0], annotation = null }: RequestOptions,
  ): Talks | undefined {
    const economy = this.#economy;
    const { settings, cfps } = economy;
    if (!CFP.isFrom(economy.marketplace, given))
      refuse(`it needs a call for proposals from the board, got ${show(given)}`);
    if (given.publisher === requester.id) refuse("the call for proposals is this agent's own");
    if (!settings.mechanisms.includes(mechanism))
      refuse(`this world allows ${settings.mechanisms.join(", ")}, not ${show(mechanism)}`);
    const problem = negotiatorProblem(negotiator, mechanism);
    if (problem) refuse(problem);
    requester.act();

    const standing = settings.preventCfpTampering ? cfps.standing.get(given.id) : given;
    const cfp = standing ?? given;
    const publisher = economy.party(cfp.publisher);
    const [{ id: seller }, { id: buyer }] = tradersOf(cfp, requester, publisher);
    const note = settings.stripAnnotations ? null : structuredClone(annotation);
    const ours: Negotiation = { cfp, partner: publisher.id, buyer, seller, mechanism, annotation };
    const theirs = { cfp, partner: requester.id, buyer, seller, mechanism, annotation: note };
    const opponent =
      standing &&
      askForNegotiator(publisher, "respondToNegotiationRequest", mechanism, (agent) =>
        agent.respondToNegotiationRequest(cfp, requester.id, theirs),
      );
    if (!opponent) {
      requester.ask("onNegRequestRejected", (agent) => agent.onNegRequestRejected(ours));
      return undefined;
    }

    const id = this.nextId++;
    requester.negotiations.set(id, ours);
    publisher.negotiations.set(id, theirs);
    this.#announce(id, ours, requester);
    const options = {
      outcomeSpace: cfp.agenda,
      nSteps: settings.nRounds,
      ignoreNegotiatorExceptions: true,
      bus: economy.bus,
      id,
      seed: economy.scenario.shuffleSeed + id,
    };
    const session = openSession(mechanism, options, [
      [requester, negotiator],
      [publisher, opponent],
    ]);
    requester.ask("onNegRequestAccepted", (agent) => agent.onNegRequestAccepted(ours));
    return { session, cfp, requester, publisher, deal: undefined };
  }

  /** The day's passes. What is requested meanwhile waits for tomorrow. */
  advance(day: number): void {
    const { scenario, settings } = this.#economy;
    if (settings.startNegotiationsImmediately) return;
    const playing = new Random(`${scenario.shuffleSeed}/${day}`).shuffled(this.open);
    this.open = [];
    this.open = this.play(playing, settings.negotiationSpeed).concat(this.open);
  }

  /** Where negotiations start at once, plays those requested so far, and those that they lead to. */
  playImmediate(): void {
    if (!this.#economy.settings.startNegotiationsImmediately) return;
    while (this.open.length > 0) this.play(this.open.splice(0), Infinity);
  }

  /** Gives each a round in each pass, and returns those that go on. */
  play(talks: readonly Talks[], passes: number): Talks[] {
    const going = [...talks];
    for (let pass = 0; pass < passes && going.length > 0; pass++) {
      let kept = 0;
      for (let place = 0; place < going.length; place++) {
        const each = going[place];
        const result = each.session.step();
        if (result === null) going[kept++] = each;
        else this.#conclude(each, result);
      }
      going.length = kept;
    }
    return going;
  }

  /** Ends what is still open when the game does. */
  abortAll(): void {
    for (const { session, requester, publisher } of this.open.splice(0)) {
      session.abort();
      requester.negotiations.delete(session.id);
      publisher.negotiations.delete(session.id);
    }
  }

  #announce(negotiation: number, { cfp, seller, buyer }: Negotiation, { id: caller }: Party): void {
    const { bus, day: simStep, today } = this.#economy;
    today.negotiations++;
    if (!bus.wants("negotiationOpened")) return;
    const annotation = { product: cfp.product, seller, buyer, caller, isBuy: !cfp.isBuy, simStep };
    bus.publish({ type: "negotiationOpened", negotiation, annotation });
  }

  #conclude(talks: Talks, result: NegotiationResult<Offer>): void {
    const { bus, contracts } = this.#economy;
    const { session, cfp, requester, publisher } = talks;
    const { id: negotiation } = session;
    const audience = [requester.id, publisher.id];
    if (result.agreement) {
      const [seller, buyer] = tradersOf(cfp, requester, publisher);
      talks.deal = contracts.draft(seller, buyer, cfp, result.agreement, negotiation);
      if (bus.wants("contractConcluded"))
        bus.publish({ type: "contractConcluded", negotiation, contract: talks.deal }, audience);
    } else {
      chargeFault(result, requester, publisher);
      if (bus.wants("negotiationFailed"))
        bus.publish({ type: "negotiationFailed", negotiation, reason: result.reason }, audience);
    }
    requester.negotiations.delete(negotiation);
    publisher.negotiations.delete(negotiation);
    if (talks.deal) contracts.submit(talks.deal);
  }
}

function tradersOf({ isBuy }: CFP, requester: Party, publisher: Party): [Party, Party] {
  return isBuy ? [requester, publisher] : [publisher, requester];
}

function refuse(problem: string): never {
  throw new HaggleError("negotiation/request", `Invalid negotiation request: ${problem}.`);
}
