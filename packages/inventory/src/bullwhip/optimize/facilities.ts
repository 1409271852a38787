import { HaggleError, show } from "@haggle/core";
import { z } from "zod";
import type { Constraint, LinearProgram } from "../../lp/index.js";
import { amount, check } from "../../shared/fields.js";
import { type ChainSpec, chainOf, type SupplyChain } from "../chain/supply-chain.js";

/** A network of candidate nodes, and the demand that it must meet. */
export interface FacilityOptions {
  /** The candidates, with their `fixedCost` and `holdingCost`, and the edges that could join them. */
  readonly chain: SupplyChain | ChainSpec;
  /** The volume that each demand node must receive. */
  readonly demand: Readonly<Record<string, number>>;
}

/** The nodes to open, and what flows between them. */
export interface FacilityPlan {
  /** In the chain's order. */
  readonly openNodes: readonly string[];
  /** The edges that carry something. */
  readonly flows: readonly {
    readonly source: string;
    readonly target: string;
    readonly quantity: number;
  }[];
  readonly totalCost: number;
}

const schema = z.strictObject({
  chain: z.custom<FacilityOptions["chain"]>((chain) => chain !== undefined, "is missing"),
  demand: z.record(z.string(), amount),
});

/**
 * Chooses the nodes to open, and the flows, that meet the demand at the least fixed, transport and
 * holding cost. Holding is paid on each node's throughput. Solved exactly, by HiGHS, which loads on first use.
 */
export async function selectFacilities(options: FacilityOptions): Promise<FacilityPlan> {
  const settings = check(schema, options, "options");
  const chain = chainOf(settings.chain);
  const demand = new Map(Object.entries(settings.demand));
  checkDemand(chain, demand);
  const { minimize } = await import("../../lp/index.js");
  const program = programOf(chain, demand);
  const solution = minimize(program);
  if (solution.status !== "optimal")
    throw new HaggleError(
      "inventory/infeasible",
      "The edges' capacities cannot carry the demand, even with every node open.",
    );

  const flows = chain.edges
    .map(({ source, target }, edge) => ({ source, target, quantity: solution.x[edge] }))
    .filter(({ quantity }) => quantity > 1e-7);
  // A node that costs nothing to open counts as open only if it is used.
  const used = new Set([
    ...demand.keys(),
    ...flows.flatMap(({ source, target }) => [source, target]),
  ]);
  // The solver's own total may count a node that is open by a millionth, within its tolerance.
  const amounts = [
    ...solution.x.slice(0, chain.edges.length),
    ...chain.nodes.map(({ name }) => Number(used.has(name))),
  ];
  return {
    openNodes: chain.nodes.map(({ name }) => name).filter((name) => used.has(name)),
    flows,
    totalCost: amounts.reduce((sum, each, place) => sum + each * program.cost[place], 0),
  };
}

function checkDemand(chain: SupplyChain, demand: ReadonlyMap<string, number>): void {
  const refuse = (message: string): never => {
    throw new HaggleError("inventory/input", message);
  };
  for (const name of demand.keys()) {
    if (chain.customers(name).length > 0)
      refuse(`There is demand for ${show(name)}, which has customers and so is no demand node.`);
    if (chain.suppliers(name).length === 0)
      refuse(`The demand node ${show(name)} has no supplier.`);
  }
  const missing = chain
    .demandNodes()
    .find((name) => !demand.has(name) && chain.suppliers(name).length > 0);
  if (missing !== undefined)
    refuse(`The demand node ${show(missing)} has no demand. Give it 0 if it needs nothing.`);
}

/** A flow for each edge, and then a yes or no for each node. */
function programOf(chain: SupplyChain, demand: ReadonlyMap<string, number>): LinearProgram {
  const { nodes, edges } = chain;
  const sources = new Set(chain.sourceNodes());
  const switches = new Map(nodes.map(({ name }, place) => [name, edges.length + place]));
  const reach = reachOf(chain, demand);
  const limits = edges.map(({ target, capacity }) =>
    Math.min(capacity ?? Infinity, reach.get(target) as number),
  );
  const bothOpen = edges.flatMap(({ source, target }, edge) =>
    [source, target].map(
      (end): Constraint => ({
        columns: [edge, switches.get(end) as number],
        coefficients: [1, -limits[edge]],
        max: 0,
      }),
    ),
  );

  const balances = new Map<string, { columns: number[]; coefficients: number[] } & Constraint>();
  for (const { name } of nodes.filter((node) => !sources.has(node.name))) {
    const needed = demand.get(name) ?? 0;
    balances.set(name, { columns: [], coefficients: [], min: needed, max: needed });
  }
  edges.forEach(({ source, target }, edge) => {
    for (const [end, sign] of [
      [source, -1],
      [target, 1],
    ] as const) {
      balances.get(end)?.columns.push(edge);
      balances.get(end)?.coefficients.push(sign);
    }
  });

  // Throughput is what comes in, or at a source what goes out.
  const unitCosts = edges.map(
    ({ source, target, transportCost }) =>
      transportCost +
      chain.node(target).holdingCost +
      (sources.has(source) ? chain.node(source).holdingCost : 0),
  );
  return {
    cost: [...unitCosts, ...nodes.map(({ fixedCost = 0 }) => fixedCost)],
    constraints: [...bothOpen, ...balances.values()],
    lower: [...edges.map(() => 0), ...nodes.map(({ name }) => (demand.has(name) ? 1 : 0))],
    upper: [...limits, ...nodes.map(() => 1)],
    integers: [...switches.values()],
  };
}

/** The most that can pass through each node. A tight bound is what makes the search quick. */
function reachOf(chain: SupplyChain, demand: ReadonlyMap<string, number>): Map<string, number> {
  const total = [...demand.values()].reduce((sum, each) => sum + each, 0);
  const reach = new Map<string, number>();
  for (const { name } of chain.echelons) {
    const below = chain.customers(name).reduce((sum, each) => sum + (reach.get(each) as number), 0);
    reach.set(name, Math.min(total, below + (demand.get(name) ?? 0)));
  }
  return reach;
}
