import { basename } from "node:path";
import { HaggleError, parseJson, show } from "@haggle/core";
import { exampleNetwork, type NetworkSpec, QueueingNetwork } from "@haggle/queueing";
import { readJsonFile } from "../../terminal/files.js";
import { figure } from "../../terminal/outcome.js";
import { readNetworkFile } from "../network-kinds.js";

type Entries = Readonly<Record<string, unknown>>;

export interface NetworkFlags {
  readonly overrides?: string;
  readonly set?: Entries;
}

export interface Scenario {
  readonly network: QueueingNetwork;
  /** The overrides' parameters, by agent. */
  readonly parameters: ReadonlyMap<string, Entries>;
}

/** Entries that are lists even when `--set` gives them a single number. */
const LISTS = [
  "arrivalRates",
  "activityRates",
  "cost",
  "initialState",
  "capacities",
  "arrivalVariance",
  "surplusBuffers",
  "nonPhysical",
];

export async function readScenario(source: string, flags: NetworkFlags): Promise<Scenario> {
  const base = /[./\\]/.test(source) ? await readNetwork(source) : exampleNetwork(source);
  const { agents = {}, ...overrides } = await readOverrides(flags.overrides);
  const settings = Object.entries(flags.set ?? {}).map(([key, value]) => {
    if (typeof value === "string" && /^[[{]/.test(value))
      return [key, parseJson(value, `--set ${key}`)];
    return [key, typeof value === "number" && LISTS.includes(key) ? [value] : value];
  });
  const parameters = Object.entries(entriesOf(agents, "The overrides' agents")).map(
    ([agent, own]): [string, Entries] => [agent, entriesOf(own, `The overrides of ${show(agent)}`)],
  );
  return {
    network: base.with({ ...overrides, ...Object.fromEntries(settings) }),
    parameters: new Map(parameters),
  };
}

async function readNetwork(path: string): Promise<QueueingNetwork> {
  const entries = entriesOf(await readNetworkFile(path, "queueing"), `The network ${path}`);
  return new QueueingNetwork({ name: basename(path), ...entries } as NetworkSpec);
}

async function readOverrides(text = "{}"): Promise<Entries> {
  const inline = /^\s*[{[]/.test(text);
  const value = inline ? parseJson(text, "--overrides") : await readJsonFile(text, "overrides");
  return entriesOf(value, "The overrides");
}

function entriesOf(value: unknown, subject: string): Entries {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Entries;
  throw new HaggleError("queueing/input", `${subject} must be a JSON object, got ${show(value)}.`);
}

export function loadInWords(load: number): string {
  if (load === Infinity) return "none: no activity rates balance the arrivals";
  return load < 1 - 1e-9 ? load.toFixed(3) : `${figure(load)}: no policy can keep it stable`;
}
