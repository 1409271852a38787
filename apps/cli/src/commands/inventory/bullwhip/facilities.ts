import type { Drawing } from "@haggle/charts";
import { type FacilityPlan, type SupplyChain, selectFacilities } from "@haggle/inventory/bullwhip";
import { tableOf } from "@haggle/tables/write";
import { figure, present } from "../../../terminal/outcome.js";
import { writeDrawing } from "./figures.js";
import { writeTable } from "./files.js";
import type { BullwhipFlags } from "./flags.js";
import { readVolumes } from "./inputs.js";

export async function facilities(
  path: string,
  title: string,
  chain: SupplyChain,
  flags: BullwhipFlags,
): Promise<void> {
  const plan = await selectFacilities({ chain, demand: await readVolumes(path, chain, flags) });
  const open = new Set(plan.openNodes);
  const closed = chain.nodes.map(({ name }) => name).filter((name) => !open.has(name));
  if (flags.out !== undefined) {
    const table = tableOf(plan.flows, ["source", "target", "quantity"]);
    writeTable(flags.out, table, table);
  }
  if (flags.draw !== undefined)
    await writeDrawing(flags.draw, drawingOf(chain, plan, flags), flags);
  const flows = plan.flows.map(({ source, target, quantity }) => [source, target, quantity]);
  await present(
    {
      title: `Facilities of ${title}`,
      facts: [
        { label: "Total cost", value: figure(plan.totalCost) },
        { label: "Closed", value: closed.join(", ") || "none" },
      ],
      tables: [{ title: "Flows", columns: ["From", "To", "Quantity"], rows: flows }],
      charts: () => [drawingOf(chain, plan, { theme: flags.theme ?? "minimal" })],
      json: plan,
    },
    flags,
  );
}

function drawingOf(
  { nodes }: SupplyChain,
  { openNodes, flows }: FacilityPlan,
  { theme = "kfupm", inches }: BullwhipFlags,
): Drawing {
  const open = new Set(openNodes);
  return {
    title: "Open nodes and flows",
    theme,
    inches,
    nodes: nodes
      .filter(({ name }) => open.has(name))
      .map(({ name, layout }) => ({ id: name, label: layout?.label })),
    edges: flows.map(({ source, target, quantity }) => ({
      source,
      target,
      label: figure(quantity),
    })),
  };
}
