import type { Drawing, DrawingEdge, DrawingNode, GeoMap, Tone, ToneKey } from "@haggle/charts/data";
import { HaggleError, refuseUnknownOptions, show } from "@haggle/core";
import { z } from "zod";
import { check } from "../../shared/fields.js";
import type { Echelon } from "../chain/echelon.js";
import { SupplyChain } from "../chain/supply-chain.js";
import type { ChainRun } from "../engine/results.js";
import { brief, type FigureOptions, styled } from "./style.js";

/** The options of `drawChain`. */
export interface DrawingOptions extends FigureOptions {
  /** By default the chain's own, or left to right for a short serial chain. */
  readonly direction?: "TB" | "LR";
  /** Shows a run's stock and orders in this period, rather than its totals. */
  readonly period?: number;
}

/** In degrees north and east. */
export interface Coordinates {
  readonly latitude: number;
  readonly longitude: number;
}

/** The bands of the bullwhip ratio. */
const BANDS: readonly (ToneKey & { readonly below: number })[] = [
  { below: 1.5, tone: "good", label: "Ratio below 1.5" },
  { below: 3, tone: "warning", label: "1.5 to 3" },
  { below: Infinity, tone: "bad", label: "3 or more" },
];
const MAX_IN_A_ROW = 5;

const toneOf = (ratio: number): Tone => BANDS.find(({ below }) => ratio < below)?.tone ?? "bad";
const chainIn = (subject: SupplyChain | ChainRun): SupplyChain =>
  subject instanceof SupplyChain ? subject : subject.chain;
const titleOf = ({ metadata: { name } }: SupplyChain): string =>
  typeof name === "string" ? name : "Supply chain";

/** A chain as boxes and arrows, for `drawingToSvg`, `drawingToDot` or `drawingToTikz`. A run colours it by bullwhip ratio. */
export function drawChain(subject: SupplyChain | ChainRun, options: DrawingOptions = {}): Drawing {
  refuseUnknownOptions(
    options,
    ["direction", "period", "title", "subtitle", "theme", "inches"],
    "inventory/input",
  );
  const chain = chainIn(subject);
  const run = subject instanceof SupplyChain ? undefined : subject;
  const { period } = options;
  if (period !== undefined)
    check(
      z
        .int()
        .min(0)
        .max((run?.demand.length ?? 0) - 1),
      period,
      "period of the run",
    );
  // Without hints of the user's, Graphviz finds a layout with fewer crossings.
  const hinted =
    !chain.layout.autoPosition ||
    chain.nodes.some(({ layout }) => layout?.position ?? layout?.tier !== undefined);
  const positions = hinted ? chain.positions() : undefined;
  const results = new Map(run?.echelons.map((result) => [result.name, result]));

  const nodes = chain.nodes.map((node): DrawingNode => {
    const result = results.get(node.name);
    const figures = !result
      ? [`Holding ${brief(node.holdingCost)}`, `Backorder ${brief(node.backorderCost)}`]
      : period === undefined
        ? [
            `Ratio ${brief(result.bullwhipRatio)}`,
            `Fill rate ${brief(100 * result.fillRate)}%`,
            `Cost ${brief(result.totalCost)}`,
          ]
        : [`Stock ${brief(result.inventory[period])}`, `Order ${brief(result.orders[period])}`];
    const { notes, ...names } = namesOf(node);
    return {
      ...names,
      notes: [...notes, `Lead time ${node.leadTime}`, ...figures],
      tone: result && toneOf(result.bullwhipRatio),
      position: positions?.get(node.name),
    };
  });
  const serial =
    chain.nodes.length === chain.edges.length + 1 &&
    new Set(chain.tiers().values()).size === chain.nodes.length;
  const narrow = (options.inches ?? (options.theme === "ieee" ? 3.5 : 7)) < 5;
  const subtitle = run && (period === undefined ? summaryOf(run) : `Period ${period}`);
  return {
    ...styled(options, { title: titleOf(chain), subtitle }),
    nodes,
    edges: edgesOf(chain, serial),
    direction:
      options.direction ??
      (serial && !narrow && nodes.length <= MAX_IN_A_ROW ? "LR" : chain.layout.orientation),
    legend: run && BANDS,
  };
}

const locationsSchema = z.record(
  z.string(),
  z.object({ latitude: z.number().min(-90).max(90), longitude: z.number().min(-180).max(180) }),
);

/** A chain on a map, for `mapToSvg`, given each node's location. A run colours it by bullwhip ratio. */
export function mapChain(
  subject: SupplyChain | ChainRun,
  locations: Readonly<Record<string, Coordinates>>,
  options: FigureOptions = {},
): GeoMap {
  refuseUnknownOptions(options, ["title", "subtitle", "theme", "inches"], "inventory/input");
  const chain = chainIn(subject);
  const run = subject instanceof SupplyChain ? undefined : subject;
  const known = new Map(Object.entries(check(locationsSchema, locations, "locations")));
  for (const name of known.keys()) chain.node(name);
  const ratios = new Map(run?.echelons.map(({ name, bullwhipRatio }) => [name, bullwhipRatio]));
  const places = chain.nodes.map((node) => {
    const [location, ratio] = [known.get(node.name), ratios.get(node.name)];
    if (!location)
      throw new HaggleError("inventory/input", `The node ${show(node.name)} has no location.`);
    const names = namesOf(node);
    return {
      ...names,
      ...location,
      ...(ratio !== undefined && {
        notes: [...names.notes, `Ratio ${brief(ratio)}`],
        tone: toneOf(ratio),
      }),
    };
  });
  const routes = chain.edges.map(({ source, target }) => ({ source, target }));
  return {
    ...styled(options, { title: titleOf(chain), subtitle: run && summaryOf(run) }),
    places,
    routes,
    legend: run && BANDS,
  };
}

function namesOf({ name, layout }: Echelon): { id: string; label?: string; notes: string[] } {
  return { id: name, label: layout?.label, notes: layout?.role ? [layout.role] : [] };
}

function summaryOf({ cumulativeBullwhip, totalCost }: ChainRun): string {
  return `Cumulative bullwhip ${brief(cumulativeBullwhip)}, total cost ${brief(totalCost)}`;
}

/** In a network, the critical path is bold. */
function edgesOf(chain: SupplyChain, serial: boolean): DrawingEdge[] {
  const { path } = chain.criticalPath();
  const next = new Map(serial ? [] : path.map((name, place) => [name, path[place + 1]]));
  return chain.edges.map(({ source, target, leadTime, capacity }) => ({
    source,
    target,
    // A box shows its own lead time already.
    label: [
      ...(leadTime === chain.node(target).leadTime ? [] : [`L = ${leadTime}`]),
      ...(capacity === null ? [] : [`at most ${brief(capacity)}`]),
    ].join(", "),
    bold: next.get(source) === target,
  }));
}
