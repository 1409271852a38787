import {
  builtInAgents,
  drainingTime,
  effectiveCost,
  exampleNetwork,
  exampleNetworkNames,
  networkLoad,
  type QueueingNetwork,
  steadyStateRates,
  workloadOf,
} from "@haggle/queueing";
import { writeJsonFile } from "../../terminal/files.js";
import { figure, type OutputFlags, present } from "../../terminal/outcome.js";
import { counted } from "../../terminal/output.js";
import { loadInWords, type NetworkFlags, readScenario } from "./network.js";

export async function show(
  source: string,
  flags: NetworkFlags & OutputFlags & { readonly save?: string },
): Promise<void> {
  const { network } = await readScenario(source, flags);
  if (flags.save !== undefined) writeJsonFile(flags.save, "network", fileOf(network));
  const { activities, cost, stepArrivals, initialState, timeScale, modelType } = network;
  const load = networkLoad(network);
  const steady = load < 1 - 1e-9 ? steadyStateRates(network) : undefined;
  const { matrix, nu, loads } = workloadOf(network);
  const state = "below" in initialState ? undefined : initialState;
  const workload =
    state && matrix.map((row) => row.reduce((total, entry, i) => total + entry * state[i], 0));
  const start = state && {
    workload,
    drainingTime: drainingTime(network, state),
    effectiveCost: workload?.length ? effectiveCost({ matrix, cost }, workload)?.cost : undefined,
  };
  const listed = (values: readonly number[]): string => values.map(figure).join(" ");
  const outcome = {
    title: network.name,
    subtitle: `a ${modelType} network with ${network.arrivals} arrivals`,
    facts: [
      { label: "Load", value: loadInWords(load) },
      { label: "Time in a step", value: figure(timeScale) },
      ...(start ? [{ label: "Steps to drain the start", value: figure(start.drainingTime) }] : []),
      ...(start?.effectiveCost === undefined
        ? []
        : [{ label: "Effective cost of the start", value: figure(start.effectiveCost) }]),
    ],
    tables: [
      {
        title: "Buffers",
        columns: ["Buffer", "Arrivals a step", "Cost", "Start"],
        rows: cost.map((price, buffer) => [
          buffer,
          stepArrivals[buffer],
          price,
          state?.[buffer] ?? "drawn",
        ]),
      },
      {
        title: "Activities",
        columns: ["Activity", "Kind", "Moves", "Resources", "Rate a step", "Steady share"],
        rows: activities.map(({ kind, label, resources, rate }, place) => [
          place,
          kind,
          label,
          resources.join(" "),
          rate,
          steady?.[place] ?? "",
        ]),
      },
      {
        title: "Workload vectors",
        columns: ["Vector", "Load", "Shares of resources", "Work of a job, by buffer"],
        rows: matrix.map((row, k) => [k, loads[k], listed(nu[k]), listed(row)]),
      },
    ],
    charts: () => [],
    json: {
      network,
      timeScale,
      load,
      steadyStateRates: steady,
      loads,
      workloadMatrix: matrix,
      nu,
      ...start,
    },
  };
  await present(outcome, flags);
}

/** With a line for each entry, and for each row of a matrix. */
function fileOf(network: QueueingNetwork): string {
  const entries = Object.entries(network.toJSON()).map(([key, value]) => {
    const rows =
      Array.isArray(value?.[0]) && value.map((row: unknown) => `    ${JSON.stringify(row)}`);
    return `  "${key}": ${rows ? `[\n${rows.join(",\n")}\n  ]` : JSON.stringify(value)}`;
  });
  return `{\n${entries.join(",\n")}\n}\n`;
}

export async function list(flags: OutputFlags): Promise<void> {
  const networks = exampleNetworkNames.map((name) => {
    const network = exampleNetwork(name);
    const [buffers, activities] = [network.cost.length, network.activities.length];
    const resources = network.resources.filter(({ physical }) => physical).length;
    return {
      name,
      modelType: network.modelType,
      buffers,
      activities,
      resources,
      load: networkLoad(network),
    };
  });
  const outcome = {
    title: `${counted(networks.length, "network")} and ${counted(builtInAgents.length, "agent")}`,
    tables: [
      {
        title: "Networks",
        columns: ["Network", "Type", "Buffers", "Activities", "Resources", "Load"],
        rows: networks.map(({ load, ...rest }) => [...Object.values(rest), loadInWords(load)]),
      },
      {
        title: "Agents",
        columns: ["Agent", "What it does"],
        rows: builtInAgents.map(Object.values),
      },
    ],
    charts: () => [],
    json: { networks, agents: builtInAgents },
  };
  await present(outcome, flags);
}
