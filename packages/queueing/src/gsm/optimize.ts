import { HaggleError } from "@haggle/core";
import { optimizeServiceTimes } from "@haggle/inventory/optimize";
import { type Chain, chainOf, type GsmChain, refuse, type Stage } from "./chain.js";
import { type GsmPolicy, type GsmTimes, priced } from "./policy.js";
import { type StockRule, stockRules } from "./stocks.js";

type Arc = readonly [supplier: number, customer: number];

/** By stage. */
interface Bounds {
  readonly maxService: readonly number[];
  readonly minInbound: readonly number[];
}

/** The search may solve trees of this many stages in all. */
const MAX_WORK = 5_000_000;

/**
 * The service times that hold safety stock at the least cost. A tree is solved by the dynamic
 * program of Graves and Willems (2000). Any other chain is solved as a spanning tree, with branch
 * and bound on the arcs left out (Humair and Willems 2011).
 */
export function optimizeGsm(chain: GsmChain): GsmPolicy {
  const checked = chainOf(chain);
  const search = new Search(checked);
  const open = [search.widest];
  let best = search.feasible(search.widest.maxService);
  for (let work = 0, bounds = open.pop(); bounds; bounds = open.pop()) {
    work += checked.stages.length;
    if (work > MAX_WORK) {
      throw new HaggleError(
        "queueing/size",
        `The supply chain is too far from a tree to search in full. The best cost so far was ${best.cost}. Merge stages, or use longer periods.`,
      );
    }
    const relaxed = search.solveTree(bounds);
    if (relaxed.cost >= best.cost * (1 - 1e-12)) continue;
    const mended = search.feasible(relaxed.serviceTimes);
    if (mended.cost < best.cost) best = mended;
    open.push(...search.branches(bounds, relaxed));
  }
  return best;
}

interface Relaxation {
  readonly cost: number;
  readonly serviceTimes: readonly number[];
  readonly inboundTimes: readonly number[];
}

class Search {
  readonly widest: Bounds;
  readonly #chain: Chain;
  readonly #places: ReadonlyMap<Stage, number>;
  readonly #rules: readonly StockRule[];
  /** Each stage's lead time, and the periods by which its net time may be negative. */
  readonly #spans: readonly number[];
  readonly #tree: Arc[] = [];
  readonly #leftOut: Arc[] = [];

  constructor(chain: Chain) {
    const { stages } = chain;
    const rules = stockRules(chain);
    this.#chain = chain;
    this.#places = new Map(stages.map((stage, place) => [stage, place]));
    this.#rules = stages.map((stage) => rules.get(stage) as StockRule);
    this.#spans = stages.map(({ leadTime }, place) => leadTime - this.#rules[place].leastNetTime);
    this.widest = {
      maxService: stages.map(({ maxServiceTime = Infinity, customers }) =>
        Math.min(maxServiceTime, ...customers.map(({ stage }) => stage.maxInboundTime ?? Infinity)),
      ),
      minInbound: stages.map(({ minInboundTime = 0, minServiceTime = 0, suppliers }, place) =>
        Math.max(
          minInboundTime,
          minServiceTime - this.#spans[place],
          ...suppliers.map(({ stage }) => stage.minServiceTime ?? 0),
        ),
      ),
    };
    for (const [place, { id, minServiceTime = 0, maxInboundTime = Infinity }] of stages.entries()) {
      if (
        minServiceTime > this.widest.maxService[place] ||
        this.widest.minInbound[place] > maxInboundTime
      )
        throw refuse(id, "has bounds on its times that no policy can meet");
    }
    this.#span();
  }

  /** Kruskal's algorithm. It keeps the arcs into the dearest stock, which move the cost most. */
  #span(): void {
    const { stages } = this.#chain;
    const weights = stages.map((_, place) => this.#costOf(place, this.#spans[place] + 1));
    const arcs = stages.flatMap(({ suppliers }, customer) =>
      suppliers.map(({ stage }): Arc => [this.#placeOf(stage), customer]),
    );
    const weightOf = ([supplier, customer]: Arc): number => weights[supplier] + weights[customer];
    const parents = [...stages.keys()];
    const rootOf = (place: number): number => {
      if (parents[place] !== place) parents[place] = rootOf(parents[place]);
      return parents[place];
    };
    for (const arc of arcs.sort((a, b) => weightOf(b) - weightOf(a))) {
      const [from, to] = arc.map(rootOf);
      (from === to ? this.#leftOut : this.#tree).push(arc);
      parents[from] = to;
    }
  }

  solveTree({ maxService, minInbound }: Bounds): Relaxation {
    const nodes = this.#spans.map((processingTime, id) => ({
      id,
      processingTime,
      externalInboundCst: minInbound[id],
      externalOutboundCst: maxService[id] < Infinity ? maxService[id] : null,
    }));
    const { cost, serviceTimes, netLeadTimes } = optimizeServiceTimes(
      { nodes, edges: this.#tree },
      (node, slack) => this.#costOf(Number(node.id), slack),
    );
    return {
      cost,
      serviceTimes: nodes.map(({ id }) => serviceTimes[id]),
      inboundTimes: nodes.map(({ id }) => netLeadTimes[id] + serviceTimes[id] - this.#spans[id]),
    };
  }

  /** At the arc that is broken worst, either the supplier is quicker or the customer waits longer. */
  branches(bounds: Bounds, { serviceTimes, inboundTimes }: Relaxation): Bounds[] {
    const gap = ([from, to]: Arc): number => serviceTimes[from] - inboundTimes[to];
    const [worst] = this.#leftOut.filter((arc) => gap(arc) > 0).sort((a, b) => gap(b) - gap(a));
    if (!worst) return [];
    const [supplier, customer] = worst;
    const cut = inboundTimes[customer] + Math.floor((gap(worst) - 1) / 2);
    // A supplier that takes longer than the cut keeps all its customers waiting.
    const minInbound = [...bounds.minInbound];
    for (const { stage } of this.#chain.stages[supplier].customers)
      minInbound[this.#placeOf(stage)] = Math.max(minInbound[this.#placeOf(stage)], cut + 1);
    return [
      { ...bounds, minInbound },
      { ...bounds, maxService: bounds.maxService.with(supplier, cut) },
    ];
  }

  /** The policy whose service times come as close to these as every arc allows. */
  feasible(wanted: readonly number[]): GsmPolicy {
    const times: Omit<GsmTimes, "id">[] = [];
    for (const [place, { suppliers, minServiceTime = 0 }] of this.#chain.stages.entries()) {
      const inboundTime = Math.max(
        this.widest.minInbound[place],
        ...suppliers.map(({ stage }) => times[this.#placeOf(stage)].serviceTime),
      );
      const ready = inboundTime + this.#spans[place];
      times.push({
        inboundTime,
        serviceTime: Math.min(ready, Math.max(minServiceTime, wanted[place])),
      });
    }
    return priced(
      this.#chain,
      (stage) => this.#rules[this.#placeOf(stage)],
      (stage) => times[this.#placeOf(stage)],
    );
  }

  /** Of a stage whose net time is `slack` above its least. */
  #costOf(place: number, slack: number): number {
    const rule = this.#rules[place];
    return this.#chain.stages[place].holdingRate * rule.safetyStock(rule.leastNetTime + slack);
  }

  #placeOf(stage: Stage): number {
    return this.#places.get(stage) as number;
  }
}
