import type { Chart } from "@haggle/charts";
import {
  type GsmChain,
  type GsmPolicy,
  type GsmStageOutcome,
  gsmChainFromTable,
  optimizeGsm,
  poissonGsmPolicy,
  replayGsm,
} from "@haggle/queueing";
import {
  figure,
  type Listing,
  type OutputFlags,
  percent,
  present,
} from "../../terminal/outcome.js";
import { counted } from "../../terminal/output.js";
import { withTableFile } from "../../terminal/table-file.js";
import type { TableFlags } from "../../terminal/table-flags.js";
import { readNetworkFile } from "../network-kinds.js";

interface GsmFlags extends TableFlags, OutputFlags {
  readonly riskPooling?: number;
  readonly poolOver?: GsmChain["poolOver"];
  readonly weightedHolding?: boolean;
  readonly poissonLevel?: number;
  readonly demand?: string;
}

const CHARTED_STAGES = 30;

export async function gsm(path: string, flags: GsmFlags): Promise<void> {
  const chain = await readChain(path, flags);
  const optimum = optimizeGsm(chain);
  const policy =
    flags.poissonLevel === undefined
      ? optimum
      : poissonGsmPolicy(chain, optimum, flags.poissonLevel);
  const outcomes =
    flags.demand === undefined
      ? undefined
      : replayGsm(chain, policy, await readDemand(flags.demand, chain, flags));
  const outcome = {
    title: "Guaranteed service",
    subtitle: counted(policy.stages.length, "stage"),
    facts: [{ label: "Cost of safety stock", value: figure(policy.cost), note: "a period" }],
    tables: [policyListing(policy), ...(outcomes ? [historyListing(outcomes)] : [])],
    charts: () => [stockChart(policy)],
    json: { ...policy, history: outcomes?.map(({ inventory: _, ...rest }) => rest) },
  };
  await present(outcome, flags);
}

async function readChain(path: string, flags: GsmFlags): Promise<GsmChain> {
  const { riskPooling, poolOver, weightedHolding } = flags;
  const chain = /\.json$/i.test(path)
    ? ((await readNetworkFile(path, "gsm")) as GsmChain)
    : await withTableFile(path, { ...flags, ragged: true }, gsmChainFromTable);
  const given = Object.entries({ riskPooling, poolOver, weightedHolding }).filter(
    ([, value]) => value !== undefined,
  );
  return given.length > 0 ? { ...chain, ...Object.fromEntries(given) } : chain;
}

/** The flags on a sheet or a header line are about the chain's file, so they do not apply here. */
function readDemand(
  path: string,
  { stages }: GsmChain,
  { encoding, separator, decimal }: TableFlags,
): Promise<Record<string, number[]>> {
  const suppliers = new Set(stages.flatMap(({ inputs = {} }) => Object.keys(inputs)));
  const facing = stages.filter(({ id }) => !suppliers.has(id));
  return withTableFile(path, { encoding, separator, decimal }, (table) =>
    Object.fromEntries(facing.map(({ id }) => [id, table.numbers(id, { min: 0 })])),
  );
}

function policyListing({ stages }: GsmPolicy): Listing {
  return {
    title: "Policy",
    columns: [
      "Stage",
      "Inbound time",
      "Service time",
      "Net lead time",
      "Base stock",
      "Safety stock",
      "Cost",
    ],
    rows: stages.map(
      ({ id, inboundTime, serviceTime, netLeadTime, baseStockLevel, safetyStock, holdingRate }) => [
        id,
        inboundTime,
        serviceTime,
        netLeadTime,
        baseStockLevel,
        safetyStock,
        safetyStock * holdingRate,
      ],
    ),
  };
}

function historyListing(outcomes: readonly GsmStageOutcome[]): Listing {
  return {
    title: "On the history",
    columns: ["Stage", "Stock-outs", "Periods in stock", "Mean on hand", "Worst shortfall"],
    rows: outcomes.map(({ id, stockouts, serviceLevel, meanOnHand, worstShortfall }) => [
      id,
      stockouts,
      percent(serviceLevel),
      meanOnHand,
      worstShortfall,
    ]),
  };
}

function stockChart({ stages }: GsmPolicy): Chart {
  const dearest = stages
    .map(({ id, safetyStock, holdingRate }) => ({ id, cost: safetyStock * holdingRate }))
    .sort((a, b) => b.cost - a.cost)
    .slice(0, CHARTED_STAGES);
  return {
    title: "Where safety stock costs most",
    panels: [
      {
        xLabel: "Stage",
        yLabel: "Cost a period",
        horizontal: true,
        xCategories: dearest.map(({ id }) => id),
        series: [
          { label: "", kind: "bars", x: [...dearest.keys()], y: dearest.map(({ cost }) => cost) },
        ],
      },
    ],
  };
}
