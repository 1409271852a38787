import type { EventBus, EventOf } from "@haggle/bus";
import type { NMI, Offer } from "@haggle/scml-oneshot";
import type { NumberedContract } from "@haggle/world";
import { SCML2020Agent } from "../agent/agent.js";
import type { Contract } from "../agent/contract.js";
import type { SCML2020Event } from "../events.js";
import type { Deal } from "./deal.js";
import type { Factory } from "./factory.js";

type Callback = Extract<keyof SCML2020Agent, `on${string}`>;

/** Subscribes an agent to the events that concern it. It gets copies, never the events. */
export function subscribeAgent(
  factory: Factory,
  agent: SCML2020Agent,
  bus: EventBus<SCML2020Event>,
): void {
  const { id, seat, negotiations } = factory;
  const copy = (deal: NumberedContract<Offer>): Contract => factory.copyOf(deal as Deal);
  const nmi = (negotiation: number): NMI => negotiations.get(negotiation) as NMI;
  const has = (callback: Callback): boolean =>
    agent[callback] !== SCML2020Agent.prototype[callback];

  /** An event that no agent has a callback for is never delivered. */
  function on<Type extends SCML2020Event["type"]>(
    type: Type,
    callback: Callback,
    tell: (event: EventOf<SCML2020Event, Type>) => unknown,
    wanted: boolean = has(callback),
  ): void {
    if (!wanted) return;
    bus.addressedTo(id, type).subscribe((event) => seat.guard.call(callback, () => tell(event)));
  }

  on("requestAnswered", "onNegRequestAccepted", ({ partner, negotiation }) =>
    negotiation === null ? undefined : agent.onNegRequestAccepted(partner, nmi(negotiation)),
  );
  on("requestAnswered", "onNegRequestRejected", ({ partner, negotiation, agenda }) =>
    negotiation === null ? agent.onNegRequestRejected(partner, agenda) : undefined,
  );
  on("contractConcluded", "onNegotiationSuccess", ({ contract, negotiation }) =>
    agent.onNegotiationSuccess(copy(contract), nmi(negotiation)),
  );
  on("negotiationFailed", "onNegotiationFailure", ({ negotiation }) =>
    agent.onNegotiationFailure(nmi(negotiation).partner, nmi(negotiation)),
  );
  on(
    "contractsFinalized",
    "onContractsFinalized",
    ({ signed, cancelled, rejectors }) =>
      agent.onContractsFinalized(
        signed.map(copy),
        cancelled.map(copy),
        rejectors.map((ids) => [...ids]),
      ),
    has("onContractsFinalized") || has("onContractSigned") || has("onContractCancelled"),
  );
  on("contractSigned", "onContractSigned", ({ contract }) =>
    agent.onContractSigned(copy(contract)),
  );
  on("contractSettled", "onContractExecuted", ({ contract, outcome }) =>
    outcome === "executed" ? agent.onContractExecuted(copy(contract)) : undefined,
  );
  on("contractSettled", "onContractBreached", ({ contract, outcome, breaches }) =>
    outcome === "breached" ? agent.onContractBreached(copy(contract), [...breaches]) : undefined,
  );
  on("seatLiquidated", "onAgentBankrupt", ({ seat: bankrupt, notices }) =>
    agent.onAgentBankrupt(
      bankrupt,
      notices
        .filter(({ contract }) => contract.seller === id || contract.buyer === id)
        .map((notice) => ({ ...notice, contract: copy(notice.contract) })),
    ),
  );
  on("productionFailed", "onFailures", ({ failures }) =>
    agent.onFailures(failures.map((failure) => ({ ...failure }))),
  );
}
