import type { NMI } from "@haggle/scml-oneshot";
import { OneShotAgent } from "@haggle/scml-oneshot";
import { MirrorSeat, times } from "@haggle/scml-oneshot/family";
import {
  AGENT_KIND,
  type AgentClass,
  type AgentKind,
  checkEntrant,
  constructSeated,
  currentSeating,
  isAgentClass,
  type NamedEntrant,
} from "@haggle/world";
import { SCML2020Agent, type View } from "../agent/agent.js";
import type { Negotiator } from "../agent/negotiator.js";
import { NO_COMMAND } from "../production/schedule.js";
import { GAME } from "../scenario/scenario.js";
import { Interpreter } from "./interpreter.js";
import { agendaFor, introductionOf, Newsdesk } from "./news.js";

const GUEST_GAME = OneShotAgent[AGENT_KIND].game;

const hosts = new WeakMap<AgentClass, AgentClass<OneShotAdapter>>();

/** A OneShot agent's class inside an adapter. Any other class is returned as it is. */
export function adapt(agent: AgentClass): AgentClass {
  const kind = isAgentClass(agent) && (Reflect.get(agent, AGENT_KIND) as AgentKind);
  if (!kind || kind.game !== GUEST_GAME) return agent;
  return OneShotAdapter.hosting(agent as AgentClass<OneShotAgent>);
}

/**
 * Lets a OneShot agent negotiate for a factory of this game. Each day it buys for today and sells
 * for tomorrow; the adapter signs everything, and produces for the sales that it has.
 */
export abstract class OneShotAdapter extends SCML2020Agent {
  static override readonly [AGENT_KIND]: AgentKind = { game: GAME, required: [] };

  /** The class that hosts this one. It has the guest's name and parameters. */
  static hosting(guest: AgentClass<OneShotAgent>): AgentClass<OneShotAdapter> {
    let host = hosts.get(guest);
    if (host) return host;
    checkGuest(guest);
    host = class extends OneShotAdapter {
      static readonly params = guest.params;

      constructor() {
        super(guest);
      }
    };
    hosts.set(guest, Object.defineProperty(host, "name", { value: guest.name }));
    return host;
  }

  readonly #guest: MirrorSeat;
  readonly #news = new Newsdesk(this.awi);
  /** By partner, today's negotiations and whether this seat opens them. */
  #today = new Map<string, boolean>();
  #dayBegun = -1;

  protected constructor(guest: AgentClass<OneShotAgent>) {
    super();
    const seating = currentSeating<View>();
    const entrant = { agent: guest, name: guest.name, params: {} };
    this.#guest = new MirrorSeat(introductionOf(this.id, this.awi), entrant, 0, () => {});
    this.#guest.morning(this.#news.morning());
    this.#guest.lodge({ guard: seating.view.guard, random: this.random }, (view) =>
      constructSeated(guest, { ...seating, view, agentClass: guest }),
    );
  }

  override init(): void {
    this.#guest.call("init");
  }

  override beforeStep(): void {
    const { awi } = this;
    this.#dayBegun = awi.currentStep;
    this.#guest.morning(this.#news.morning());
    for (const isBuy of [true, false]) {
      const agenda = agendaFor(awi, isBuy);
      const partners = (isBuy ? awi.mySuppliers : awi.myConsumers).filter(
        (partner) =>
          !awi.isSystem(partner) && !awi.isBankrupt(partner) && !this.#today.has(partner),
      );
      if (partners.length === 0 || agenda.time.min >= awi.nSteps) continue;
      awi.requestNegotiations({
        isBuy,
        ...agenda,
        partners,
        negotiator: (nmi) => this.#join(nmi, true),
      });
    }
    this.#guest.open([...this.#today.keys()], (partner) => this.#today.get(partner) === true);
    this.#guest.call("beforeStep");
  }

  /** The guest has one negotiation a day with each partner, on one agenda: another adapter's. */
  override respondToNegotiationRequest(initiator: string, nmi: NMI): Negotiator | null {
    const { awi } = this;
    const { simStep, product } = nmi.annotation;
    const { quantity, time, unitPrice } = nmi.issues;
    const own = agendaFor(awi, !nmi.isSelling);
    const fits =
      simStep === awi.currentStep &&
      this.#dayBegun < simStep &&
      !this.#today.has(initiator) &&
      (nmi.isSelling ? awi.myConsumers : awi.mySuppliers).includes(initiator) &&
      product === (nmi.isSelling ? awi.myOutputProduct : awi.myInputProduct) &&
      time.min === time.max &&
      time.min >= own.time.min &&
      time.min <= agendaFor(awi, false).time.min &&
      quantity.min === own.quantity.min &&
      quantity.max === own.quantity.max &&
      unitPrice.min === own.unitPrice.min &&
      unitPrice.max === own.unitPrice.max;
    return fits ? this.#join(nmi, false) : null;
  }

  override step(): void {
    const { awi } = this;
    const { currentStep: day, level, nLines } = awi;
    this.#guest.call("step");
    this.#today = new Map();
    const short = awi.totalSalesBetween(day, this.#news.horizon) - awi.currentInventoryOutput;
    const runs = Math.min(
      Math.ceil(short / awi.outputs[level]),
      Math.floor(awi.currentInventoryInput / awi.inputs[level]),
    );
    awi.setCommands(times(nLines, (line) => (line < runs ? level : NO_COMMAND)));
  }

  #join(nmi: NMI, opens: boolean): Negotiator {
    this.#today.set(nmi.partner, opens);
    return new Interpreter(this.#guest, nmi, this.awi);
  }
}

/** Its parameters are checked with the host, whose they become. */
function checkGuest(guest: AgentClass<OneShotAgent>): void {
  const bare = Object.defineProperties(class extends (guest as AgentClass) {}, {
    name: { value: guest?.name },
    params: { value: undefined },
  });
  checkEntrant(bare as unknown as NamedEntrant["agent"], GUEST_GAME);
}
