import { type Random, roundHalfEven } from "@haggle/core";
import { type DemandSpec, drawOf } from "../../shared/demand.js";
import type { Chain } from "../model/chain.js";
import { type Arc, type ChainNode, MARKET } from "../model/schema.js";
import { type Account, Lane, type Market, Stock, type Stream } from "./books.js";

/** A chain's stocks and lanes before the first period. */
export class Books {
  readonly accounts: readonly Account[];
  /** Suppliers before customers, and raw materials before products. */
  readonly stocks: Stock[] = [];
  /** Those of the arcs. */
  readonly lanes: Lane[] = [];
  /** Arc by arc, with the materials sorted within each. An arc may not carry them all. */
  readonly actionLanes: readonly (Lane | undefined)[];
  readonly #byNode = new Map<string, Map<string, Stock>>();
  readonly #random: Random;

  constructor(chain: Chain, random: Random) {
    this.#random = random;
    this.accounts = chain.suppliersFirst.map((node) => {
      const account = { id: node.id, profit: 0 };
      const stocks = chain
        .rawFirst(node)
        .map((material) => this.#openStock(account, node, material));
      this.#byNode.set(node.id, new Map(stocks.map((stock) => [stock.material, stock])));
      this.stocks.push(...stocks);
      return account;
    });
    this.actionLanes = chain.arcs.flatMap((arc) =>
      chain.materials.map((material) =>
        arc.leadTime.has(material) ? this.#openLane(arc, chain.node(arc.to), material) : undefined,
      ),
    );
    for (const [turn, stock] of this.stocks.entries()) {
      const { account, material, inbound, outbound } = stock;
      stock.turn = turn;
      if (inbound.length > 1)
        sortBy(inbound, chain.suppliers(account.id, material), (lane) => lane.supplier);
      if (outbound.length > 1)
        sortBy(outbound, chain.customers(account.id, material), (lane) => lane.customer);
      for (const [priority, lane] of outbound.entries()) lane.priority = priority;
    }
    for (const node of chain.nodes) this.#addRecipes(node);
  }

  stock(node: string, material: string): Stock {
    return this.#byNode.get(node)?.get(material) as Stock;
  }

  #openStock(account: Account, node: ChainNode, material: string): Stock {
    const stock = new Stock(account, material);
    stock.onHand = node.initialInventory.get(material) ?? 0;
    stock.capacity = node.inventoryCapacity.get(material) ?? Infinity;
    stock.holdingCost = node.holdingCost.get(material) ?? 0;
    stock.productionCapacity = node.productionCapacity.get(material) ?? Infinity;
    stock.makeToOrder = node.makeToOrder.includes(material);
    if (node.demand.has(material)) stock.market = this.#openMarket(stock, node);
    return stock;
  }

  #openMarket(stock: Stock, node: ChainNode): Market {
    const { material } = stock;
    const names = [node.id, MARKET, material];
    const size = this.#stream(node.demand.get(material), "demand", names);
    const frequency = node.demandFrequency.get(material) ?? 1;
    const chance = this.#random.fork(JSON.stringify(["frequency", ...names]));
    const lane = new Lane(stock, null, {
      leadTime: () => 0,
      serviceLeadTime: this.#stream(node.serviceLeadTime.get(material), "service", names),
      price: node.salesPrice.get(material) ?? 0,
      transportCost: 0,
      pipelineHoldingCost: 0,
      penalty: node.unfulfilledPenalty.get(material) ?? 0,
      partial: node.marketPartialFulfillment.get(material) ?? true,
      early: node.marketEarlyFulfillment.get(material) ?? true,
    });
    const count = (): number => Math.floor(frequency) + Number(chance.chance(frequency % 1));
    return { lane, orders: (period) => Array.from({ length: count() }, () => size(period)) };
  }

  #openLane(arc: Arc, customer: ChainNode, material: string): Lane {
    const [from, to] = [arc.from, arc.to].map((node) => this.stock(node, material));
    const names = [arc.from, arc.to, material];
    const lane = new Lane(from, to, {
      leadTime: this.#stream(arc.leadTime.get(material), "lead", names),
      serviceLeadTime: this.#stream(arc.serviceLeadTime.get(material), "service", names),
      price: arc.salesPrice.get(material) ?? 0,
      transportCost: arc.transportCost.get(material) ?? 0,
      pipelineHoldingCost: arc.pipelineHoldingCost.get(material) ?? 0,
      penalty: arc.unfulfilledPenalty.get(material) ?? 0,
      partial: customer.partialFulfillment.get(material) ?? true,
      early: customer.earlyFulfillment.get(material) ?? true,
    });
    to.inbound.push(lane);
    if (from === to) from.production = lane;
    else from.outbound.push(lane);
    this.lanes.push(lane);
    return lane;
  }

  #addRecipes({ id, billOfMaterials }: ChainNode): void {
    for (const { input, output, coefficient } of billOfMaterials) {
      const [stock, product] = [input, output].map((material) => this.stock(id, material));
      if (coefficient < 0) product.inputs.push({ stock, amount: -coefficient });
      if (coefficient <= 0) continue;
      product.coProducts.push({ stock, amount: coefficient });
      if (stock.production) continue;
      // A co-product that cannot be ordered still needs a lane to be in production on.
      const free = { price: 0, transportCost: 0, pipelineHoldingCost: 0, penalty: 0 };
      const never = { leadTime: () => 0, serviceLeadTime: () => 0, partial: true, early: true };
      stock.production = new Lane(stock, stock, { ...free, ...never });
      this.lanes.push(stock.production);
    }
  }

  #stream(spec: DemandSpec | undefined, purpose: string, names: readonly string[]): Stream {
    if (!spec) return () => 0;
    const random =
      spec.type === "D" ? this.#random : this.#random.fork(JSON.stringify([purpose, ...names]));
    if (spec.type !== "N") {
      const draw = drawOf(spec);
      return (period) => draw(period - 1, random);
    }
    // Cut off below 0, and not piled up there. The mean is not negative, so half the draws do.
    return () => {
      let value = -1;
      while (value < 0) value = random.normal(spec.mean, spec.standardDeviation);
      return spec.roundToInt ? roundHalfEven(value) : value;
    };
  }
}

function sortBy(lanes: Lane[], ids: readonly string[], end: (lane: Lane) => Stock | null): void {
  const ranks = new Map<string | undefined, number>(ids.map((id, rank) => [id, rank]));
  const rankOf = (lane: Lane): number => ranks.get(end(lane)?.account.id) ?? 0;
  lanes.sort((a, b) => rankOf(a) - rankOf(b));
}
