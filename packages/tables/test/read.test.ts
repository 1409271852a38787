import { parseTable, streamTable, toCsv } from "@haggle/tables";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { workbook } from "./workbook.js";

const source = "sales.csv";
const SALES = {
  dates: ["2024-01-02", "2024-01-13"],
  items: ["Café, large", "Tea"],
  units: [1234.5, -7],
};
const CLEAN = 'date,item,units\n2024-01-02,"Café, large",1234.5\n2024-01-13,Tea,-7\n';
const ROWS = [
  ["Date", "Item", "Units"],
  ...SALES.dates.map((date, row) => [new Date(date), SALES.items[row], SALES.units[row]]),
];
const RECORDS = SALES.dates.map((date, row) => ({
  date,
  item: SALES.items[row],
  units: SALES.units[row],
}));

const salesOf = (table) => ({
  dates: table.dates("date"),
  items: table.texts("item"),
  units: table.numbers("units"),
});
const column = async (cells, options = {}) =>
  parseTable(
    toCsv({ columns: ["id", "x"], rows: cells.map((cell) => ["a", cell]) })
      .replaceAll(",'", ",")
      .replaceAll("\"'", '"'),
    { source, ...options },
  );

test.each(
  Object.entries({
    clean: CLEAN,
    "a mark and CRLF": Buffer.from(`\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`),
    "UTF-16": Buffer.from(`\uFEFF${CLEAN}`, "utf16le"),
    "Windows-1252": Buffer.from(CLEAN, "latin1"),
    "decomposed accents": CLEAN.normalize("NFD"),
    "a German spreadsheet":
      "DATE;Item;Units (kg)\n02.01.2024;Café, large;1.234,5\n13.01.2024;Tea;7-\n;;\n",
    "an American one": "date\titem\tunits\n1/2/24\tCafé, large\t$1,234.50\n1/13/24\tTea\t($7.00)",
    "spaces after commas":
      'date, item, units\n2 Jan 2024, "Café, large", 1234.5\n"January 13th, 2024", Tea, −7\n',
    "a hint for Excel": `sep=,\n${CLEAN}`,
    "a title": `Sales report,,\n,,\n${CLEAN}`,
    "details of the export": `# Exported: May 1, 2024\nStore,12\nPrinted,2024-05-01\n\n${CLEAN}`,
    "group names": `Details,,Values\n${CLEAN}`,
    units: CLEAN.replace("\n", "\n,,kg\n"),
    "a total and a footnote": `${CLEAN}\nTotal,,1227.5\nSource: the till\n`,
    "names in a comment": `# ${CLEAN}`,
    "a stray NUL": Buffer.from(`# \0${Buffer.byteLength(CLEAN) % 2 ? " " : ""}\n${CLEAN}`),
    "a code fence": `\`\`\`csv\n${CLEAN}\`\`\`\n`,
    "JSON records": JSON.stringify({ version: 1, data: RECORDS }),
    "JSON lines": RECORDS.map((record) => JSON.stringify(record)).join("\n"),
    "JSON rows": JSON.stringify(ROWS),
    "JSON columns": JSON.stringify({ date: SALES.dates, item: SALES.items, units: SALES.units }),
    "JSON from pandas": JSON.stringify({
      date: { ...SALES.dates.map(Date.parse) },
      item: { ...SALES.items },
      units: { ...SALES.units },
    }),
    "a workbook": workbook({
      Notes: [["Read me"]],
      Sales: [["Report"], [], ...ROWS.map((row) => [null, ...row])],
    }),
  }),
)("the same sales are read from %s", async (_, file) => {
  const table = await parseTable(file);
  expect(salesOf(table)).toEqual(SALES);
  expect(table.columns.map((name) => table.kindOf(name))).toEqual(["date", "text", "number"]);
});

