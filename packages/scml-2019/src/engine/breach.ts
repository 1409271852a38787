// What follows a breach: renegotiation, the public record, insurance and partial execution.
import { floorDivide } from "@haggle/core";
import type { Breach } from "@haggle/world";
import type { Deal } from "./deal.js";
import { deliver, roomOf } from "./delivery.js";
import type { Economy } from "./economy.js";
import { renegotiate } from "./renegotiation.js";

export function settleBreach(economy: Economy, deal: Deal, breaches: readonly Breach[]): void {
  const { bus, ledger } = economy;
  const resolution = renegotiate(economy, deal, breaches);
  let delivered: number;
  if (resolution) {
    const { immediateQuantity, immediateUnitPrice } = resolution;
    delivered = deliverWhatCanBe(economy, deal, immediateQuantity, immediateUnitPrice);
  } else {
    post(economy, deal, breaches);
    const { quantity, unitPrice } = deal.agreement;
    const goOn = victimConfirms(deal, breaches);
    const rest = quantity - claimInsurance(economy, deal, breaches);
    delivered = goOn ? deliverWhatCanBe(economy, deal, rest, unitPrice) : 0;
  }
  ledger.notify();
  economy.today.contractsBreached++;
  bus.publish({ type: "contractBreached", contract: deal, breaches, resolution }, deal.audience);
  // With no audience: its parties hear of the breach alone.
  if (delivered > 0) bus.publish({ type: "contractExecuted", contract: deal });
}

function post({ board, bus }: Economy, deal: Deal, breaches: readonly Breach[]): void {
  const posted = breaches.filter(({ kind }) => kind !== "penalty-society");
  for (const { id, record, today } of deal.parties) {
    const own = posted.filter(({ perpetrator }) => perpetrator === id);
    const level = own.reduce((sum, breach) => sum + Math.max(0, breach.level), 0);
    record.breached += Math.sign(own.length);
    record.levelSum += level;
    today.breachLevel += level;
  }
  for (const breach of posted) {
    board.postBreach(breach);
    bus.publish({ type: "breachRecorded", breach });
  }
}

/** If both parties breached, nobody is asked. */
function victimConfirms(deal: Deal, breaches: readonly Breach[]): boolean {
  const victim = deal.parties.find(({ id }) => breaches.every((each) => each.perpetrator !== id));
  if (!victim) return true;
  return victim.confirm("confirmPartialExecution", true, (agent) =>
    agent.confirmPartialExecution(deal.copyFor(victim), [...breaches]),
  );
}

function affordable({ backing: { buyer } }: Deal, unitPrice: number): number {
  const unbounded = buyer.role === "consumer" || unitPrice === 0;
  return unbounded ? Infinity : floorDivide(buyer.cash, unitPrice);
}

/** The insurer stands in for whoever falls short. Returns the units that it took over. */
function claimInsurance(economy: Economy, deal: Deal, breaches: readonly Breach[]): number {
  const { quantity, unitPrice } = deal.agreement;
  const { seller, buyer } = deal.backing;
  const inStock = seller.supply(deal.product);
  const paidFor = affordable(deal, unitPrice);
  const breached = (kind: Breach["kind"]): boolean => breaches.some((each) => each.kind === kind);
  let covered = 0;
  if (breached("product") || inStock < quantity) {
    const units = Math.min(Math.max(0, quantity - inStock), paidFor, buyer.holdings.room);
    covered += economy.insurer.claim(deal, seller, units);
  }
  if (breached("money") || paidFor < quantity) {
    covered += economy.insurer.claim(
      deal,
      buyer,
      Math.min(Math.max(0, quantity - paidFor), inStock),
    );
  }
  return covered;
}

function deliverWhatCanBe(economy: Economy, deal: Deal, most: number, unitPrice: number): number {
  const { seller, buyer } = deal.backing;
  const inStock = seller.supply(deal.product);
  const quantity = Math.min(most, inStock, affordable(deal, unitPrice), roomOf(economy, buyer));
  return quantity > 0 && deliver(economy, deal, quantity, quantity * unitPrice) ? quantity : 0;
}
