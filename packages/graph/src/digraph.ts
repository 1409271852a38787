import { didYouMean, HaggleError, show } from "@haggle/core";

/** What names a node. `1` and `"1"` are different nodes. */
export type NodeId = string | number;

/** An edge and what it carries. */
export interface Edge<Id extends NodeId, Data> {
  readonly source: Id;
  readonly target: Id;
  readonly data: Data;
}

interface Vertex<Id extends NodeId, NodeData, EdgeData> {
  data: NodeData;
  readonly incoming: Map<Id, Edge<Id, EdgeData>>;
  readonly outgoing: Map<Id, Edge<Id, EdgeData>>;
}

/**
 * A directed graph with data on its nodes and edges. Every list comes in the order of insertion,
 * even for numeric ids, because simulations serve customers in that order.
 */
export class Digraph<Id extends NodeId = string, NodeData = void, EdgeData = void> {
  readonly #vertices = new Map<Id, Vertex<Id, NodeData, EdgeData>>();
  readonly #edges: Edge<Id, EdgeData>[] = [];

  /** A graph of bare ids. Without `nodes`, the edges name them. */
  static of<Id extends NodeId>(
    edges: Iterable<readonly [source: Id, target: Id]>,
    nodes?: Iterable<Id>,
  ): Digraph<Id> {
    const graph = new Digraph<Id>();
    const pairs = [...edges];
    for (const id of nodes ?? new Set(pairs.flat() as Id[])) graph.addNode(id);
    for (const [source, target] of pairs) graph.addEdge(source, target);
    return graph;
  }

  get nodeCount(): number {
    return this.#vertices.size;
  }

  get edgeCount(): number {
    return this.#edges.length;
  }

  /** Refuses an id that is taken. */
  addNode(id: Id, data: NodeData): this {
    if (this.#vertices.has(id))
      throw new HaggleError("graph/duplicate", `There are two nodes named ${show(id)}.`);
    this.#vertices.set(id, { data, incoming: new Map(), outgoing: new Map() });
    return this;
  }

  /** Refuses an unknown end, and a second edge between the same two nodes in the same direction. */
  addEdge(source: Id, target: Id, data: EdgeData): this {
    const edge = { source, target, data };
    const { outgoing } = this.#vertex(source, edge);
    const { incoming } = this.#vertex(target, edge);
    if (outgoing.has(target)) {
      throw new HaggleError(
        "graph/duplicate",
        `There are two edges from ${show(source)} to ${show(target)}.`,
      );
    }
    outgoing.set(target, edge);
    incoming.set(source, edge);
    this.#edges.push(edge);
    return this;
  }

  hasNode(id: Id): boolean {
    return this.#vertices.has(id);
  }

  hasEdge(source: Id, target: Id): boolean {
    return this.#vertices.get(source)?.outgoing.has(target) ?? false;
  }

  /** A node's data. */
  node(id: Id): NodeData {
    return this.#vertex(id).data;
  }

  /** An edge's data. */
  edge(source: Id, target: Id): EdgeData {
    const edge = this.#vertex(source).outgoing.get(target);
    if (edge) return edge.data;
    throw new HaggleError(
      "graph/unknown-edge",
      `There is no edge from ${show(source)} to ${show(target)}.`,
    );
  }

  nodes(): Id[] {
    return [...this.#vertices.keys()];
  }

  edges(): Edge<Id, EdgeData>[] {
    return [...this.#edges];
  }

  /** The nodes with an edge to this one: in a supply chain, its suppliers. */
  predecessors(id: Id): Id[] {
    return [...this.#vertex(id).incoming.keys()];
  }

  /** The nodes that this one has an edge to: in a supply chain, its customers. */
  successors(id: Id): Id[] {
    return [...this.#vertex(id).outgoing.keys()];
  }

  /** The nodes without predecessors. */
  sources(): Id[] {
    return this.nodes().filter((id) => this.#vertex(id).incoming.size === 0);
  }

  /** The nodes without successors. */
  sinks(): Id[] {
    return this.nodes().filter((id) => this.#vertex(id).outgoing.size === 0);
  }

  #vertex(id: Id, edge?: Edge<Id, EdgeData>): Vertex<Id, NodeData, EdgeData> {
    const vertex = this.#vertices.get(id);
    if (vertex) return vertex;
    const problem = edge
      ? `The edge from ${show(edge.source)} to ${show(edge.target)} names ${show(id)}, which is not a node.`
      : `There is no node ${show(id)}.`;
    const hint = typeof id === "string" ? didYouMean(id, this.nodes().map(String)) : "";
    throw new HaggleError("graph/unknown-node", problem + hint);
  }
}

/** What the algorithms need of a graph, whatever data it carries. */
export type Topology<Id extends NodeId> = Pick<
  Digraph<Id>,
  "nodes" | "predecessors" | "successors"
>;
