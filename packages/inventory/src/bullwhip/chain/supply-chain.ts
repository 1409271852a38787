import {
  didYouMean,
  HaggleError,
  isHaggleError,
  type Json,
  parseJson,
  refuseNewerFormat,
  show,
} from "@haggle/core";
import {
  ancestors,
  betweenness,
  Digraph,
  descendants,
  longestPath,
  tiers,
  topologicalOrder,
} from "@haggle/graph";
import { z } from "zod";
import { check } from "../../shared/fields.js";
import { MAX_EDGES, MAX_NODES } from "../limits.js";
import { registry } from "../methods/registry.js";
import { FORMAT_VERSION, fromDocument, toDocument } from "./document.js";
import {
  type ChainLayout,
  type Echelon,
  type EchelonSpec,
  echelonSchema,
  type Link,
  type LinkSpec,
  layoutFields,
  linkSchema,
} from "./echelon.js";
import { type Position, positionsOf } from "./positions.js";
import { PRESETS, type PresetName } from "./presets.js";

/** A network as plain data. */
export interface ChainNetworkSpec {
  readonly formatVersion?: 1;
  readonly nodes: readonly EchelonSpec[];
  readonly edges?: readonly LinkSpec[];
  /** Its name, description, author and the like. */
  readonly metadata?: Readonly<Record<string, Json>>;
  readonly layout?: Partial<ChainLayout>;
}

/** A preset, a serial chain listed from the customer up, or a network. */
export type ChainSpec = PresetName | readonly EchelonSpec[] | ChainNetworkSpec;

const nodesSchema = z.array(echelonSchema).min(1).max(MAX_NODES);
const networkSchema = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION).optional(),
  nodes: nodesSchema,
  edges: z.array(linkSchema).max(MAX_EDGES).default([]),
  metadata: z.record(z.string(), z.custom<Json>()).default({}),
  layout: z.strictObject(layoutFields).prefault({}),
});

/** A checked, acyclic network of stocking points, whose edges run from supplier to customer. */
export class SupplyChain {
  /** In the order given, with their defaults. */
  readonly nodes: readonly Echelon[];
  readonly edges: readonly Link[];
  readonly metadata: Readonly<Record<string, Json>>;
  readonly layout: ChainLayout;
  /** The nodes from the customers up, as results list them: E1, E2 and so on. */
  readonly echelons: readonly Echelon[];
  readonly #graph: Digraph<string, Echelon, Link>;

