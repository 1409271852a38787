import { refuseNewerFormat } from "@haggle/core";
import { Digraph, topologicalOrder } from "@haggle/graph";
import { check, plain } from "../../shared/fields.js";
import {
  FORMAT_VERSION,
  type NetworkNode,
  type NetworkSpec,
  type NodeAttributes,
  networkSchema,
  spelledOut,
} from "./schema.js";

/** A checked, acyclic supply network. It does not change: `with` makes another. */
export class Network {
  readonly name: string | undefined;
  readonly description: string | undefined;
  readonly nodes: readonly NetworkNode[];
  readonly edges: readonly (readonly [supplier: string, customer: string])[];
  /** The ids, each after its suppliers'. */
  readonly order: readonly string[];
  readonly #graph = new Digraph<string, NetworkNode>();

  /** `source` names the network in errors. */
  constructor(spec: NetworkSpec, source = "network") {
    refuseNewerFormat(spec, FORMAT_VERSION, source);
    const { name, description, nodes, edges } = check(
      networkSchema,
      spelledOut(plain(spec)),
      source,
    );
    for (const node of nodes) this.#graph.addNode(node.id, Object.freeze(node));
    for (const [supplier, customer] of edges) this.#graph.addEdge(supplier, customer);
    this.order = topologicalOrder(this.#graph);
    this.name = name;
    this.description = description;
    this.nodes = nodes;
    this.edges = edges;
  }

  node(id: string | number): NetworkNode {
    return this.#graph.node(String(id));
  }

  suppliers(id: string | number): string[] {
    return this.#graph.predecessors(String(id));
  }

  /** In the order in which they are served. */
  customers(id: string | number): string[] {
    return this.#graph.successors(String(id));
  }

  /** A copy in which the nodes with these ids have these attributes. */
  with(changes: Readonly<Record<string | number, NodeAttributes>>): Network {
    const changed = new Map(Object.entries(changes).map(([id, each]) => [this.node(id), each]));
    const nodes = this.nodes.map((node) => ({ ...node, ...changed.get(node) }));
    return new Network({ ...this.toJSON(), nodes });
  }

  toJSON(): NetworkSpec {
    const { name, description, nodes, edges } = this;
    return { formatVersion: FORMAT_VERSION, name, description, nodes, edges };
  }
}

export function asNetwork(network: Network | NetworkSpec): Network {
  return network instanceof Network ? network : new Network(network);
}

/** Whether no two nodes are joined by more than one route, whatever the edges' directions. */
export function isForest(network: Network): boolean {
  const seen = new Set<string>();
  let trees = 0;
  for (const { id } of network.nodes) {
    if (seen.has(id)) continue;
    trees++;
    const tree = new Set([id]);
    for (const member of tree) {
      seen.add(member);
      for (const next of [...network.suppliers(member), ...network.customers(member)])
        tree.add(next);
    }
  }
  return network.edges.length === network.nodes.length - trees;
}
