import { parseM5, parsePbs, parseWsts } from "@haggle/inventory/bullwhip";
import { expect, test } from "vitest";

const plain = async (loading) => {
  const history = await loading;
  return { ...history, demand: [...history.demand] };
};
const days = Array.from({ length: 15 }, (_, day) => day + 1);

test("M5 sums a department's items by week", async () => {
  const item = (department, store, scale) =>
    `x,x,${department},FOODS,${store},CA,${days.map((day) => scale * day)}`;
  const file = [
    `id,item_id,dept_id,cat_id,store_id,state_id,${days.map((day) => `d_${day}`)}`,
    item("FOODS_1", "CA_1", 1),
    item("FOODS_2", "CA_1", 7),
    item("FOODS_1", "CA_1", 10),
    item("FOODS_1", "TX_1", 3),
  ].join("\n");
  expect(await plain(parseM5(file))).toMatchObject({
    demand: [308, 847],
    notes: ["The last week is incomplete, and was left out."],
  });
  expect((await parseM5(file, { store: "tx_1", frequency: "daily" })).demand[14]).toBe(45);
  await expect(parseM5(file, { department: "TOYS" })).rejects.toThrow(
    'no department "TOYS". It has ["FOODS_1", "FOODS_2"]',
  );
});

test("WSTS is read from the report's layout, up to the last month that is filled in", async () => {
  const year = (name, values) => [
    `${name}`,
    ...["Americas", "Asia Pacific", "Worldwide"].map(
      (region, place) => `${region},${values.map((value) => value && value * (place + 1))},999`,
    ),
  ];
  const file = [
    "Billings,",
    ",January,February,March,April,May,June,July,August,September,October,November,December,Total Year",
    ...year(2023, days.slice(0, 12)),
    ...year(2024, [13, 14, ...new Array(10).fill("")]),
  ].join("\n");
  expect(await plain(parseWsts(file, { region: "asia_pacific", months: 3 }))).toMatchObject({
    demand: [24, 26, 28],
    dates: ["2023-12-01", "2024-01-01", "2024-02-01"],
  });
});

test("WSTS is read from columns, in which no month may be missing or repeated", async () => {
  const file = "date,worldwide_total,worldwide_memory\n2019-02,32,5\n2019-01,35,6\n";
  expect((await plain(parseWsts(file, { product: "memory" }))).demand).toEqual([6, 5]);
  await expect(parseWsts(`${file}2019-04,1,1`)).rejects.toThrow("between 2019-02 and 2019-04");
  await expect(parseWsts(`${file}2019-01,1,1`)).rejects.toThrow("line 4");
});

test("PBS is read with a row for each month", async () => {
  const rows = ["Jul", "Aug", "Sep"].flatMap((month, place) => [
    `1991 ${month},Concessional,Co-payments,A10,${10 + place}`,
    `1991 ${month},General,Safety net,A10,1`,
    `1991 ${month},General,Safety net,A02,500`,
  ]);
  const file = `Month,Concession,Type,ATC2,Scripts\n${rows.join("\n")}`;
  expect((await plain(parsePbs(file))).demand).toEqual([11, 12, 13]);
  expect(
    await plain(parsePbs(file, { type: "CONCESSIONAL CO-PAYMENTS", frequency: "quarterly" })),
  ).toMatchObject({ demand: [33], dates: ["1991-07-01"] });
});

test("PBS is read with a row for each series", async () => {
  const file =
    ",,,Scripts,,\n,,,JUL 1991,AUG 1991,SEP 1991\nGENERAL SAFETY NET,A10,Diabetes,1,2,3\nCO-PAYMENTS,A10,Diabetes,10,20,30\nCO-PAYMENTS,A02,Acid,7,7,7";
  expect((await plain(parsePbs(file))).demand).toEqual([11, 22, 33]);
  expect((await plain(parsePbs(file, { type: "co-payments" }))).demand).toEqual([10, 20, 30]);
  await expect(parsePbs(file.replace(",20,", ",x,"))).rejects.toThrow("line 4");
});

test("a gap in one series of PBS is noted, and its description may be left out", async () => {
  const file = "GENERAL,A10,1,2,3\nCO-PAYMENTS,A10,10,,30";
  expect(await plain(parsePbs(file))).toEqual({
    demand: [11, 2, 33],
    notes: ["The table: in 1 of 3 months, a type has no figure. It counts as 0."],
  });
});

test.each(["01/02/2019,3\n01/03/2019,4", "2/1/2019,3\n3/1/2019,4"])(
  "the first of each month shows the order of a date (%#)",
  async (rows) => {
    expect((await parseWsts(`date,worldwide\n${rows}`)).dates).toEqual([
      "2019-02-01",
      "2019-03-01",
    ]);
  },
);
