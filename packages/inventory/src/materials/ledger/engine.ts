import type { Random } from "@haggle/core";
import type { Chain } from "../model/chain.js";
import type { MaterialsOptions } from "../model/schema.js";
import type { Lane, Order, Stock } from "./books.js";
import { Ledger } from "./ledger.js";
import { Books } from "./open.js";
import type { OrderQueue } from "./queue.js";

const MAX_ECHELON_MEMBERS = 5_000_000;

/** The step function of a chain of several materials. */
export class Engine {
  readonly books: Books;
  readonly ledger: Ledger;
  readonly #options: Required<MaterialsOptions>;
  /** For each stock, those of its material at and below its node. */
  readonly #echelons: readonly (readonly Stock[])[];

  constructor(chain: Chain, random: Random) {
    this.books = new Books(chain, random);
    this.ledger = new Ledger(chain.options);
    this.#options = chain.options;
    const below = echelonsOf(chain);
    this.#echelons = this.books.stocks.map(({ account, material }) =>
      (below.get(account.id) ?? []).map((id) => this.books.stock(id, material)),
    );
    this.#updatePositions();
  }

  /** Plays a period, and returns the sum of the nodes' profits. */
  step(action: ArrayLike<number>): number {
    const { books, ledger } = this;
    const { stocks } = books;
    const { backlog, guaranteedService, reallocate, capacitatedInventory } = this.#options;
    const losesOrders = !backlog || guaranteedService;
    this.#begin(action);

    for (const stock of stocks) {
      if (stock.production) ledger.place(stock.production, stock.production.wanted);
      for (const lane of stock.outbound) ledger.place(lane, lane.wanted);
      this.#produce(stock);
      this.#ship(stock, stock.customerOrders);
      if (reallocate) this.#reallocateFrom(stock);
    }
    for (const stock of losesOrders ? stocks : [])
      this.#lose(stock.customerOrders, stock.productionOrders);
    for (const stock of capacitatedInventory ? stocks : []) {
      if (stock.onHand <= stock.capacity || stock.onHand === Infinity) continue;
      stock.discarded = ledger.round(stock.onHand - stock.capacity);
      stock.onHand = stock.capacity;
    }
    for (const stock of stocks) {
      if (!stock.market) continue;
      for (const size of stock.market.orders(ledger.period)) ledger.place(stock.market.lane, size);
      if (stock.makeToOrder) this.#produce(stock);
      this.#ship(stock, stock.marketOrders);
      if (losesOrders) this.#lose(stock.marketOrders, stock.productionOrders);
    }
    this.#updatePositions();
    return this.#settle();
  }

  #begin(action: ArrayLike<number>): void {
    const { books, ledger } = this;
    for (const account of books.accounts) account.profit = 0;
    for (const stock of books.stocks) {
      stock.ordered = 0;
      stock.discarded = 0;
      if (stock.market) stock.market.lane.lost = 0;
    }
    ledger.begin();
    for (const lane of books.lanes) {
      lane.leadTime = Math.ceil(lane.terms.leadTime(ledger.period));
      lane.lost = 0;
      lane.inProgress = lane.pipeline;
    }
    for (const [place, lane] of books.actionLanes.entries()) if (lane) lane.wanted = action[place];
  }

  /** Starts production, as far as capacities and inputs allow. */
  #produce(stock: Stock): void {
    if (!stock.production?.open) return;
    const { ledger } = this;
    const outputs = [{ stock, amount: 1 }, ...stock.coProducts];
    const possible = (): number => {
      let most = Infinity;
      for (const { stock: input, amount } of stock.inputs)
        most = Math.min(most, input.onHand / amount);
      for (const { stock: output, amount } of outputs)
        most = Math.min(
          most,
          (output.productionCapacity - (output.production as Lane).inProgress) / amount,
        );
      return most;
    };
    stock.productionOrders.serve(ledger.period, (order) => {
      const quantity = ledger.acceptable(order, possible());
      if (quantity > 0) {
        for (const { stock: input, amount } of stock.inputs) ledger.take(input, amount * quantity);
        for (const { stock: output, amount } of outputs) {
          const lane = output.production as Lane;
          lane.inProgress += amount * quantity;
          if (output === stock) ledger.send(order, quantity);
          else ledger.dispatch(order, lane, ledger.round(amount * quantity));
        }
      }
      return ledger.round(possible()) > 0;
    });
  }

  #ship(stock: Stock, queue: OrderQueue): void {
    const { ledger } = this;
    if (stock.onHand === 0) return;
    queue.serve(ledger.period, (order) => {
      const quantity = ledger.acceptable(order, stock.onHand);
      if (quantity > 0) {
        ledger.take(stock, quantity);
        ledger.send(order, quantity);
      }
      return stock.onHand > 0;
    });
  }

  /** Passes what is due and unfilled to each customer's next supplier, which tries at once. */
  #reallocateFrom(first: Stock): void {
    const nextLane = ({ lane }: Order): Lane | undefined => {
      const lanes = lane.customer?.inbound ?? [];
      return lanes[lanes.indexOf(lane) + 1];
    };
    const stocks = [first];
    for (const { productionOrders, customerOrders } of stocks) {
      const moved = [productionOrders, customerOrders].flatMap((queue) =>
        queue.removeDue(this.ledger.period, (order) => nextLane(order) !== undefined),
      );
      for (const order of moved) this.ledger.reallocate(order, nextLane(order) as Lane);
      for (const supplier of new Set(moved.map(({ lane }) => lane.supplier))) {
        // One whose turn is still to come must first log its own customers' orders.
        if (supplier.turn > first.turn) continue;
        this.#produce(supplier);
        this.#ship(supplier, supplier.customerOrders);
        stocks.push(supplier);
      }
    }
  }

  #lose(...queues: readonly OrderQueue[]): void {
    for (const queue of queues)
      for (const order of queue.removeDue(this.ledger.period, () => true)) this.ledger.lose(order);
  }

  #updatePositions(): void {
    const { books, ledger } = this;
    const { backlog, adjustedStock } = this.#options;
    const counted = (lane: Lane | undefined): number =>
      lane && backlog ? (adjustedStock ? lane.open : lane.due) : 0;

    for (const stock of books.stocks) {
      stock.unfulfilled = counted(stock.market?.lane);
      stock.pipeline = 0;
      for (const lane of stock.outbound) stock.unfulfilled += counted(lane);
    }
    for (const { inputs, production } of books.stocks)
      for (const { stock, amount } of inputs) stock.unfulfilled += amount * counted(production);
    for (const { customer, pipeline } of books.lanes) if (customer) customer.pipeline += pipeline;
    for (const stock of books.stocks) {
      const onOrder = stock.inbound.reduce((total, lane) => total + counted(lane), 0);
      stock.unfulfilled = ledger.round(stock.unfulfilled);
      stock.level = ledger.round(stock.onHand - stock.unfulfilled);
      stock.position = ledger.round(stock.level + stock.pipeline + onOrder);
    }
    for (const stock of books.stocks)
      stock.echelon = ledger.round(
        this.#echelons[stock.turn].reduce((total, each) => total + each.position, 0),
      );
  }

  /** Adds the period's charges to what deliveries have booked, and discounts the sum. */
  #settle(): number {
    const { books, ledger } = this;
    const penalty = ({ terms, due, lost }: Lane): number => terms.penalty * (due + lost);
    for (const { account, onHand, holdingCost, market } of books.stocks) {
      if (onHand < Infinity) account.profit -= holdingCost * onHand;
      if (market) account.profit -= penalty(market.lane);
    }
    for (const lane of books.lanes) {
      lane.supplier.account.profit -= penalty(lane);
      if (lane.customer)
        lane.customer.account.profit -= lane.terms.pipelineHoldingCost * lane.pipeline;
    }
    const { evaluateProfit, discountRate } = this.#options;
    let reward = 0;
    for (const account of books.accounts) {
      account.profit = evaluateProfit ? account.profit / (1 + discountRate) ** ledger.period : 0;
      reward += account.profit;
    }
    return reward;
  }
}

function echelonsOf(chain: Chain): Map<string, string[]> {
  const echelons = new Map<string, string[]>();
  let members = 0;
  for (const { id } of chain.nodes) {
    const echelon = chain.echelon(id);
    members += echelon.length * chain.materials.length;
    if (members > MAX_ECHELON_MEMBERS)
      throw chain.refuse("nodes", "have over 5,000,000 stocks in their echelons, all told");
    echelons.set(id, echelon);
  }
  return echelons;
}
