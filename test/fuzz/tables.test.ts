import { readFileSync } from "node:fs";
import fc from "fast-check";
import { demandHistories } from "haggle/inventory";
import { parseM5, parsePbs, parseWsts } from "haggle/inventory/bullwhip";
import { dataSetFromTable } from "haggle/inventory/newsvendor";
import { gsmChainFromTable, optimizeGsm } from "haggle/queueing";
import { parseTable, streamTable } from "haggle/tables";
import { expect, test } from "vitest";
import { workbook } from "../../packages/tables/test/workbook.js";
import {
  anyText,
  damagedBytes,
  damagedJson,
  damagedText,
  survives,
  unlessRefused,
} from "./damage.js";

const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8");

const CSV = `Sales
date;item;demand;price (EUR);open
13.01.2024;"rye; dark";1.200;2,50 €;yes
14.01.2024;"say ""hi""";7;3,00 €;no
15.01.2024;bun;12;1,25 €;yes
Total;;1.219;;
`;
const RECORDS = [
  { date: "2024-01-01", demand: 3, open: true },
  { date: "2024-01-02", demand: 4.5, open: null },
];
const SHAPES = [
  RECORDS,
  {
    columns: ["date", "demand"],
    data: [
      ["2024-01-01", 3],
      ["2024-01-02", 4],
    ],
  },
  { date: { 0: "2024-01-01", 1: "2024-01-02" }, demand: { 0: 3, 1: 4 } },
  { sales: { date: ["2024-01-01", "2024-01-02"], demand: [3, 4] } },
];
const SHEET = `<row r="1"><c r="A1" t="inlineStr"><is><t>date</t></is></c><c r="B1" t="str"><v>demand</v></c></row>
<row r="2"><c r="A2" s="1"><v>45292</v></c><c r="B2"><v>3</v></c></row>
<row r="3"><c r="A3" t="d"><v>2024-01-02</v></c><c r="B3" t="b"><v>1</v></c></row>`;

async function useTable(file) {
  const table = await parseTable(file);
  for (const place of table.columns.keys()) {
    table.kindOf(place);
    for (const type of ["texts", "dates", "booleans"])
      await unlessRefused(() => table[type](place));
    const numbers = await unlessRefused(() => table.numbers(place));
    expect(numbers?.every(Number.isFinite) ?? true).toBe(true);
  }
  demandHistories(table);
}

test.each([
  ["any text", anyText, 300],
  ["any bytes", fc.uint8Array(), 100],
  ["damaged CSV", damagedText(CSV), 300],
  ["damaged UTF-16", damagedBytes(Buffer.from(`\uFEFF${CSV}`, "utf16le")), 100],
  ["damaged JSON", fc.oneof(...SHAPES.map(damagedJson)).map((it) => JSON.stringify(it)), 300],
  ["damaged lines of JSON", damagedText(RECORDS.map((it) => JSON.stringify(it)).join("\n")), 100],
  ["a damaged archive", damagedBytes(workbook({ Sales: SHEET })), 100],
  ["a damaged sheet", damagedText(SHEET).map((xml) => workbook({ Sales: xml })), 100],
])("%s is refused as a table, or can be used", (_, files, runs) => survives(files, useTable, runs));

test("a stream gives the rows that the whole file does", () => {
  const rowsOf = (table) => table.columns.map((_, place) => table.texts(place, { blank: "" }));
  const long = `item,demand\n${"rye,12\n".repeat(700)}`;
  return survives(
    damagedText('bun,3\n"a, b",4\n"two\nlines",5\n'),
    async (end) => {
      const bytes = Buffer.from(long + end);
      const whole = rowsOf(await parseTable(bytes));
      const batches = [];
      for await (const batch of streamTable(() => [bytes])) batches.push(rowsOf(batch));
      expect(whole.map((_, place) => batches.flatMap((batch) => batch[place]))).toEqual(whole);
    },
    30,
  );
});

const YEAR = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";

test.each([
  [
    "M5",
    parseM5,
    `id,dept_id,store_id,d_1,d_2,d_3,d_4,d_5,d_6,d_7\n${"x,FOODS_1,CA_1,1,2,3,4,5,6,7\n".repeat(3)}`,
  ],
  ["WSTS", parseWsts, "date,worldwide_total\n2019-01,35\n2019-02,32\n2019-03,30\n"],
  [
    "the WSTS report",
    parseWsts,
    `,${YEAR}\n2023\nWorldwide,1,2,3,4,5,6,7,8,9,10,11,12\n2024\nWorldwide,1,2\n`,
  ],
  ["PBS", parsePbs, "Month,ATC2,Scripts\n1991 Jul,A10,1\n1991 Aug,A10,2\n1991 Aug,A02,3\n"],
  [
    "wide PBS",
    parsePbs,
    ",,,JUL 1991,AUG 1991\nGENERAL,A10,Diabetes,1,2\nCO-PAYMENTS,A10,Diabetes,3,4\n",
  ],
])("%s, damaged, is refused or is a history of demand", async (_, parse, sound) => {
  const use = async (file) => {
    const { demand } = await parse(file);
    expect(demand.length > 0 && demand.every((each) => each >= 0 && each < Infinity)).toBe(true);
  };
  await use(sound);
  await survives(damagedText(sound), use, 100);
});

test.each([
  [
    "a guaranteed-service chain",
    example("queueing/bicycles.csv"),
    async (file) => optimizeGsm(gsmChainFromTable(await parseTable(file, { ragged: true }))),
  ],
  [
    "a newsvendor's history",
    example("inventory/bakery.csv").split("\n").slice(0, 30).join("\n"),
    async (file) => dataSetFromTable(await parseTable(file), { features: ["weather"] }),
  ],
])("%s, damaged, is refused or can be used", async (_, sound, use) => {
  await use(sound);
  await survives(damagedText(sound), use, 100);
});