describe("layout", () => {
  test("what is skipped is told", async () => {
    const { notes } = await parseTable(`Report\n${CLEAN}Total,,1227.5`, { source });
    expect(notes).toEqual([
      'sales.csv, line 1: skipped "Report" (it is above the table).',
      'sales.csv, line 5: skipped "Total" (a row of totals).',
    ]);
  });

  test.each([
    ["5\n6\n7", ["Column 1"], 3],
    ["Jan,5\nFeb,6", ["Column 1", "Column 2"], 2],
    ["Report\n\ndemand\n5\n6", ["demand"], 2],
    ["demand\n5,5\n6,25", ["demand"], 2],
    ["item,2020,2021\na,5,9\nb,6,3", ["item", "2020", "2021"], 2],
    [",101,205\n101,0,9\n205,9,0", ["Column 1", "101", "205"], 2],
    [",demand\n0,5\n1,9", ["Column 1", "demand"], 2],
    ["item,units\napple,unknown\npear,5\nfig,6", ["item", "units"], 3],
    ["brand,units\nShell,5\nAral,6\nTotal,2", ["brand", "units"], 3],
    ["store,region\nOne,North\nTwo,South", ["store", "region"], 2],
    ["#,units\n1,5\n2,7", ["#", "units"], 2],
    ["date,units", ["date", "units"], 0],
    ["[5, null, 7]", ["value"], 3],
  ])("%j has the columns %j and %i rows", async (text, columns, rowCount) => {
    const table = await parseTable(text);
    expect([table.columns, table.rowCount]).toEqual([columns, rowCount]);
  });

  test("ragged rows may run on past the header", async () => {
    const table = await parseTable("name,suppliers\na,x\nb,x,y\nc,z", { ragged: true });
    expect(table.texts("Column 3", { blank: "" })).toEqual(["", "y", ""]);
  });

  test("the header can be given", async () => {
    expect((await parseTable("1,2\n3,4", { header: 1, separator: "," })).numbers("2")).toEqual([4]);
  });
});

describe("cells", () => {
  test.each([
    [
      ["1,234", "0.5"],
      [1234, 0.5],
    ],
    [
      ["1,234", "0,5"],
      [1.234, 0.5],
    ],
    [
      ["1.234", "2.345"],
      [1.234, 2.345],
    ],
    [
      ["1\u00a0234,5", "1'000", "1,5E+03"],
      [1234.5, 1000, 1500],
    ],
    [
      ["12,34,567", "１２", "+.5"],
      [1234567, 12, 0.5],
    ],
    [
      ["95%", "7.5 %"],
      [0.95, 0.075],
    ],
  ])("%j are the numbers %j", async (cells, numbers) => {
    expect((await column(cells)).numbers("x")).toEqual(numbers);
  });

  test.each([
    ["2024/3/5", "2024-03-05"],
    ["20240305", "2024-03-05"],
    ["45356", "2024-03-05"],
    ["5. März 2024", "2024-03-05"],
    ["Tue, 05-Mar-24", "2024-03-05"],
    ["2024年3月5日", "2024-03-05"],
    ["1991 Jul", "1991-07-01"],
    ["2024-03", "2024-03-01"],
    ["Q2 2024", "2024-04-01"],
    ["2021-W01", "2021-01-04"],
    ["3/25/2024 1:05 PM", "2024-03-25T13:05:00"],
    ["2024-03-05T05:30:00+05:30", "2024-03-05"],
  ])("%s is %s", async (cell, date) => {
    expect((await column([cell])).dates("x")).toEqual([date]);
  });

  test("options settle what the file does not", async () => {
    expect((await column(["1,234"], { decimal: "," })).numbers("x")).toEqual([1.234]);
    expect((await column(["01/02/2024"], { dateOrder: "mdy" })).dates("x")).toEqual(["2024-01-02"]);
    expect((await column(["", "NA", "3"])).numbers("x", { blank: 0 })).toEqual([0, 0, 3]);
    expect((await column(["Yes", "FALSE", "1"])).booleans("x")).toEqual([true, false, true]);
  });

  test.each([
    [
      ["1", "1,234"],
      "numbers",
      'sales.csv, line 3, column "x": "1,234" could be 1234 or 1.234. Set the decimal mark',
    ],
    [["1.5", "2,5"], "numbers", '"2,5" is not a number with a decimal point, which line 2 has.'],
    [["two\nlines", "1"], "numbers", "line 2"],
    [["1", "2", "about 3"], "numbers", 'line 4, column "x": "about 3" is not a number.'],
    [["1", "5k"], "numbers", '"5k" is not a number'],
    [["1", "0x10"], "numbers", "is not a number"],
    [["1", "1e999"], "numbers", "too large"],
    [["$1", "€2"], "numbers", "is in €, but numbers above it are in $"],
    [["1", ""], "numbers", "the cell is empty, and needs a number"],
    [["01/02/2024"], "dates", "could be 2024-02-01 or 2024-01-02. Set the date order"],
    [["13/02/2024", "02/13/2024"], "dates", "not a date with the day first, which line 2 has"],
    [["2023-02-29"], "dates", "is not a date"],
  ])("%j are refused as %s", async (cells, type, message) => {
    const table = await column(cells);
    expect(() => table[type]("x")).toThrow(message);
  });

  test("between semicolons, 1.234 needs evidence", async () => {
    expect((await parseTable("a;b\n1.234;0,5")).numbers("a")).toEqual([1234]);
    const alone = await parseTable("a;b\n1.234;5");
    expect(() => alone.numbers("a")).toThrow("could be 1.234 or 1234");
  });

  test("places count the lines inside cells, and survive a filter", async () => {
    const table = await parseTable('note,units\n"a\nb",1\n\nc,-2', { source });
    expect(() => table.filter((row) => row === 1).numbers("units", { min: 0 })).toThrow(
      'sales.csv, line 5, column "units": it must be at least 0, got -2.',
    );
    expect(() => table.numbers("unit")).toThrow('Did you mean "units"?');
  });

  test("a workbook's error is no empty cell", async () => {
    const table = await parseTable(workbook({ Sales: [["units"], [1], ["#DIV/0!"], [2]] }), {
      source: "s.xlsx",
    });
    expect(() => table.numbers("units", { blank: 0 })).toThrow(
      's.xlsx, sheet "Sales", row 3, column "units": "#DIV/0!"',
    );
  });
});

