import { didYouMean, HaggleError, refuseNewerFormat, show } from "@haggle/core";
import { Digraph, descendants, topologicalOrder } from "@haggle/graph";
import { ascending, check } from "../../shared/fields.js";
import {
  type Arc,
  type ChainNode,
  chainSchema,
  FORMAT_VERSION,
  type MaterialsOptions,
  type MaterialsSpec,
  type Rule,
} from "./schema.js";

const MAX_CELLS = 1_000_000;
const OF_A_MARKET = [
  "demandFrequency",
  "salesPrice",
  "unfulfilledPenalty",
  "serviceLeadTime",
  "marketPartialFulfillment",
  "marketEarlyFulfillment",
] as const;

/** A `MaterialsSpec` in which every name has been checked. */
export class Chain {
  /** Sorted. */
  readonly materials: readonly string[];
  readonly nodes: readonly ChainNode[];
  /** The same, each after its suppliers. */
  readonly suppliersFirst: readonly ChainNode[];
  readonly arcs: readonly Arc[];
  readonly policies: readonly Rule[];
  readonly options: Required<MaterialsOptions>;
  readonly #graph = new Digraph<string, ChainNode, Arc>();
  readonly #production = new Map<string, Arc>();
  readonly #known: ReadonlySet<string>;

  constructor(
    spec: MaterialsSpec,
    readonly source = "supply chain",
  ) {
    refuseNewerFormat(spec, FORMAT_VERSION, source);
    const { materials, nodes, arcs, policies, options } = check(chainSchema, spec, source);
    this.#known = new Set(materials);
    this.materials = materials.toSorted();
    this.nodes = nodes;
    this.arcs = arcs;
    this.policies = policies;
    this.options = { ...options, backlog: options.backlog || options.guaranteedService };
    if (this.#known.size < materials.length)
      throw this.refuse("materials", "names a material twice");
    if ((nodes.length + arcs.length) * materials.length > MAX_CELLS)
      throw this.refuse("materials", "times the nodes and arcs must be at most 1,000,000");

    for (const node of nodes) this.#graph.addNode(node.id, node);
    for (const [place, arc] of arcs.entries()) this.#addArc(arc, `arcs[${place}]`);
    this.suppliersFirst = topologicalOrder(this.#graph).map((id) => this.node(id));
    for (const [place, node] of nodes.entries()) this.#checkNode(node, `nodes[${place}]`);
  }

  node(id: string): ChainNode {
    return this.#graph.node(id);
  }

  /** The node and all that lie downstream of it. */
  echelon(id: string): string[] {
    return [id, ...descendants(this.#graph, id)];
  }

  /** Who can supply a material to a node, by the node's priority. */
  suppliers(id: string, material: string): string[] {
    const others = this.#graph
      .predecessors(id)
      .filter((from) => this.#graph.edge(from, id).leadTime.has(material));
    const all = [...(this.makes(id, material) ? [id] : []), ...others.sort(ascending)];
    return [...new Set([...(this.node(id).supplierPriority.get(material) ?? []), ...all])];
  }

  /** Whom a node supplies with a material, by its priority. */
  customers(id: string, material: string): string[] {
    const all = this.#graph
      .successors(id)
      .filter((to) => this.#graph.edge(id, to).leadTime.has(material));
    return [
      ...new Set([...(this.node(id).customerPriority.get(material) ?? []), ...all.sort(ascending)]),
    ];
  }

  makes(id: string, material: string): boolean {
    return this.#production.get(id)?.leadTime.has(material) ?? false;
  }

  /** The materials, each after those of which this node makes it. */
  rawFirst({ billOfMaterials }: ChainNode): readonly string[] {
    if (billOfMaterials.length === 0) return this.materials;
    const uses = billOfMaterials.filter(({ coefficient }) => coefficient < 0);
    return topologicalOrder(
      Digraph.of(
        uses.map(({ input, output }) => [input, output]),
        this.materials,
      ),
    );
  }

  checkMaterials(place: string, names: Iterable<string>): void {
    for (const name of names) {
      if (this.#known.has(name)) continue;
      throw this.refuse(
        place,
        `names ${show(name)}, which is not among the materials`,
        didYouMean(name, this.#known),
      );
    }
  }

  refuse(place: string, problem: string, hint = ""): HaggleError {
    return new HaggleError(
      "inventory/input",
      `Invalid ${this.source}: ${place} ${problem}.${hint}`,
    );
  }

  #addArc(arc: Arc, place: string): void {
    this.#checkKeys(arc, place);
    for (const [name, values] of Object.entries(arc)) {
      const stray =
        values instanceof Map
          ? [...values.keys()].find((key) => !arc.leadTime.has(key))
          : undefined;
      if (stray !== undefined)
        throw this.refuse(`${place}.${name}`, `names ${show(stray)}, which has no leadTime there`);
    }
    if (arc.from !== arc.to) this.#graph.addEdge(arc.from, arc.to, arc);
    else if (this.#production.has(this.node(arc.from).id))
      throw this.refuse(place, "repeats an earlier arc");
    else this.#production.set(arc.from, arc);
  }

  #checkKeys(owner: Arc | ChainNode, place: string): void {
    for (const [name, values] of Object.entries(owner))
      if (values instanceof Map) this.checkMaterials(`${place}.${name}`, values.keys());
  }

  #checkNode(node: ChainNode, place: string): void {
    const { id, billOfMaterials: bill } = node;
    this.#checkKeys(node, place);
    for (const name of OF_A_MARKET) {
      const stray = [...node[name].keys()].find((material) => !node.demand.has(material));
      if (stray !== undefined)
        throw this.refuse(
          `${place}.${name}`,
          `names ${show(stray)}, for which the node has no demand`,
        );
    }
    for (const material of node.demandFrequency.keys()) {
      const demand = node.demand.get(material);
      if (demand?.type !== "D" || typeof demand.demandList === "number") continue;
      throw this.refuse(
        `${place}.demandFrequency`,
        "cannot go with a list of demands, which has one order a period",
      );
    }

    this.checkMaterials(
      `${place}.billOfMaterials`,
      bill.flatMap(({ input, output }) => [input, output]),
    );
    const pairs = new Set(bill.map(({ input, output }) => JSON.stringify([input, output])));
    if (pairs.size < bill.length || bill.some(({ input, output }) => input === output))
      throw this.refuse(
        `${place}.billOfMaterials`,
        "must pair different materials, and each pair once",
      );
    const made = {
      billOfMaterials: bill.map(({ output }) => output),
      makeToOrder: node.makeToOrder,
    };
    for (const [name, materials] of Object.entries(made)) {
      const stray = materials.find((material) => !this.makes(id, material));
      if (stray === undefined) continue;
      throw this.refuse(
        `${place}.${name}`,
        `needs an arc from ${show(id)} to itself, with a leadTime for ${show(stray)}`,
      );
    }

    const carries = (from: string, to: string, material: string): boolean =>
      from === to
        ? this.makes(from, material)
        : this.#graph.hasEdge(from, to) && this.#graph.edge(from, to).leadTime.has(material);
    for (const name of ["supplierPriority", "customerPriority"] as const) {
      for (const [material, others] of node[name]) {
        const stray = others.find((other) =>
          name === "supplierPriority"
            ? !carries(other, id, material)
            : other === id || !carries(id, other, material),
        );
        if (stray === undefined) continue;
        throw this.refuse(
          `${place}.${name}`,
          `names ${show(stray)}, with which the node has no arc for ${show(material)}`,
        );
      }
    }
  }
}
