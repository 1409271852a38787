import { wagnerWhitin } from "@haggle/inventory/optimize";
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

interface Flags extends HistoryFlags, OutputFlags {
  readonly demand?: string;
  readonly demands?: number[];
  readonly fixedCost: number[];
  readonly holdingCost: number[];
  readonly purchaseCost?: number[];
}

const FLAGS = {
  fixedCost: "--fixed-cost",
  holdingCost: "--holding-cost",
  purchaseCost: "--purchase-cost",
};
const PLOTTED_PERIODS = 104;

export async function planLots(flags: Flags): Promise<void> {
  const histories = flags.demands
    ? [{ name: "demand", demand: flags.demands, dates: undefined }]
    : flags.demand && (await readHistories(flags.demand, flags)).histories;
  if (!histories) throw misuse("Give the demand: --demand FILE, or --demands 90,120,80.");
  const [fixedCost, holdingCost, purchaseCost] = [
    flags.fixedCost,
    flags.holdingCost,
    flags.purchaseCost ?? [0],
  ].map((list) => (list.length === 1 ? list[0] : list));
  const plans = histories.map((history) => ({
    ...history,
    ...inFlagTerms(FLAGS, () =>
      wagnerWhitin({ demand: history.demand, fixedCost, holdingCost, purchaseCost }),
    ),
  }));
  const several = plans.length > 1;
  const rows = plans.flatMap(({ name, dates, orderQuantities }) =>
    orderQuantities.flatMap((quantity, period) =>
      quantity > 0 ? [[...(several ? [name] : []), dates?.[period] ?? period + 1, quantity]] : [],
    ),
  );
  await present(
    {
      title: "Lot sizes",
      subtitle: several ? counted(plans.length, "item") : counted(plans[0].demand.length, "period"),
      facts: [
        { label: "Total cost", value: figure(plans.reduce((total, { cost }) => total + cost, 0)) },
      ],
      tables: [
        { title: "Orders", columns: [...(several ? ["Item"] : []), "Period", "Order"], rows },
      ],
      charts: () => [
        {
          title: "Orders and demand",
          aspect: 0.4,
          panels: plans.slice(0, 6).map(({ name, demand, orderQuantities }) => {
            const x = demand.slice(0, PLOTTED_PERIODS).map((_, period) => period + 1);
            return {
              title: several ? name : undefined,
              xLabel: x.length < demand.length ? `Period (the first ${x.length})` : "Period",
              yLabel: "Units",
              xCategories: x.length <= 12 ? x.map(String) : undefined,
              wide: true,
              series: Object.entries({ Order: orderQuantities, Demand: demand }).map(
                ([label, values]) => ({
                  label,
                  kind: "bars",
                  x: x.length <= 12 ? [...x.keys()] : x,
                  y: values.slice(0, x.length),
                }),
              ),
            };
          }),
        },
      ],
      json: {
        model: "wagner-whitin",
        results: plans.map(({ name, orderQuantities, cost }) => ({
          item: name,
          orderQuantities,
          cost,
        })),
      },
    },
    flags,
  );
}
