import { didYouMean, HaggleError, show } from "@haggle/core";
import { Digraph, type Topology } from "@haggle/graph";
import { z } from "zod";
import { firstRepeated, isList } from "../shared/checks.js";
import { flatten, type Matrix } from "../shared/numbers.js";
import { allPairs } from "./lists.js";
import { check, type FlowProblem, INPUT } from "./problem.js";

/** Who, what and where. */
export interface SupplyLists {
  readonly actors: readonly string[];
  readonly products: readonly string[];
  readonly locations: readonly string[];
}

/** One actor's dealings in one product at one location. */
export interface SupplyNode {
  readonly actor: string;
  readonly product: string;
  readonly location: string;
}

/** The ids of an edge's two nodes. */
export type EdgeId = readonly [from: number, to: number];

/** What an attribute can hold. */
export type AttributeValue = number | string | boolean;

/** The values of each attribute, by node id or by an edge's number. */
type Attributes = Map<string, Map<number, AttributeValue>>;

const MAX_NODES = 1_000_000;
const MAX_EDGES = 5_000_000;
const KINDS = ["actors", "products", "locations"] as const;

const names = z.array(z.string().min(1)).min(1);
const listsSchema = z.strictObject({ actors: names, products: names, locations: names });

/** A directed graph with a node for each actor, product and location, and named attributes. */
export class SupplyGraph implements Topology<number> {
  readonly #lists: SupplyLists;
  /** An edge carries its number. */
  readonly #graph = new Digraph<number, SupplyNode, number>();
  readonly #ofNodes: Attributes = new Map();
  readonly #ofEdges: Attributes = new Map();

  /** Nodes are numbered from 0, with the actor changing slowest and the location fastest. */
  constructor(lists: SupplyLists) {
    this.#lists = check(listsSchema, lists, "graph");
    for (const kind of KINDS) {
      const repeated = firstRepeated(lists[kind]);
      if (repeated) throw new HaggleError(INPUT, `${show(repeated)} is twice among the ${kind}.`);
    }
    const { actors, products, locations } = this.#lists;
    if (actors.length * products.length * locations.length > MAX_NODES)
      throw tooLarge(MAX_NODES, "nodes");
    for (const [actor, product] of allPairs(actors, products))
      for (const location of locations)
        this.#graph.addNode(this.#graph.nodeCount, Object.freeze({ actor, product, location }));
  }

