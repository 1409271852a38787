import type { EndReason, SAOParty } from "@haggle/mechanisms";
import { Agent, type Breach, currentSeating } from "@haggle/world";
import type { z } from "zod";
import type { FinancialReport, Loan } from "../events.js";
import type { Agenda, Resolution, TermsOf } from "../market/agenda.js";
import type { CFP } from "../market/cfp.js";
import type { SCML2019AWI } from "./awi/awi.js";
import type { Contract } from "./contract.js";
import type { Negotiation, Negotiator } from "./negotiation.js";
import type { View } from "./view.js";

/** The values that each issue of a renegotiation may take. `laterTime` must lie after today. */
export type RenegotiationRequest = TermsOf<Resolution>;

/**
 * What managers, miners and consumers share. Left as it is, an agent refuses to negotiate, signs
 * and confirms everything, and takes a loan only to escape bankruptcy.
 */
export abstract class SCML2019Agent<Params extends z.ZodType = z.ZodType> extends Agent<Params> {
  /** What this agent may know and do: the agent-world interface. */
  readonly awi: SCML2019AWI = currentSeating<View>().view.awi;

  /** Whether a negotiation requested now could agree on a day at least `margin` days after it. */
  canExpectAgreement(cfp: CFP, margin = 0): boolean {
    const { currentStep, settings } = this.awi;
    return cfp.time.max >= currentStep + (settings.startNegotiationsImmediately ? 0 : 1) + margin;
  }

  /** Another agent has published a call for a product that this one is interested in. */
  onNewCfp(_cfp: CFP): void {}

  /** Such a call has been withdrawn, or its last day is over. */
  onRemoveCfp(_cfp: CFP): void {}

  /** A partner wants to negotiate about this agent's call. `null` refuses. */
  respondToNegotiationRequest(
    _cfp: CFP,
    _partner: string,
    _negotiation: Negotiation,
  ): Negotiator | null {
    return null;
  }

  /** The publisher has taken up this agent's request. */
  onNegRequestAccepted(_negotiation: Negotiation): void {}

  /** The publisher has turned it down. */
  onNegRequestRejected(_negotiation: Negotiation): void {}

  /** A negotiation has come to an agreement, which binds nobody until both sign it. */
  onNegotiationSuccess(_contract: Contract, _negotiation: Negotiation): void {}

  /** A negotiation has finished without one. */
  onNegotiationFailure(_negotiation: Negotiation, _reason: EndReason): void {}

  /** Whether to sign. Refusing costs nothing. */
  signContract(_contract: Contract): boolean {
    return true;
  }

  /** Both have signed. */
  onContractSigned(_contract: Contract): void {}

  /** Somebody has refused to sign or, with no `rejectors`, its day had passed. */
  onContractCancelled(_contract: Contract, _rejectors: readonly string[]): void {}

  /** Whether to go through with a contract that is due. Refusing is a breach. */
  confirmContractExecution(_contract: Contract): boolean {
    return true;
  }

  /** Whether to trade what can still be traded, when the partner alone has breached. */
  confirmPartialExecution(_contract: Contract, _breaches: readonly Breach[]): boolean {
    return true;
  }

  /** A contract has been executed in full. */
  onContractExecuted(_contract: Contract): void {}

  /** A contract has been breached, and all that follows from that is done. */
  onContractBreached(
    _contract: Contract,
    _breaches: readonly Breach[],
    _resolution: Resolution | null,
  ): void {}

  /** What to talk about instead of having a breach posted. `null` proposes nothing. */
  setRenegotiationAgenda(
    _contract: Contract,
    _breaches: readonly Breach[],
  ): RenegotiationRequest | null {
    return null;
  }

  /** Both parties are asked for a negotiator, the agenda's author too. `null` refuses. */
  respondToRenegotiationRequest(
    _contract: Contract,
    _breaches: readonly Breach[],
    _agenda: Agenda<Resolution>,
  ): SAOParty<Resolution> | null {
    return null;
  }

  /** Whether to take a loan that the bank offers. */
  confirmLoan(_loan: Loan, bankruptIfRejected: boolean): boolean {
    return bankruptIfRejected;
  }

  /** Some agent, perhaps this one, has gone bankrupt. It goes on playing. */
  onAgentBankrupt(_agent: string): void {}

  /** A partner's bankruptcy has cancelled a contract, and this much was paid for that. */
  onContractNullified(_contract: Contract, _bankruptPartner: string, _compensation: number): void {}

  /** A financial report that this agent asked for with `awi.receiveFinancialReports`. */
  onNewReport(_report: FinancialReport): void {}

  /** Goods have come in or, with a negative quantity, gone out. Production does not count. */
  onInventoryChange(_product: number, _quantity: number, _cause: string): void {}

  /** The same for money. */
  onCashTransfer(_amount: number, _cause: string): void {}
}
