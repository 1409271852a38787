import { Digraph, topologicalOrder } from "@haggle/graph";
import { demandHistories, Policy } from "@haggle/inventory";
import { drawChain, plotRun, simulate } from "@haggle/inventory/bullwhip";
import { parseAgent, SAAAgent } from "@haggle/inventory/newsvendor";
import { standardDeviation, truncatedMean } from "@haggle/stats";
import { parseTable, toCsv, toLatex } from "@haggle/tables";
import { expect, test } from "vitest";

const table = await parseTable("demand,price\n1,2\n3,4");
const run = simulate({ periods: 5 });
const written = { columns: ["a"], rows: [] };

test.each([
  ["columns", (options) => demandHistories(table, options)],
  ["capacity", (options) => new Policy({ type: "FQ", orderQuantity: 5 }).order(0, options)],
  ["shockPeriod", (options) => plotRun(run, "demand", options)],
  ["direction", (options) => drawChain(run, options)],
  ["preProcessors", (options) => parseAgent(new SAAAgent().toJSON(), options)],
  ["topLimit", (options) => truncatedMean([1, 2], options)],
  ["population", (options) => standardDeviation([1, 2], options)],
  ["ties", (options) => topologicalOrder(Digraph.of([]), options)],
  ["dateOrder", (options) => parseTable("a\n1", options)],
  ["integer", (options) => table.numbers("price", options)],
  ["separator", (options) => toCsv(written, options)],
  ["caption", (options) => toLatex(written, options)],
])("a misspelt %s is refused, with the right name", async (name, call) => {
  await expect(async () => call({ [name.slice(0, -1)]: 1 })).rejects.toThrow(
    `Did you mean "${name}"?`,
  );
});
