import { show } from "@haggle/core";
import type { NMI } from "@haggle/scml-oneshot";
import { refuseSnakeCase } from "@haggle/world";
import type { Books } from "../../engine/books.js";
import type { Factory } from "../../engine/factory.js";
import type { Requests } from "../../engine/requests.js";
import { checkKeys, type Refusal, refuse } from "../../verdict.js";
import type { Controller } from "../negotiator.js";
import {
  MANY_KEYS,
  type NegotiationRequest,
  type NegotiationsRequest,
  type RequestResult,
  readController,
  readSubject,
  SINGLE_KEYS,
} from "../request.js";
import { ProductionView } from "./production-view.js";
import { reported } from "./refusals.js";

/** The agent-world interface: everything that an agent may know and do. */
export class SCML2020AWI extends ProductionView {
  readonly #factory: Factory;
  readonly #requests: Requests;

  /** @internal */
  constructor(factory: Factory, books: Books, requests: Requests) {
    super(factory, books);
    this.#factory = factory;
    this.#requests = requests;
    refuseSnakeCase(this);
  }

  /** Asks one partner to negotiate. After `beforeStep`, the negotiation starts tomorrow. */
  requestNegotiation(request: NegotiationRequest): RequestResult {
    const action = "requestNegotiation";
    const refusal = checkKeys(request, SINGLE_KEYS);
    return refusal
      ? this.#refused(action, refusal)
      : this.#send(action, request, [request.partner]);
  }

  /** Asks several partners, in turn, to negotiate on the same terms. */
  requestNegotiations(request: NegotiationsRequest): RequestResult {
    const action = "requestNegotiations";
    const refusal = checkKeys(request, MANY_KEYS);
    if (refusal) return this.#refused(action, refusal);
    const { partners = this.#usualPartners(request) } = request;
    if (Array.isArray(partners)) return this.#send(action, request, [...partners]);
    const reason = `partners must be a list of ids, got ${show(partners)}.`;
    return this.#refused(action, refuse("bad-argument", reason));
  }

  #usualPartners({ isBuy, product = this.level + Number(!isBuy) }: NegotiationsRequest): string[] {
    const { id } = this.#factory;
    const traders = (isBuy ? this.allSuppliers : this.allConsumers)[product] ?? [];
    return traders.filter((other) => other !== id && !this.isSystem(other));
  }

  #send(action: string, request: NegotiationsRequest, partners: readonly string[]): RequestResult {
    const factory = this.#factory;
    const subject = readSubject(factory, request);
    if ("ok" in subject) return this.#refused(action, subject);
    const controller = readController(request);
    if (!isController(controller)) return this.#refused(action, controller);
    if (partners.length === 0)
      return this.#refused(action, refuse("no-partners", "There is no factory to ask."));

    const negotiations: NMI[] = [];
    const refusals = new Map<string, Refusal>();
    for (const partner of partners) {
      const answer = this.#requests.send(factory, partner, subject, (nmi) =>
        controller.negotiator(partner, nmi),
      );
      if (!("ok" in answer)) negotiations.push(answer);
      else {
        refusals.set(partner, reported(factory, action, answer));
        controller.finish?.(partner);
      }
    }
    if (negotiations.length > 0) return { ok: true, negotiations, refusals };
    const [{ code, reason }] = refusals.values();
    return { ok: false, code, reason, negotiations, refusals };
  }

  #refused(action: string, refusal: Refusal): RequestResult {
    return { ...reported(this.#factory, action, refusal), negotiations: [], refusals: new Map() };
  }
}

function isController(candidate: Controller | Refusal): candidate is Controller {
  return "negotiator" in candidate;
}