test.each([
  ["", "sales.csv is empty"],
  ["a,b\n1,2\n3,4,5\n6,7", 'line 3: cell 3, "5", has no column name'],
  ['a,b\n1,2\n"3,4\n', "line 3: a quoted cell is not closed"],
  ["12,5\n13,5", "could be two columns, or one number"],
  [Buffer.from([0x61, 0x0a, 0xcc, 0xee, 0xf1, 0xea, 0xe2]), "line 2: the text is neither"],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0]), "an old .xls workbook"],
  [workbook({ A: ROWS, B: ROWS }), 'sheets "A", "B". Set the sheet'],
  [workbook({ A: ROWS }).subarray(0, 200), "is damaged"],
  [
    workbook({ A: '<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>' }),
    "limit of 20,000,000 cells",
  ],
  [",".repeat(20_000), "limit of 16,384 columns"],
  ['{"a": [1, 2], "b": [1]}', '"a" has 2 values and "b" has 1'],
])("a bad file is refused (%#)", async (file, message) => {
  await expect(
    parseTable(file, { source, ...(String(file).length > 1e4 && { separator: "," }) }),
  ).rejects.toThrow(message);
});

test("what is written is read back", async () => {
  const text = fc
    .string({ unit: fc.constantFrom(...'ab=+-@",; é\n'), minLength: 1 })
    .filter((each) => each === each.trim());
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => each + 0);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(text, number), { minLength: 1 }), async (rows) => {
      const table = await parseTable(toCsv({ columns: ["name", "value"], rows }));
      expect([table.texts("name"), table.numbers("value")]).toEqual([
        rows.map(([name]) => name),
        rows.map(([, value]) => value),
      ]);
    }),
  );
});

describe("streaming", () => {
  const count = 40_000;
  const lines = Array.from(
    { length: count },
    (_, row) =>
      `${row === count - 1 ? 13 : 1}/02/2024;"Café ${"x".repeat(40)}\r\n${row}";${row},5\r\n`,
  );
  const text = `Report\r\ndate;item;units\r\n${lines.join("")}Total;;0\r\n`;
  const chunksOf = (bytes) => () =>
    Array.from({ length: Math.ceil(bytes.length / 65_537) }, (_, n) =>
      bytes.subarray(65_537 * n, 65_537 * (n + 1)),
    );

  test.each(["utf8", "utf16le", "latin1"])(
    "batches in %s hold every row, settled by the last",
    async (encoding) => {
      const batches = [];
      for await (const batch of streamTable(chunksOf(Buffer.from(text, encoding)), { source }))
        batches.push(batch);
      const all = (field) => batches.flatMap((batch) => salesOf(batch)[field]);
      expect(batches.length).toBeGreaterThan(2);
      expect(all("units").filter((units, row) => units === row + 0.5)).toHaveLength(count);
      expect([
        all("dates")[0],
        all("items").filter((item) => item.startsWith("Café")).length,
      ]).toEqual(["2024-02-01", count]);
      const last = batches.at(-1);
      expect(last.place(last.rowCount - 1)).toBe(`sales.csv, line ${2 * count + 1}`);
    },
  );

  test("a workbook is one batch", async () => {
    const { value } = await streamTable(() => [workbook({ Sales: ROWS })]).next();
    expect(salesOf(value)).toEqual(SALES);
  });
});
