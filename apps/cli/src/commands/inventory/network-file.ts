import { InstanceFile, Network, type NetworkSpec } from "@haggle/inventory/network";
import { writeJsonFile } from "../../terminal/files.js";
import { misuse } from "../../terminal/outcome.js";

/** The network in a file's JSON: ours, or one of a Stockpyl instance file. */
export function networkIn(content: unknown, path: string, instance: string | undefined): Network {
  if (Object(content).instances !== undefined)
    return new InstanceFile(content, path).network(instance);
  if (instance !== undefined)
    throw misuse(`--instance needs a Stockpyl instance file, and ${path} is none.`);
  return new Network(content as NetworkSpec, `network ${path}`);
}

export function writeNetwork(path: string, network: Network): void {
  writeJsonFile(path, "network", `${JSON.stringify(network, null, 2)}\n`);
}
