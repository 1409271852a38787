import type { Panel } from "@haggle/charts";
import { isHaggleError } from "@haggle/core";
import { DemandSource, type DemandSpec } from "@haggle/inventory";
import {
  eoq,
  eoqWithDiscounts,
  newsvendor,
  optimizeRQ,
  optimizeSS,
} from "@haggle/inventory/optimize";
import { flagOf } from "../../../terminal/arguments.js";
import {
  figure,
  inFlagTerms,
  misuse,
  type OutputFlags,
  present,
} from "../../../terminal/outcome.js";
import { counted } from "../../../terminal/output.js";
import type { HistoryFlags } from "../../../terminal/table-flags.js";
import { readHistories } from "../history.js";

/** A model's parameters have the names of its flags. The library checks them. */
type Parameters = Readonly<Record<string, unknown>>;
type Solution = Readonly<Record<string, number | null>>;

interface Flags extends HistoryFlags, OutputFlags, Parameters {
  readonly demand?: string;
  readonly normal?: readonly [number, number];
  readonly poisson?: number;
  readonly demandRate?: number;
}

interface Demands {
  readonly subtitle: string;
  readonly items: readonly { readonly item: string; readonly demand: DemandSpec }[];
}

interface Model {
  readonly title: string;
  readonly solve: (parameters: Parameters, demand: DemandSpec) => object;
  /** The decision against which the report plots the cost, and any that it holds fixed. */
  readonly decision: string;
  readonly held?: string;
}

const MODELS: Readonly<Record<string, Model>> = {
  eoq: { title: "Economic order quantity", solve: solveEoq, decision: "orderQuantity" },
  newsvendor: {
    title: "Base-stock level",
    solve: withDemand(newsvendor),
    decision: "baseStockLevel",
  },
  rq: { title: "(r, Q) policy", solve: withDemand(optimizeRQ), decision: "orderQuantity" },
  ss: {
    title: "(s, S) policy",
    solve: withDemand(optimizeSS),
    decision: "orderUpToLevel",
    held: "reorderPoint",
  },
};

const LABELS: Readonly<Record<string, string>> = {
  baseStockLevel: "Base-stock level",
  reorderPoint: "Reorder point",
  orderQuantity: "Order quantity",
  orderUpToLevel: "Order-up-to level",
  stockoutFraction: "Share backordered",
  region: "Price band",
  cost: "Cost per period",
};

const PARAMETERS = [
  ...["holdingCost", "stockoutCost", "fixedCost", "leadTime", "method", "productionRate"],
  ...["discount", "breakpoints", "unitCosts", "holdingCostRate"],
  ...["baseStockLevel", "reorderPoint", "orderQuantity", "orderUpToLevel"],
];
const FLAGS = Object.fromEntries(
  [...PARAMETERS, "demandRate"]
    .filter((name) => name !== "method" && name !== "discount")
    .map((name) => [name, flagOf(name)]),
);
const CURVE_POINTS = 60;
const PLOTTED_ITEMS = 6;

export async function optimizeSingleStage(name: string, flags: Flags): Promise<void> {
  const model = MODELS[name];
  const parameters = Object.fromEntries(
    Object.entries(flags).filter(([key]) => PARAMETERS.includes(key)),
  );
  const { subtitle, items } = await demandsOf(flags);
  const results = items.map(({ item, demand }) => {
    const { mean, standardDeviation } = momentsOf(demand);
    const solution = inFlagTerms(FLAGS, () => model.solve(parameters, demand)) as Solution;
    return { item, demand, mean, standardDeviation, solution };
  });
  const shown = Object.keys(LABELS).filter((key) =>
    results.some(({ solution }) =>
      key === "stockoutFraction" ? solution[key] : typeof solution[key] === "number",
    ),
  );
  const fromFile = flags.demand !== undefined;
  await present(
    {
      title: model.title,
      subtitle,
      // One line of figures reads better as a list.
      facts: fromFile
        ? undefined
        : shown.map((key) => ({
            label: LABELS[key],
            value: figure(cellOf(results[0].solution, key)),
          })),
      tables: fromFile
        ? [
            {
              title: "Result",
              columns: ["Item", "Mean", "Deviation", ...shown.map((key) => LABELS[key])],
              rows: results.map(({ item, mean, standardDeviation, solution }) => [
                item,
                mean,
                standardDeviation,
                ...shown.map((key) => cellOf(solution, key)),
              ]),
            },
          ]
        : [],
      charts: () => {
        const panels = results
          .filter(({ solution }) => solution.cost !== null)
          .slice(0, PLOTTED_ITEMS)
          .map(({ item, demand, standardDeviation, solution }) => ({
            ...costCurve(model, parameters, demand, solution, standardDeviation),
            title: fromFile ? item : undefined,
          }));
        return panels.length > 0
          ? [{ title: "What other choices would cost", panels, aspect: 0.55 }]
          : [];
      },
      json: {
        model: name,
        results: results.map(({ item, mean, standardDeviation, solution }) => ({
          item,
          mean,
          standardDeviation,
          ...solution,
        })),
      },
    },
    flags,
  );
}

