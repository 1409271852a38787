import { EventBus } from "@haggle/bus";
import { Random, type Seed } from "@haggle/core";
import type { NegotiationResult, SAOMechanism } from "@haggle/mechanisms";
import { type Fault, type NamedEntrant, Seat } from "@haggle/world";
import { Agenda, type Offer } from "../agenda.js";
import type { OneShotAgent, Reply } from "../agent/agent.js";
import { type View, viewFor } from "../agent/view.js";
import { OneShotEngine } from "../engine/engine.js";
import type { Factory, Move } from "../engine/factory.js";
import type { Link } from "../engine/link.js";
import type { Failure } from "../engine/negotiations.js";
import { subscribeAgent } from "../engine/notifications.js";
import type { OneShotEvent } from "../events.js";
import { type Ending, MirroredNegotiation } from "./negotiation.js";
import type { AgendaEnds, Introduction, Morning } from "./news.js";
import { knownScenario } from "./scenario.js";
import { takeTurn } from "./turn.js";

/**
 * An agent in a world that another simulator plays. The engine's records are kept up to date from
 * the news, and never played, so the agent has the very views that it has in Haggle.
 */
export class MirrorSeat {
  readonly #bus = new EventBus<OneShotEvent>();
  readonly #engine: OneShotEngine;
  readonly #factory: Factory;
  readonly #negotiations = new Map<string, MirroredNegotiation>();
  /** Yesterday's unfinished negotiations, by partner. */
  readonly #cutOff = new Map<string, Failure>();
  #nextId = 0;

