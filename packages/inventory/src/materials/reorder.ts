import { show } from "@haggle/core";
import { OrderRule } from "../shared/policy.js";
import type { Lane, Stock } from "./ledger/books.js";
import type { Engine } from "./ledger/engine.js";
import type { Chain } from "./model/chain.js";
import type { Rule } from "./model/schema.js";

/** A quantity that is a multiple but for rounding is not raised to the next. */
const ROUNDING = 1e-9;

interface Review {
  readonly rule: Rule;
  readonly stock: Stock;
  /** In the action. */
  readonly place: number;
  readonly produced: boolean;
  readonly order: OrderRule;
  readonly isDue: (periodsPlayed: number) => boolean;
}

/** Turns rules into a function that gives the action for the engine's present state. */
export function reorderPolicy(
  chain: Chain,
  { books, ledger }: Engine,
  rules: readonly Rule[],
): () => number[] {
  const places = new Map<Lane | undefined, number>(
    books.actionLanes.map((lane, place) => [lane, place]),
  );
  const reviewed = new Set<Stock>();
  const reviews = rules.map((rule, index): Review => {
    const { node, material, supplier, reorderPoint, reviewPeriod } = rule;
    const where = `policies[${index}]`;
    chain.checkMaterials(where, [material]);
    const stock = books.stock(chain.node(node).id, material);
    const lane = stock.inbound.find(
      (each) => supplier === undefined || each.supplier.account.id === supplier,
    );
    if (!lane) {
      const from = supplier === undefined ? "" : ` from ${show(supplier)}`;
      throw chain.refuse(
        where,
        `orders ${show(material)}, which no arc carries${from} to ${show(node)}`,
      );
    }
    if (reviewed.has(stock))
      throw chain.refuse(where, `is the second for ${show(material)} at ${show(node)}`);
    reviewed.add(stock);
    const listed = new Set([reviewPeriod].flat());
    return {
      rule,
      stock,
      place: places.get(lane) as number,
      produced: lane === stock.production,
      order: new OrderRule(
        rule.type === "sS" ? rule : { type: "rQ", reorderPoint, orderQuantity: rule.orderQuantity },
      ),
      isDue: (played) =>
        typeof reviewPeriod === "number" ? played % reviewPeriod === 0 : listed.has(played),
    };
  });
  // Products before their inputs, whose need they raise.
  reviews.sort((a, b) => b.stock.turn - a.stock.turn);

  return () => {
    const action = new Array<number>(books.actionLanes.length).fill(0);
    const consumed = new Map<Stock, number>();
    for (const { rule, stock, place, produced, order, isDue } of reviews) {
      if (!isDue(ledger.period)) continue;
      const wanted = ledger.round(
        order.order(ledger.round(stock[rule.variable] - (consumed.get(stock) ?? 0))),
      );
      if (wanted === 0) continue;
      action[place] = lotSize(wanted, rule);
      for (const { stock: input, amount } of produced ? stock.inputs : [])
        consumed.set(input, (consumed.get(input) ?? 0) + amount * action[place]);
    }
    return action;
  };
}

function lotSize(wanted: number, { minOrderQuantity: least, orderMultiple: step }: Rule): number {
  if (step === undefined) return Math.max(wanted, least);
  return least + step * Math.max(0, Math.ceil((wanted - least) / step - ROUNDING));
}
