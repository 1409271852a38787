// The toolbox has several kinds of network file. One given to the wrong command is told where it belongs.
import { readJsonFile } from "../terminal/files.js";
import { misuse } from "../terminal/outcome.js";

const KINDS = {
  network: "a single-product network, for haggle inventory simulate and optimize",
  materials: "a chain of several materials, for haggle inventory simulate",
  bullwhip: "a network for haggle inventory bullwhip",
  queueing: "a queueing network, for haggle queueing run and show",
  gsm: "a chain of stages, for haggle queueing gsm",
};

type Kind = keyof typeof KINDS;

/** By entries that only one kind has. A file without any is left to its reader to judge. */
export function kindOf(content: unknown): Kind | undefined {
  const { materials, arcs, rates, stages, instances, nodes, edges } = Object(content);
  if (materials !== undefined || arcs !== undefined) return "materials";
  if (rates !== undefined) return "queueing";
  if (stages !== undefined) return "gsm";
  if (instances !== undefined) return "network";
  const { id, name, config, demand, policy } = Object(nodes?.[0]);
  if (config !== undefined) return "bullwhip";
  if (id === undefined)
    return name !== undefined && edges?.[0]?.source !== undefined ? "bullwhip" : undefined;
  return Array.isArray(edges?.[0]) || (demand ?? policy) !== undefined ? "network" : undefined;
}

/** The JSON of a file that is of one of these kinds, as far as can be told. */
export async function readNetworkFile(path: string, ...wanted: Kind[]): Promise<unknown> {
  if (/\.(csv|tsv|xlsx)$/i.test(path)) {
    throw misuse(
      `${path} is a table, and this command takes a network as JSON. A demand history goes after --demand, and a table of stages to haggle queueing gsm.`,
    );
  }
  const content = await readJsonFile(path, "network");
  const kind = kindOf(content);
  if (kind === undefined || wanted.includes(kind)) return content;
  throw misuse(`${path} is ${KINDS[kind]}.`);
}
