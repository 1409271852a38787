import { show } from "@haggle/core";
import type { DemandHistory } from "@haggle/inventory";
import { misuse } from "../../../terminal/outcome.js";
import { counted } from "../../../terminal/output.js";
import { printNotes, withTableFile } from "../../../terminal/table-file.js";
import { seedOf } from "../../world-flags.js";
import { historiesOf } from "../history.js";
import type { SimulateFlags } from "./flags.js";

/** A place that can have demand, and the names by which a column or an item may mean it. */
export interface Outlet {
  readonly names: readonly string[];
  readonly hasDemand: boolean;
}

export interface RunPlan<Place> {
  readonly periods: number;
  readonly warmUp: number;
  readonly seed: number;
  /** From `--demand`. */
  readonly demands: ReadonlyMap<Place, readonly number[]>;
  readonly summary: string;
}

const DEFAULT_PERIODS = 1000;

export async function planRun<Place extends Outlet>(
  outlets: readonly Place[],
  flags: SimulateFlags,
): Promise<RunPlan<Place>> {
  const demands =
    flags.demand === undefined
      ? new Map<Place, number[]>()
      : await readDemands(flags.demand, outlets, flags);
  const [history] = demands.values();
  const { periods = history?.length ?? DEFAULT_PERIODS, warmUp = 0 } = flags;
  const seed = seedOf(flags);
  if (warmUp >= periods)
    throw misuse(`--warm-up must be less than the ${counted(periods, "period")} of the run.`);
  if (history && periods > history.length)
    printNotes([`${flags.demand} has ${counted(history.length, "period")}, so it is repeated.`]);
  const summary = `${counted(periods, "period")}${warmUp ? `, ${warmUp} of them to warm up` : ""}, seed ${seed}`;
  return { periods, warmUp, seed, demands, summary };
}

async function readDemands<Place extends Outlet>(
  path: string,
  outlets: readonly Place[],
  flags: SimulateFlags,
): Promise<Map<Place, number[]>> {
  const { histories } = await withTableFile(path, flags, (table) => {
    const named = outlets.flatMap(({ names }) => table.find(...names) ?? []);
    const byName = flags.columns === undefined && flags.item === undefined && named.length > 0;
    return historiesOf(table, flags, byName ? { columns: [...new Set(named)] } : {});
  });
  const simple = (name: string): string =>
    name
      .normalize()
      .toLowerCase()
      .replace(/[\s_-]+/g, "");
  const byName = new Map<string, Place[]>();
  for (const outlet of outlets)
    for (const name of new Set(outlet.names.map(simple)))
      byName.set(name, [...(byName.get(name) ?? []), outlet]);

  const wanted = show(outlets.map(({ names }) => names[0]));
  const demands = new Map<Place, number[]>();
  for (const history of histories) {
    const meant =
      histories.length === 1 && outlets.length === 1
        ? outlets
        : (byName.get(simple(history.name)) ?? []);
    if (meant.length !== 1 || demands.has(meant[0]))
      throw misuse(
        `${path}: whose demand is ${show(history.name)}? Name each column, or each item, for one of ${wanted}.`,
      );
    refuseUnaligned(path, history, histories[0]);
    demands.set(meant[0], history.demand);
  }
  for (const { names, hasDemand } of outlets.filter((outlet) => !demands.has(outlet)))
    printNotes([
      `${path} has no demand for ${show(names[0])}, which ${hasDemand ? "keeps its own" : "has none"}.`,
    ]);
  return demands;
}

function refuseUnaligned(path: string, history: DemandHistory, first: DemandHistory): void {
  if (
    history.demand.length === first.demand.length &&
    String(history.dates) === String(first.dates)
  )
    return;
  throw misuse(
    `${path}: ${show(history.name)} and ${show(first.name)} do not cover the same periods. Give a period without demand a row with 0.`,
  );
}