  /** The attributes that some node has. */
  get nodeAttributes(): string[] {
    return [...this.#ofNodes.keys()];
  }

  /** The attributes that some edge has. */
  get edgeAttributes(): string[] {
    return [...this.#ofEdges.keys()];
  }

  /** The ids, in order, of the nodes that match. A list that is left out matches all. */
  nodes(selection: Partial<SupplyLists> = {}): number[] {
    const given = check(listsSchema.partial(), selection, "selection");
    return KINDS.reduce(
      (ids, kind) => {
        const all = this.#lists[kind];
        const places = placesOf(given[kind] ?? all, all, kind);
        return ids.flatMap((id) => places.map((place) => id * all.length + place));
      },
      [0],
    );
  }

  node(id: number): SupplyNode {
    return this.#graph.node(id);
  }

  /** In the order in which they were made. */
  edges(): EdgeId[] {
    return this.#graph.edges().map(({ source, target }) => [source, target]);
  }

  predecessors(id: number): number[] {
    return this.#graph.predecessors(id);
  }

  successors(id: number): number[] {
    return this.#graph.successors(id);
  }

  /** Gives each node its value. */
  setNodeValues(name: string, ids: readonly number[], values: ArrayLike<AttributeValue>): this {
    checkValues(name, ids, values);
    for (const id of ids) this.node(id);
    store(this.#ofNodes, name, ids, values);
    return this;
  }

  /** Gives each edge its value, and makes the edges that are not there yet. */
  setEdgeValues(name: string, edges: readonly EdgeId[], values: ArrayLike<AttributeValue>): this {
    checkValues(name, edges, values);
    const graph = this.#graph;
    let fresh = 0;
    for (const edge of edges) {
      if (!isList(edge) || edge.length !== 2)
        throw new HaggleError(INPUT, `An edge is the ids of two nodes, got ${show(edge)}.`);
      for (const id of edge) this.node(id);
      if (!graph.hasEdge(...edge)) fresh++;
    }
    if (graph.edgeCount + fresh > MAX_EDGES) throw tooLarge(MAX_EDGES, "edges");
    const numbers = edges.map(([from, to]) => {
      if (!graph.hasEdge(from, to)) graph.addEdge(from, to, graph.edgeCount);
      return graph.edge(from, to);
    });
    store(this.#ofEdges, name, numbers, values);
    return this;
  }

  /** The same from a matrix with a row for each sender. */
  setMatrix(
    name: string,
    senders: readonly number[],
    receivers: readonly number[],
    values: Matrix,
  ): this {
    if (senders.length * receivers.length > MAX_EDGES) throw tooLarge(MAX_EDGES, "edges");
    const flat = flatten(values, [senders.length, receivers.length], { code: INPUT, name });
    return this.setEdgeValues(name, allPairs(senders, receivers), flat);
  }

  /** A node without the attribute is an error. */
  nodeValues<Value extends AttributeValue = number>(name: string, ids: readonly number[]): Value[] {
    const values = attribute(this.#ofNodes, name, "node");
    return ids.map((id) => (values.get(id) ?? lacks(`Node ${this.#describe(id)}`, name)) as Value);
  }

  /** A missing edge, or one without the attribute, is an error. */
  edgeValues<Value extends AttributeValue = number>(
    name: string,
    edges: readonly EdgeId[],
  ): Value[] {
    const values = attribute(this.#ofEdges, name, "edge");
    return edges.map(([from, to]) => {
      const value = this.#graph.hasEdge(from, to)
        ? values.get(this.#graph.edge(from, to))
        : undefined;
      return (value ??
        lacks(`The route from ${this.#describe(from)} to ${this.#describe(to)}`, name)) as Value;
    });
  }

  /** Ids with their values: by default, of every node that has the attribute. */
  nodeEntries<Value extends AttributeValue = number>(
    name: string,
    ids: readonly number[] = [...attribute(this.#ofNodes, name, "node").keys()].sort(
      (a, b) => a - b,
    ),
  ): [id: number, value: Value][] {
    return this.nodeValues<Value>(name, ids).map((value, place) => [ids[place], value]);
  }

  /** The same for edges. */
  edgeEntries<Value extends AttributeValue = number>(
    name: string,
    edges?: readonly EdgeId[],
  ): [from: number, to: number, value: Value][] {
    const values = attribute(this.#ofEdges, name, "edge");
    const chosen = edges ?? this.edges().filter((_, number) => values.has(number));
    return this.edgeValues<Value>(name, chosen).map((value, place) => [...chosen[place], value]);
  }

  /** An attribute of edges, with a row for each sender. */
  matrix<Value extends AttributeValue = number>(
    name: string,
    senders: readonly number[],
    receivers: readonly number[],
  ): Value[][] {
    return senders.map((sender) => this.edgeValues<Value>(name, allPairs([sender], receivers)));
  }

  /** From the senders' `output`, the receivers' `input`, and the `distance` of the edges between. */
  flowProblem(senders: readonly number[], receivers: readonly number[]): FlowProblem {
    const label = (id: number): string => Object.values(this.node(id)).join("/");
    return {
      supply: this.nodeValues("output", senders),
      demand: this.nodeValues("input", receivers),
      distance: this.matrix("distance", senders, receivers),
      senders: senders.map(label),
      receivers: receivers.map(label),
    };
  }

  #describe(id: number): string {
    return `${id} ${show(Object.values(this.node(id)))}`;
  }
}

function placesOf(chosen: readonly string[], all: readonly string[], kind: string): number[] {
  const [known, wanted] = [new Set(all), new Set(chosen)];
  const unknown = chosen.find((name) => !known.has(name));
  if (unknown === undefined) return [...all.keys()].filter((place) => wanted.has(all[place]));
  const message = `${show(unknown)} is not among the ${kind}.${didYouMean(unknown, all)}`;
  throw new HaggleError("flows/unknown", message);
}

function checkValues(name: string, ids: readonly unknown[], values: ArrayLike<unknown>): void {
  check(z.string().min(1), name, "attribute name");
  if (!Array.isArray(ids) || !isList(values) || ids.length !== values.length) {
    const message = `${show(name)} needs a list of ids and as many values, got ${ids?.length} and ${values?.length}.`;
    throw new HaggleError(INPUT, message);
  }
  const bad = Array.from(values).findIndex(
    (value) => !(Number.isFinite(value) || typeof value === "string" || typeof value === "boolean"),
  );
  if (bad < 0) return;
  const message = `Value ${bad} of ${show(name)} must be a finite number, text, true or false, got ${show(values[bad])}.`;
  throw new HaggleError(INPUT, message);
}

function store(
  attributes: Attributes,
  name: string,
  keys: readonly number[],
  values: ArrayLike<AttributeValue>,
): void {
  const stored = attributes.get(name) ?? new Map();
  for (const [place, key] of keys.entries()) stored.set(key, values[place]);
  if (stored.size > 0) attributes.set(name, stored);
}

function attribute(
  attributes: Attributes,
  name: string,
  noun: string,
): Map<number, AttributeValue> {
  const values = attributes.get(name);
  if (values) return values;
  const hint = didYouMean(String(name), attributes.keys());
  throw new HaggleError("flows/unknown", `No ${noun} has the attribute ${show(name)}.${hint}`);
}

function lacks(subject: string, name: string): never {
  throw new HaggleError("flows/unknown", `${subject} has no ${show(name)}.`);
}

function tooLarge(limit: number, noun: string): HaggleError {
  return new HaggleError(INPUT, `A graph can have ${limit.toLocaleString("en-US")} ${noun}.`);
}