/** People count price bands from 1. */
function cellOf(solution: Solution, key: string): number {
  return (solution[key] ?? Number.NaN) + Number(key === "region");
}

async function demandsOf(flags: Flags): Promise<Demands> {
  const { normal, poisson, demandRate, demand: path } = flags;
  const only = (subtitle: string, demand: DemandSpec): Demands => ({
    subtitle,
    items: [{ item: "demand", demand }],
  });
  if (normal) {
    const [mean, standardDeviation] = normal;
    return only(`normal demand, mean ${figure(mean)}, deviation ${figure(standardDeviation)}`, {
      type: "N",
      mean,
      standardDeviation,
    });
  }
  if (poisson !== undefined)
    return only(`Poisson demand, mean ${figure(poisson)}`, { type: "P", mean: poisson });
  if (demandRate !== undefined)
    return only(`demand of ${figure(demandRate)} a period`, { type: "D", demandList: demandRate });
  if (path === undefined)
    throw misuse("Give the demand: --demand FILE, --normal MEAN,SD or --poisson MEAN.");

  const { histories } = await readHistories(path, flags);
  const items = histories.map(({ name, demand }) => ({
    item: name,
    // Each past demand is equally likely to come again, whatever came before it.
    demand: {
      type: "CD",
      demandList: demand,
      probabilities: demand.map(() => 1 / demand.length),
    } as const,
  }));
  const periods =
    histories.length === 1 ? `, ${counted(histories[0].demand.length, "period")}` : "";
  return { subtitle: `${path}${periods}`, items };
}

function momentsOf(demand: DemandSpec): { mean: number; standardDeviation: number } {
  const { mean = 0, standardDeviation = 0 } = new DemandSource(demand).distribution ?? {};
  return { mean, standardDeviation };
}

function withDemand<Problem>(solve: (problem: Problem) => object): Model["solve"] {
  return (parameters, demand) => solve({ ...parameters, demand } as Problem);
}

function solveEoq(parameters: Parameters, demand: DemandSpec): object {
  const discounted = ["discount", "breakpoints", "unitCosts", "holdingCostRate"].some(
    (name) => name in parameters,
  );
  const unfit = ["holdingCost", "stockoutCost", "productionRate"].find(
    (name) => name in parameters,
  );
  if (discounted && (unfit || !parameters.discount))
    throw misuse(
      unfit
        ? `${unfit} cannot go with a discount.`
        : "Say which --discount it is: all-units or incremental.",
    );
  return (discounted ? eoqWithDiscounts : eoq)({
    ...parameters,
    demandRate: momentsOf(demand).mean,
  } as never);
}

function costCurve(
  model: Model,
  parameters: Parameters,
  demand: DemandSpec,
  solution: Solution,
  deviation: number,
): Panel {
  const { decision, held } = model;
  const { method, ...fixed } = parameters;
  const chosen = solution[decision] ?? 0;
  const reach =
    decision === "baseStockLevel"
      ? 3 * deviation * Math.sqrt(Number(parameters.leadTime ?? 0) + 1) || 1
      : Math.abs(chosen);
  const step = (2 * reach) / CURVE_POINTS;
  const whole = Number.isInteger(chosen) && (demand.type === "P" || held !== undefined);
  const spaced = Array.from(
    { length: CURVE_POINTS + 1 },
    (_, k) => chosen + (k - CURVE_POINTS / 2) * step,
  );
  const near = spaced.filter(
    (value) => decision === "baseStockLevel" || value >= chosen - 0.7 * reach,
  );
  const x = [...new Set(whole ? near.map(Math.round) : near)];
  const costAt = (value: number): number => {
    try {
      const choice = { ...fixed, ...(held && { [held]: solution[held] }), [decision]: value };
      return (model.solve(choice, demand) as Solution).cost ?? Number.NaN;
    } catch (error) {
      // Not every value makes a policy: S may fall below s, for one.
      if (isHaggleError(error)) return Number.NaN;
      throw error;
    }
  };
  return {
    xLabel: LABELS[decision],
    yLabel: LABELS.cost,
    series: [
      { label: "Cost", kind: "line", x, y: x.map(costAt) },
      { label: "Chosen", kind: "marker", x: [chosen], y: [costAt(chosen)] },
    ],
  };
}
