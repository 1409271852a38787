import { parseTable } from "@haggle/tables";
import { expect, test } from "vitest";

test("a word for an unknown number is not taken for 0 in silence", async () => {
  const table = await parseTable("farm,a,b,c\nN,1,1,1\nS,,n/a,NaN\nW,-,2,3\n", { source: "f.csv" });
  table.numbers("b", { blank: Number.NaN });
  expect([table.numbers("a", { blank: 0 }), table.notes]).toEqual([[1, 0, 0], []]);
  for (const column of ["b", "c"]) table.numbers(column, { blank: 0 });
  expect(table.notes).toEqual([
    expect.stringContaining('f.csv, line 3, column "b": "n/a" counts as 0'),
  ]);
});
