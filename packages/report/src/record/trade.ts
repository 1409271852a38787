import { show } from "@haggle/core";
import type { AnyWorld } from "@haggle/world";
import type {
  ContractRecord,
  Draft,
  NegotiationRecord,
  OfferRecord,
  ProductRecord,
  Terms,
} from "./record.js";

type Talks = Draft<NegotiationRecord> & { offers: OfferRecord[] };

const MAX_PROBLEM_LENGTH = 300;

export function recordNegotiations(world: AnyWorld): () => NegotiationRecord[] {
  const all = new Map<number, Talks>();
  let today = 0;
  world.on("dayStarted").subscribe(({ day }) => {
    today = day;
  });
  world.on("negotiationOpened").subscribe(({ negotiation: id, annotation }) => {
    const { seller, buyer, product } = annotation;
    const outcome = { reason: null, endedBy: null, problem: null, agreement: null, signed: false };
    all.set(id, { id, day: today, seller, buyer, product, offers: [], ...outcome });
  });
  world.on("offerMade").subscribe(({ negotiation, step, party, offer }) => {
    const talks = all.get(negotiation);
    if (!talks) return;
    const { quantity, time, unitPrice } = offer as Terms;
    talks.day = today;
    talks.offers.push([step, party === talks.seller ? 1 : 0, quantity, time, unitPrice]);
  });
  world.on("negotiationEnded").subscribe(({ negotiation, result }) => {
    const talks = all.get(negotiation);
    if (!talks) return;
    talks.day = today;
    talks.reason = result.reason;
    talks.endedBy = result.endedBy;
    talks.problem = problemOf(result.error);
    talks.agreement = result.agreement ? termsOf(result.agreement) : null;
  });
  world.on("contractSigned").subscribe(({ negotiation }) => {
    const talks = negotiation === null ? undefined : all.get(negotiation);
    if (talks) talks.signed = true;
  });
  return () => [...all.values()];
}

export function recordContracts(world: AnyWorld): () => ContractRecord[] {
  const all = new Map<number, Draft<ContractRecord>>();
  world.on("contractSigned").subscribe(({ contract, negotiation }) => {
    const { id, signedAt, seller, buyer, product, agreement } = contract;
    const terms = termsOf(agreement);
    all.set(id, { id, signedAt, seller, buyer, product, ...terms, negotiation, status: "open" });
  });
  const mark = (id: number, status: ContractRecord["status"]): void => {
    const contract = all.get(id);
    if (contract) contract.status = status;
  };
  world.on("contractExecuted").subscribe(({ contract }) => mark(contract.id, "executed"));
  world.on("contractVoided").subscribe(({ contract }) => mark(contract.id, "voided"));
  return () => [...all.values()];
}

export function recordProducts(world: AnyWorld): () => ProductRecord[] {
  const products: ProductRecord[] = [];
  world.on("marketClosed").subscribe(({ day, product, quantity, meanPrice, tradingPrice }) => {
    products[product] ??= { quantity: [], meanPrice: [], tradingPrice: [] };
    products[product].quantity[day] = quantity;
    products[product].meanPrice[day] = meanPrice;
    products[product].tradingPrice[day] = tradingPrice;
  });
  return () => products;
}

function termsOf(agreement: unknown): Terms {
  const { quantity, time, unitPrice } = agreement as Terms;
  return { quantity, time, unitPrice };
}

function problemOf(error: unknown): string | null {
  if (error === undefined || error === null) return null;
  try {
    const text = typeof error === "string" || error instanceof Error ? String(error) : show(error);
    return text.slice(0, MAX_PROBLEM_LENGTH);
  } catch {
    return "an unreadable error";
  }
}