  /** The agent's stream is the one that it would have in a Haggle world with this seed. */
  constructor(
    introduction: Introduction,
    entrant: Required<NamedEntrant<OneShotAgent>>,
    seed: Seed,
    onFault: (fault: Fault) => void,
  ) {
    const scenario = knownScenario(introduction);
    const bus = this.#bus;
    const ids = introduction.levels.flat();
    const day = (): number => this.#engine.market.day;
    const seats = ids.map((id, place) => {
      const random = new Random(seed).fork(`seat/${place}`);
      return new Seat({ id, level: scenario.factories[place].level, entrant, random, bus, day });
    });
    this.#engine = new OneShotEngine(scenario, { bus, seats, residents: [] });
    this.#factory = this.#engine.factories[ids.indexOf(introduction.id)];
    Object.assign(this.#engine.market, { maxLines: introduction.maxLines });
    bus.on("faultCharged").subscribe(({ fault }) => onFault(fault));
  }

  morning(news: Morning): void {
    const factory = this.#factory;
    const { market, spec, level } = factory;
    const { day } = news;
    this.#closeYesterday(day, news.bankrupt);
    for (const [product, price] of news.tradingPrices.entries())
      market.tradingPrices[product].price = price;
    market.open(day);
    market.agendas = market.agendas.toSpliced(level, 2, ...news.agendas.map(agendaOf));
    market.exogenousSummary = news.summary.map(([quantity, totalPrice]) => ({
      quantity,
      totalPrice,
    }));
    for (const report of news.reports) market.board.postReport(report);
    for (const breach of news.breaches) market.board.postBreach(breach);

    factory.earned = news.balance - spec.initialBalance;
    factory.inventory = news.inventory;
    [
      factory.exogenousInputQuantity,
      factory.exogenousInputPrice,
      factory.exogenousOutputQuantity,
      factory.exogenousOutputPrice,
    ] = news.exogenous;
    [spec.disposalCost.daily[day], spec.storageCost.daily[day], spec.shortfallPenalty.daily[day]] =
      news.rates;
  }

  /** Constructs the agent and calls its `init`. */
  init(): void {
    const { seat } = this.#factory;
    seat.construct(viewFor(this.#factory, this.#engine.factories));
    if (seat.agent) subscribeAgent(this.#factory, seat.agent, this.#bus);
    this.call("init");
  }

  /** In place of `init`, where the other world is Haggle's too: the agent shares its host's seat. */
  lodge(host: Pick<Seat, "guard" | "random">, construct: (view: View) => OneShotAgent): void {
    const { seat } = this.#factory;
    Object.assign(seat, host);
    seat.agent = construct(viewFor(this.#factory, this.#engine.factories));
    subscribeAgent(this.#factory, seat.agent, this.#bus);
  }

  call(callback: "init" | "beforeStep" | "step"): void {
    const { seat } = this.#factory;
    seat.guard.call(callback, () => seat.agent?.[callback]());
  }

  /** Today's negotiations, in the order that they were opened. By default, OneShot's openers open. */
  open(partners: readonly string[], opens?: (partner: string) => boolean): void {
    const factory = this.#factory;
    const { agendas, settings } = factory.market;
    this.#negotiations.clear();
    for (const link of factory.links.values()) link.mechanism = link.nmi = undefined;
    factory.today = partners.map((partner) => {
      const link = this.#link(partner);
      if (opens) Object.assign(link, { opens: opens(partner) });
      const parties = link.opens
        ? ([factory.id, partner] as const)
        : ([partner, factory.id] as const);
      const agenda = agendas[link.buyer.level];
      const negotiation = new MirroredNegotiation(
        this.#nextId++,
        parties,
        agenda,
        settings.nRounds,
      );
      this.#negotiations.set(partner, negotiation);
      link.mechanism = negotiation as unknown as SAOMechanism<Offer>;
      return link;
    });
    for (const follower of factory.followers) follower.reset(partners);
  }

  start(partner: string): void {
    const negotiation = this.#with(partner);
    const { id, parties } = negotiation;
    negotiation.start();
    this.#bus.publish({ type: "negotiationStarted", negotiation: id, parties }, parties);
  }

  /** Either party's offer has gone on the table. */
  offer({ partner, offer, own, step }: Move): void {
    this.#with(partner).table(offer, own ? this.#factory.id : partner, step);
  }

  end(partner: string, status: Ending, step: number): void {
    const negotiation = this.#with(partner);
    const { id, parties } = negotiation;
    negotiation.finish(status, step);
    const result = negotiation.result as NegotiationResult<Offer>;
    this.#bus.publish({ type: "negotiationEnded", negotiation: id, parties, result }, parties);
    for (const follower of this.#factory.followers) follower.finish(partner);
  }

  success(partner: string): void {
    const negotiation = this.#with(partner);
    const { seller, buyer } = this.#link(partner);
    this.#engine.contracts.sign(seller, buyer, negotiation.result?.agreement as Offer, negotiation);
  }

  /** A `stale` negotiation is one that the pass limit cut off yesterday. */
  failure(partner: string, stale: boolean): void {
    const failure = stale ? this.#cutOff.get(partner) : this.#failureWith(partner);
    if (failure) this.#bus.publish(failure, [this.#factory.id]);
  }

  /** The agent's move: its first offer, or its answer to the one on the table. */
  turn(partner: string, step: number): Reply {
    this.#with(partner).turnTo(step);
    return takeTurn(this.#link(partner), this.#with(partner));
  }

  #closeYesterday(today: number, bankrupt: readonly string[]): void {
    const { sales, supplies } = this.#factory;
    this.#cutOff.clear();
    for (const [partner, negotiation] of this.#negotiations) {
      if (negotiation.result) continue;
      negotiation.finish("broken", negotiation.state.step);
      this.#cutOff.set(partner, this.#failureWith(partner));
    }
    if (today === 0) return;
    sales.clear(today - 1);
    supplies.clear(today - 1);
    for (const factory of this.#engine.factories) {
      if (factory.bankrupt || !bankrupt.includes(factory.id)) continue;
      factory.bankrupt = true;
      this.#engine.contracts.voidAfter(today - 1, factory);
    }
  }

  #failureWith(partner: string): Failure {
    const { id, outcomeSpace, state } = this.#with(partner);
    const annotation = this.#link(partner).annotation();
    return { type: "negotiationFailed", negotiation: id, annotation, agenda: outcomeSpace, state };
  }

  #link(partner: string): Link {
    return this.#factory.links.get(partner) as Link;
  }

  #with(partner: string): MirroredNegotiation {
    return this.#negotiations.get(partner) as MirroredNegotiation;
  }
}

function agendaOf(ends: AgendaEnds): Agenda {
  const [quantity, time, unitPrice] = ends.map(([min, max]) => ({ min, max }));
  return new Agenda({ quantity, time, unitPrice });
}
