import { runWithPeers } from "@haggle/conformance/python";

const PEERS = new URL("../../peers/inventory/", import.meta.url);

/** Runs a script of `peers/inventory` beside Stockpyl and DeepBullwhip. Returns what it printed. */
export function runInventoryPeer(script: string, input: unknown): unknown {
  return runWithPeers(new URL(script, PEERS), input, new URL("requirements.txt", PEERS));
}
