import { HaggleError, show } from "@haggle/core";
import { refuseSnakeCase } from "@haggle/world";
import { publishCfp, removeCfp } from "../../engine/calls.js";
import type { Economy } from "../../engine/economy.js";
import type { Talks } from "../../engine/negotiations.js";
import type { Party } from "../../engine/party.js";
import type { Offer } from "../../market/agenda.js";
import type { CFP, CFPTerms } from "../../market/cfp.js";
import { type Contract, dealBehind } from "../contract.js";
import type { Negotiation, Negotiator, RequestOptions } from "../negotiation.js";
import { checkList, checkProduct, refuseContract } from "./arguments.js";
import { FactoryView } from "./factory-view.js";

/** A contract, or one that might be. */
export interface Prospect {
  readonly seller: string;
  readonly buyer: string;
  readonly product: number;
  readonly agreement: Offer;
  /** Default -1, as for any that is not signed. */
  readonly signedAt?: number;
}

/** One of several negotiations to run side by side. */
export interface NegotiationRequest extends RequestOptions {
  readonly cfp: CFP;
  readonly negotiator: Negotiator;
}

/** The agent-world interface: the board, the agent's own factory, and its dealings with others. */
export class SCML2019AWI extends FactoryView {
  readonly #economy: Economy;
  readonly #party: Party;

  /** @internal */
  constructor(economy: Economy, party: Party) {
    super(economy, party);
    this.#economy = economy;
    this.#party = party;
    refuseSnakeCase(this);
  }

  /** Publishes a call for proposals. Those who are interested hear of it before this returns. */
  registerCfp(terms: CFPTerms): CFP {
    return publishCfp(this.#economy, this.#party, terms);
  }

  /** Withdraws one of the agent's own calls, and returns whether it was still standing. */
  removeCfp(cfp: CFP): boolean {
    const { publisher } = this.#economy.cfps.standing.get(cfp?.id) ?? Object(cfp);
    if (publisher === this.#party.id) return removeCfp(this.#economy, cfp.id);
    const message = `An agent can withdraw only its own calls for proposals, got ${show(cfp)}.`;
    throw new HaggleError("cfp/not-own", message);
  }

  /** The products whose calls the agent hears of. */
  get interests(): number[] {
    return [...this.#party.interests].sort((a, b) => a - b);
  }

  registerInterest(products: readonly number[]): void {
    for (const product of this.#checked(products)) this.#party.interests.add(product);
  }

  unregisterInterest(products: readonly number[]): void {
    for (const product of this.#checked(products)) this.#party.interests.delete(product);
  }

  /** Asks a call's publisher to negotiate, and returns whether it will. The asker opens. */
  requestNegotiation(cfp: CFP, negotiator: Negotiator, options: RequestOptions = {}): boolean {
    const { negotiations } = this.#economy;
    const talks = this.#economy.nested(() =>
      negotiations.request(this.#party, cfp, negotiator, options),
    );
    if (talks) negotiations.open.push(talks);
    return talks !== undefined;
  }

  /** Negotiates to the end before it returns. `null` means a refusal, or no agreement. */
  runNegotiation(cfp: CFP, negotiator: Negotiator, options: RequestOptions = {}): Contract | null {
    return this.runNegotiations([{ ...options, cfp, negotiator }])[0];
  }

  /** The same for several, which take their rounds in turn. */
  runNegotiations(requests: readonly NegotiationRequest[]): (Contract | null)[] {
    checkList(requests, "requests");
    const { negotiations } = this.#economy;
    const opened: (Talks | undefined)[] = [];
    this.#economy.nested(() => {
      try {
        for (const { cfp, negotiator, ...options } of requests)
          opened.push(negotiations.request(this.#party, cfp, negotiator, options));
      } finally {
        // A bad request must not leave the partners of the earlier ones waiting for ever.
        const accepted = opened.filter((talks) => talks !== undefined);
        negotiations.play(accepted, Infinity);
      }
    });
    return opened.map((talks) => talks?.deal?.copyFor(this.#party) ?? null);
  }

  /** The agent's negotiations that have not finished. */
  get runningNegotiations(): Negotiation[] {
    return [...this.#party.negotiations.values()];
  }

  /** Its signed contracts that are due today or later, by day. */
  get contracts(): Contract[] {
    const party = this.#party;
    const own = this.#economy.contracts.signed.all().filter((deal) => deal.involves(party));
    own.sort((a, b) => a.agreement.time - b.agreement.time);
    return own.map((deal) => deal.copyFor(party));
  }

  /** The premium for insuring against the partner on a day, as a share of the value, or `null`. */
  evaluateInsurance(contract: Prospect, day: number = this.currentStep): number | null {
    const { seller, buyer, agreement, signedAt = -1 } = Object(contract) as Prospect;
    const { id } = this.#party;
    if ((seller !== id && buyer !== id) || !agreement) refuseContract(contract);
    const partner = this.#economy.party(seller === id ? buyer : seller);
    return this.#economy.insurer.rate(partner, agreement.time, signedAt, day);
  }

  /** Insures a contract against the partner, and returns whether the policy was sold. */
  buyInsurance(contract: Contract): boolean {
    const deal = dealBehind(contract);
    const own = deal?.parties.includes(this.#party) ? deal : refuseContract(contract);
    return this.#economy.insurer.sell(own, this.#party);
  }

  /** Starts or stops `onNewReport` for these agents, or for all. */
  receiveFinancialReports(receive = true, agents?: readonly string[]): void {
    const economy = this.#economy;
    if (agents !== undefined) checkList(agents, "agents");
    for (const { readers } of agents?.map((id) => economy.party(id)) ?? economy.parties) {
      if (receive) readers.add(this.#party);
      else readers.delete(this.#party);
    }
  }

  #checked(products: readonly number[]): readonly number[] {
    checkList(products, "products");
    for (const product of products) checkProduct(product, this.#economy.nProducts);
    return products;
  }
}
