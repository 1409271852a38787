import { createReadStream, existsSync } from "node:fs";
import { didYouMean, HaggleError, isHaggleError, show } from "@haggle/core";
import {
  type ChainSpec,
  type Coordinates,
  type Demand,
  type DemandData,
  parseM5,
  parsePbs,
  parseWsts,
  registry,
  SupplyChain,
} from "@haggle/inventory/bullwhip";
import type { DataTable } from "@haggle/tables";
import { readBytes } from "../../../terminal/files.js";
import { misuse } from "../../../terminal/outcome.js";
import { printNotes, readOptionsOf, withTableFile } from "../../../terminal/table-file.js";
import { readNetworkFile } from "../../network-kinds.js";
import { seedOf } from "../../world-flags.js";
import { planRun } from "../simulate/run-plan.js";
import { type BullwhipFlags, parseMethod } from "./flags.js";

/** The demand of a command, in the library's terms. */
export interface DemandPlan {
  readonly demand?: Demand;
  readonly periods?: number;
  readonly paths?: number;
  /** Left out if nothing is drawn. */
  readonly seed?: number;
}

const MAX_MEGABYTES = 256;

const looksLikePath = (text: string): boolean =>
  /[./\\]/.test(text.replace(/(?<=..):.*/s, "")) || existsSync(text);

/** A preset, DeepBullwhip's network JSON, or the library's own plain form. */
export async function readChain(name: string): Promise<SupplyChain> {
  if (SupplyChain.presets.some((preset) => preset === name) || !looksLikePath(name))
    return new SupplyChain(name as ChainSpec);
  const document = await readNetworkFile(name, "bullwhip");
  const isPlain = Array.isArray(document) || Object(document).nodes?.[0]?.name !== undefined;
  try {
    return isPlain
      ? new SupplyChain(document as ChainSpec)
      : SupplyChain.fromJSON(Object(document));
  } catch (cause) {
    throw isHaggleError(cause)
      ? new HaggleError(cause.code, `${name}: ${cause.message}`, { cause })
      : cause;
  }
}

export async function planDemand(chain: SupplyChain, flags: BullwhipFlags): Promise<DemandPlan> {
  const { demand = "semiconductor_ar1", periods, paths } = flags;
  const seed = seedOf(flags);
  const isGenerator =
    registry.list("demand").includes(demand.split(":")[0]) || !looksLikePath(demand);
  if (isGenerator && flags.dataset === undefined) {
    const unused = (["columns", "item", "date"] as const).find((flag) => flags[flag] !== undefined);
    if (unused) throw misuse(`--${unused} needs a file as --demand.`);
    return { demand: parseMethod(demand), periods, paths, seed };
  }

  const histories = await readHistories(chain, demand, flags);
  const longest = Math.max(...[...histories.values()].map(({ length }) => length));
  const replays = chain
    .demandNodes()
    .map((name) => [name, { type: "replay", data: histories.get(name) ?? [0] }]);
  const noisy = paths !== undefined && paths > 1;
  if (noisy)
    printNotes([`Each of the ${paths} paths is the history plus noise of 5% of its deviation.`]);
  return {
    demand: Object.fromEntries(replays),
    periods: periods ?? longest,
    paths: paths ?? 1,
    seed: noisy ? seed : undefined,
  };
}

async function readHistories(
  chain: SupplyChain,
  path: string,
  flags: BullwhipFlags,
): Promise<Map<string, ArrayLike<number>>> {
  if (flags.dataset === undefined) {
    const outlets = chain.demandNodes().map((name) => ({ names: [name], hasDemand: false }));
    const { demands } = await planRun(outlets, { ...flags, demand: path });
    return new Map([...demands].map(([{ names }, demand]) => [names[0], demand]));
  }
  const { demand, notes } = await readDataset(flags.dataset, path, flags);
  printNotes(notes);
  return new Map(chain.demandNodes().map((name) => [name, demand]));
}

async function readDataset(
  dataset: string,
  path: string,
  flags: BullwhipFlags,
): Promise<DemandData> {
  const { type, ...options } = parseMethod(dataset);
  const reading = readOptionsOf(path, flags);
  const bytes = (): Promise<Buffer> => readBytes(path, "data set", MAX_MEGABYTES);
  if (type === "wsts") return parseWsts(await bytes(), options, reading);
  if (type === "pbs") return parsePbs(await bytes(), options, reading);
  if (type !== "m5") throw misuse(`There is no data set ${show(type)}. Known: m5, wsts, pbs.`);
  // A stream's own failure would not say what to do, so the plain reader explains it.
  return parseM5(() => createReadStream(path), options, reading).catch(async (error: unknown) => {
    if (!isHaggleError(error)) await bytes();
    throw error;
  });
}

export function readLocations(
  path: string,
  chain: SupplyChain,
  flags: BullwhipFlags,
): Promise<Record<string, Coordinates>> {
  return withTableFile(path, plainFlags(flags), (table) => {
    const latitudes = table.numbers(table.find("latitude", "lat") ?? "latitude", {
      min: -90,
      max: 90,
    });
    const longitudes = table.numbers(table.find("longitude", "lon", "lng", "long") ?? "longitude", {
      min: -180,
      max: 180,
    });
    return byNode(table, chain, (row) => ({
      latitude: latitudes[row],
      longitude: longitudes[row],
    }));
  });
}

export function readVolumes(
  path: string,
  chain: SupplyChain,
  flags: BullwhipFlags,
): Promise<Record<string, number>> {
  return withTableFile(path, flags, (table) => {
    const volumes = table.numbers(
      flags.columns?.[0] ?? table.find("demand", "volume", "quantity") ?? "demand",
      { min: 0 },
    );
    return byNode(table, chain, (row) => volumes[row]);
  });
}

/** The sheet, header and separator are those of the demand file, if there is one. */
function plainFlags(flags: BullwhipFlags): BullwhipFlags {
  const { encoding, decimal, demand } = flags;
  return demand !== undefined && looksLikePath(demand) ? { encoding, decimal } : flags;
}

function byNode<Value>(
  table: DataTable,
  chain: SupplyChain,
  valueIn: (row: number) => Value,
): Record<string, Value> {
  const column = table.find("node", "name", "id") ?? "node";
  const known = new Set(chain.nodes.map(({ name }) => name));
  const byLowerCase = new Map([...known].map((name) => [name.toLowerCase(), name]));
  const values = new Map<string, Value>();
  table.texts(column).forEach((text, row) => {
    const name = known.has(text) ? text : byLowerCase.get(text.toLowerCase());
    if (name === undefined)
      throw table.refuse(row, column, `${show(text)} is not a node.${didYouMean(text, known)}`);
    if (values.has(name)) throw table.refuse(row, column, `${show(name)} comes a second time`);
    values.set(name, valueIn(row));
  });
  return Object.fromEntries(values);
}
