import type { EventOf } from "@haggle/bus";
import { SCML2019Agent } from "../agent/agent.js";
import type { Contract } from "../agent/contract.js";
import type { Negotiation } from "../agent/negotiation.js";
import { FactoryManager } from "../agent/roles.js";
import type { SCML2019Event } from "../events.js";
import type { Deal } from "./deal.js";
import type { Economy } from "./economy.js";
import type { Party } from "./party.js";

type Callback = Extract<keyof FactoryManager, `on${string}`>;

/** Subscribes an agent to what it may hear. It gets its own views, copies, or what is frozen. */
export function subscribeAgent({ bus }: Economy, party: Party): void {
  const { id, seat, negotiations } = party;
  // Miners and consumers lack only the two callbacks for production, which never concerns them.
  const agent = seat.agent as FactoryManager;
  const base = party.role === "manager" ? FactoryManager.prototype : SCML2019Agent.prototype;
  const own = ({ contract }: { contract: unknown }): Contract => (contract as Deal).copyFor(party);
  const about = (event: { negotiation: number }): Negotiation =>
    negotiations.get(event.negotiation) as Negotiation;

  /** `argumentsOf` may answer `false` for an event that is not for this callback. */
  function relay<Type extends SCML2019Event["type"], Name extends Callback>(
    type: Type,
    callback: Name,
    argumentsOf: (event: EventOf<SCML2019Event, Type>) => Parameters<FactoryManager[Name]> | false,
  ): void {
    // An event that no agent has a callback for need not be built.
    if (agent[callback] === (base as FactoryManager)[callback]) return;
    bus.addressedTo(id, type).subscribe((event) => {
      const given = argumentsOf(event);
      if (given) seat.guard.call(callback, () => Reflect.apply(agent[callback], agent, given));
    });
  }

  relay("cfpPublished", "onNewCfp", ({ cfp }) => [cfp]);
  relay("cfpRemoved", "onRemoveCfp", ({ cfp }) => [cfp]);
  relay("contractConcluded", "onNegotiationSuccess", (event) => [own(event), about(event)]);
  relay("negotiationFailed", "onNegotiationFailure", (event) => [about(event), event.reason]);
  relay("contractSigned", "onContractSigned", (event) => [own(event)]);
  relay("contractCancelled", "onContractCancelled", (event) => [own(event), [...event.rejectors]]);
  relay("contractExecuted", "onContractExecuted", (event) => [own(event)]);
  relay("contractBreached", "onContractBreached", (event) => [
    own(event),
    [...event.breaches],
    event.resolution,
  ]);
  relay("compensationPaid", "onContractNullified", (event) => [
    own(event),
    event.bankrupt,
    event.amount,
  ]);
  relay("seatBankrupted", "onAgentBankrupt", (event) => [event.seat]);
  relay("reportPublished", "onNewReport", ({ report }) => [report]);
  relay("holdingsChanged", "onCashTransfer", ({ asset, change, cause }) =>
    asset === "money" ? [change, cause] : false,
  );
  relay("holdingsChanged", "onInventoryChange", ({ asset, change, cause }) =>
    asset === "money" ? false : [asset, change, cause],
  );
  relay("productionFailed", "onProductionFailure", ({ failures }) => [structuredClone(failures)]);
  relay("productionFinished", "onProductionSuccess", ({ reports }) => [structuredClone(reports)]);
}
