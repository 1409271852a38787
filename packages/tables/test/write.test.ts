import { csvLine, tableOf, toCsv, toLatex, toMarkdown, toText } from "@haggle/tables/write";
import { expect, test } from "vitest";

const table = tableOf([
  { policy: "order_up_to", runs: 10, cost: 1234.567 },
  { policy: "[a|b] 50% <i>\u001b", runs: 2, cost: -0.001 },
]);

test("CSV quotes what it must, and keeps every digit", () => {
  expect(csvLine(['a "b"', "x;y", "two\nlines", 0.1 + 0.2, -3, null, Number.NaN, true])).toBe(
    '"a ""b""","x;y","two\nlines",0.30000000000000004,-3,,,true\n',
  );
  expect(toCsv(tableOf([{ a: 1 }, { b: 2 }]), { separator: ";" })).toBe("a;b\n1;\n;2\n");
});

test.each(["=1+1", "+1", "-1+cmd", "@SUM(A1)", " =1", "\t1", "＝1"])("%j is no formula", (text) => {
  expect(csvLine([text]).replace(/^"/, "")).toMatch(/^'/);
});

test("Markdown", () => {
  expect(toMarkdown(table, { decimals: 2 }).split("\n")).toEqual([
    "| policy                    | runs |    cost |",
    "| ------------------------- | ---: | ------: |",
    "| order_up_to               |   10 | 1234.57 |",
    String.raw`| \[a\|b\] 50% \<i\>\\u001b |    2 |    0.00 |`,
    "",
  ]);
});

test("LaTeX", () => {
  const latex = toLatex(table, { decimals: 1, caption: "A & B", label: "tab:a}b" });
  expect(latex).toContain("\\caption{A \\& B}\n\\label{tab:a-b}\n\\begin{tabular}{lrr}");
  expect(latex).toContain(String.raw`{[}a\textbar{}b{]} 50\% \textless{}i\textgreater{}`);
  expect(latex).toMatch(/order\\_up\\_to +& +10 & 1234\.6 \\\\/);
});

test("text", () => {
  expect(toText(table, { decimals: 0 }).split("\n")[2]).toBe("[a|b] 50% <i>\\u001b     2     0");
});
