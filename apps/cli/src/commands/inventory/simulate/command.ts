import { misuse } from "../../../terminal/outcome.js";
import { kindOf, readNetworkFile } from "../../network-kinds.js";
import { networkIn } from "../network-file.js";
import type { SimulateFlags } from "./flags.js";

export async function simulateFile(path: string, flags: SimulateFlags): Promise<void> {
  if (flags.out !== undefined && !/\.(csv|txt)$/i.test(flags.out))
    throw misuse(
      `--out writes CSV or text, so its name must end in .csv or .txt, got ${flags.out}.`,
    );
  if (flags.demand === undefined && (flags.columns || flags.item || flags.date || flags.sheet))
    throw misuse("--columns, --item, --date and --sheet describe the file that --demand names.");
  const content = await readNetworkFile(path, "network", "materials");
  if (kindOf(content) === "materials")
    return (await import("./chain.js")).simulateMaterials(content, path, flags);
  return (await import("./network.js")).simulateNetwork(
    networkIn(content, path, flags.instance),
    path,
    flags,
  );
}