  constructor(spec: ChainSpec = "semiconductor_4tier") {
    refuseNewerFormat(spec, FORMAT_VERSION, "chain");
    const { nodes, edges, metadata, layout } = check(networkSchema, networkOf(spec), "chain");
    this.nodes = nodes.map((node) => Object.freeze(withKnownMethods(node)));
    [this.edges, this.metadata, this.layout] = [edges, metadata, layout];
    this.#graph = this.toGraph();
    // Spelt out along the edges, before the reversed graph could report a cycle backwards.
    topologicalOrder(this.#graph);
    const heights = tiers(
      Digraph.of(
        edges.map(({ source, target }) => [target, source]),
        this.#graph.nodes(),
      ),
    );
    this.echelons = this.nodes.toSorted(
      (a, b) => Number(heights.get(a.name)) - Number(heights.get(b.name)),
    );
  }

  /** The names of the preset chains. */
  static readonly presets = Object.keys(PRESETS) as readonly PresetName[];

  /** Reads DeepBullwhip's network JSON, as text or parsed. `source` names it in errors. */
  static fromJSON(document: unknown, source = "network"): SupplyChain {
    return new SupplyChain(
      fromDocument(typeof document === "string" ? parseJson(document, source) : document, source),
    );
  }

  /** From a generic graph, whose nodes and edges may carry any of their parameters. */
  static fromGraph(
    // biome-ignore lint/suspicious/noConfusingVoidType: a graph of bare ids carries void.
    graph: Digraph<string, Partial<Echelon> | void, Partial<Link> | void>,
  ): SupplyChain {
    return new SupplyChain({
      nodes: graph.nodes().map((name) => ({ ...Object(graph.node(name)), name })),
      edges: graph.edges().map(({ source, target, data }) => ({ ...Object(data), source, target })),
    });
  }

  /** A generic graph of its own, which you may change. */
  toGraph(): Digraph<string, Echelon, Link> {
    const graph = new Digraph<string, Echelon, Link>();
    for (const node of this.nodes) graph.addNode(node.name, node);
    for (const edge of this.edges) graph.addEdge(edge.source, edge.target, edge);
    return graph;
  }

  /** The network JSON that `fromJSON` reads. */
  toJSON(): Json {
    return toDocument(this);
  }

  /** The same network with some of each node's parameters changed. */
  with(change: (node: Echelon) => Partial<Omit<Echelon, "name">>): SupplyChain {
    const { edges, metadata, layout } = this;
    return new SupplyChain({
      nodes: this.nodes.map((node) => ({ ...node, ...change(node) })),
      edges,
      metadata,
      layout,
    });
  }

  node(name: string): Echelon {
    return this.#graph.node(name);
  }

  suppliers(name: string): string[] {
    return this.#graph.predecessors(name);
  }

  customers(name: string): string[] {
    return this.#graph.successors(name);
  }

  /** Its suppliers, theirs, and so on. */
  ancestors(name: string): string[] {
    return ancestors(this.#graph, name);
  }

  /** Its customers, theirs, and so on. */
  descendants(name: string): string[] {
    return descendants(this.#graph, name);
  }

  /** The nodes without suppliers. */
  sourceNodes(): string[] {
    return this.#graph.sources();
  }

  /** The nodes without customers, which face the end demand. */
  demandNodes(): string[] {
    return this.#graph.sinks();
  }

  /** Suppliers before their customers, and otherwise the smallest name first. */
  topologicalOrder(): string[] {
    return topologicalOrder(this.#graph, { ties: "id" });
  }

  /** For each node, the most edges from a source. */
  tiers(): Map<string, number> {
    return tiers(this.#graph);
  }

  /** Where to draw each node, with y upwards. */
  positions(): Map<string, Position> {
    return positionsOf(this);
  }

  /** The path whose edges' lead times add up to the most. */
  criticalPath(): { path: string[]; length: number } {
    return longestPath(this.#graph, (source, target) => this.#graph.edge(source, target).leadTime);
  }

  /** Each node's betweenness: the share of shortest paths between other nodes that pass through it. */
  centrality(): Map<string, number> {
    return betweenness(this.#graph);
  }
}

export function chainOf(chain: SupplyChain | ChainSpec | undefined): SupplyChain {
  return chain instanceof SupplyChain ? chain : new SupplyChain(chain);
}

function networkOf(spec: ChainSpec): unknown {
  if (typeof spec === "string") {
    if (Object.hasOwn(PRESETS, spec)) return { ...serial(PRESETS[spec]), metadata: { name: spec } };
    const hint =
      didYouMean(spec, SupplyChain.presets) || ` Known: ${SupplyChain.presets.join(", ")}.`;
    throw new HaggleError("inventory/input", `There is no preset chain ${show(spec)}.${hint}`);
  }
  return Array.isArray(spec) ? serial(spec) : spec;
}

/** Each edge takes the lead time of the node that it leads to. */
function serial(echelons: readonly EchelonSpec[]): ChainNetworkSpec {
  const nodes = check(nodesSchema, echelons, "chain");
  const edges = nodes.slice(1).map(({ name }, below) => ({
    source: name,
    target: nodes[below].name,
    leadTime: nodes[below].leadTime,
  }));
  return { nodes, edges };
}

function withKnownMethods(node: Echelon): Echelon {
  try {
    if (node.policy !== undefined) registry.create("policy", node.policy);
    if (node.cost !== undefined) registry.create("cost", node.cost);
    return node;
  } catch (cause) {
    if (!isHaggleError(cause)) throw cause;
    throw new HaggleError(cause.code, `Node ${show(node.name)}: ${cause.message}`, { cause });
  }
}
