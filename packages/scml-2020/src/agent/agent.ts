import type { Agenda, NMI } from "@haggle/scml-oneshot";
import {
  AGENT_KIND,
  Agent,
  type AgentKind,
  type Breach,
  currentSeating,
  type FaultGuard,
} from "@haggle/world";
import type { z } from "zod";
import type { Notice, ProductionFailure } from "../events.js";
import { GAME } from "../scenario/scenario.js";
import type { SCML2020AWI } from "./awi/awi.js";
import type { Contract } from "./contract.js";
import type { Negotiator } from "./negotiator.js";

/** All that an agent base class is given. Nothing in it leads back to the engine. */
export interface View {
  readonly awi: SCML2020AWI;
  /** For a base class that runs another agent's code in this seat. */
  readonly guard: FaultGuard;
}

/**
 * Runs a factory: it asks for negotiations, signs contracts and schedules its lines. As it is, it
 * declines every request, signs whatever it is offered and produces nothing.
 */
export abstract class SCML2020Agent<Params extends z.ZodType = z.ZodType> extends Agent<Params> {
  static readonly [AGENT_KIND]: AgentKind = { game: GAME, required: [] };

  /** What this agent may know of the world and do in it: the agent-world interface. */
  readonly awi: SCML2020AWI = currentSeating<View>().view.awi;

  /** The negotiator for a negotiation that another agent asks for, or `null` to decline. */
  respondToNegotiationRequest(_initiator: string, _nmi: NMI): Negotiator | null {
    return null;
  }

  /** A partner has accepted this agent's request. */
  onNegRequestAccepted(_partner: string, _nmi: NMI): void {}

  /** A partner has declined it. */
  onNegRequestRejected(_partner: string, _agenda: Agenda): void {}

  /** A negotiation has ended in a contract, which binds only once it is signed. */
  onNegotiationSuccess(_contract: Contract, _nmi: NMI): void {}

  /** A negotiation has finished without agreement. */
  onNegotiationFailure(_partner: string, _nmi: NMI): void {}

  /** How many units to take of each supply that the world offers today, before the signing. */
  confirmExogenousSupplies(contracts: readonly Contract[]): readonly number[] {
    return contracts.map(({ agreement }) => agreement.quantity);
  }

  /** The same for the sales that it offers. */
  confirmExogenousSales(contracts: readonly Contract[]): readonly number[] {
    return contracts.map(({ agreement }) => agreement.quantity);
  }

  /** Whether to sign each of today's contracts. */
  signAllContracts(contracts: readonly Contract[]): readonly boolean[] {
    return contracts.map(() => true);
  }

  /** Today's signing is over. By default it calls the next two for each contract. */
  onContractsFinalized(
    signed: readonly Contract[],
    cancelled: readonly Contract[],
    rejectors: readonly (readonly string[])[],
  ): void {
    for (const contract of signed) this.onContractSigned(contract);
    for (const [place, contract] of cancelled.entries())
      this.onContractCancelled(contract, rejectors[place]);
  }

  /** A contract binds. Where nobody is asked to sign, this is the only word of it. */
  onContractSigned(_contract: Contract): void {}

  /** A contract will not bind. `rejectors` is empty if it could not have run. */
  onContractCancelled(_contract: Contract, _rejectors: readonly string[]): void {}

  /** A contract has run with no breach. */
  onContractExecuted(_contract: Contract): void {}

  /** A contract has run, and one party or both fell short. */
  onContractBreached(_contract: Contract, _breaches: readonly Breach[]): void {}

  /** Another factory is bankrupt. There is a notice for each open contract with it. */
  onAgentBankrupt(_agent: string, _notices: readonly Notice<Contract>[]): void {}

  /** Today's commands, by line, just before they run. Asked only under `productionConfirm`. */
  confirmProduction(
    commands: readonly number[],
    _balance: number,
    _inventory: readonly number[],
  ): readonly number[] {
    return commands;
  }

  /** Some of today's commands could not be carried out. */
  onFailures(_failures: readonly ProductionFailure[]): void {}
}
