// What must hold on PGlite and on a server alike.
import { isHaggleError } from "@haggle/core";
import { SAAAgent } from "@haggle/inventory/newsvendor";
import { categoriesFromTable, openRetailDatabase } from "@haggle/supply-data/retail";
import { parseTable } from "@haggle/tables";
import fc from "fast-check";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { fileWith, HOSTILE, manySales } from "./helpers.js";

const CREATE = { create: ["stores", "products"] };
const sale = (day, sales, store = "Ulm", item = "Milk") => ({
  store,
  item,
  date: `2024-01-0${day}`,
  sales,
});
const counts = (some) => ({ inserted: 0, updated: 0, unchanged: 0, ignored: 0, blank: 0, ...some });

export function retailSuite(locate) {
  let [db, company, warnings, companies] = [undefined, 0, [], 0];
  beforeAll(async () => {
    db = await openRetailDatabase(await locate(), { onWarning: (text) => warnings.push(text) });
  }, 300_000);
  afterAll(() => db.close());
  beforeEach(async () => {
    company = await db.writeCompany(`Company ${++companies}`);
    warnings = [];
  });

  /** Every row of every table that is written to, with the transaction that wrote it. */
  async function everything() {
    const tables = await db.query(
      "select format('%I', tablename) as name from pg_tables where schemaname = 'retail' and tablename not in ('dates', 'regions') order by 1",
    );
    return db.query(
      tables
        .map(
          ({ name }) =>
            `select md5(string_agg(xmin::text || t::text, '' order by t::text)) from retail.${name} t`,
        )
        .join(" union all "),
    );
  }
  async function expectRefused(call, message) {
    const before = await everything();
    await expect(call()).rejects.toThrow(message);
    expect(await everything()).toEqual(before);
  }
  const demands = async (options) => (await db.readSales(company, options)).data.y;

  async function writeAll() {
    return [
      await db.writeCategories(
        company,
        {
          1: { Food: null, Cold: [] },
          2: { Dairy: ["Food", "Cold"] },
          3: { Fresh: ["Dairy", "Food"] },
        },
        { levelNames: { 1: "Department" } },
      ),
      await db.writeProducts(company, [
        ["Milk", "Fresh"],
        ["Milk", "Cold"],
        ["Salt", null],
      ]),
      await db.writeStores(company, [
        { store: "Ulm", region: "BW", type: "state", country: "DE" },
        { store: "Graz", region: "steiermark", country: "Austria" },
      ]),
      await db.writeSkus(company, [sale(1), sale(2), sale(1, 0, "Graz")]),
      await db.writeDatapoints(company, [sale(1)]),
      await db.writeSales(company, [sale(1, 5), sale(2, "7.5"), sale(3, null)]),
      await db.writePrices(
        company,
        [1, 2, 3].map((day) => ({ ...sale(day), price: day / 10 })),
      ),
      await db.writeSoldFlags(company, [
        { ...sale(1), sold: true },
        { ...sale(2), sold: 0 },
        sale(3),
      ]),
      await db.writeFeature(
        company,
        { name: "holiday", description: "Public", per: "region-date" },
        [
          { country: "DE", date: "2024-01-01", holiday: true },
          { country: "DEU", region: "DE-BW", date: new Date("2024-01-03"), holiday: true },
        ],
      ),
    ];
  }

  test("writes every table, and writing it all again changes nothing", async () => {
    expect((await writeAll()).map(({ inserted }) => inserted)).toEqual([4, 3, 2, 2, 1, 2, 3, 2, 2]);
    const before = await everything();
    expect(
      (await writeAll()).map(({ inserted, updated, unchanged }) => [inserted + updated, unchanged]),
    ).toEqual([4, 3, 2, 3, 1, 2, 3, 2, 2].map((rows) => [0, rows]));
    expect(await everything()).toEqual(before);
    expect(
      await db.query(
        "select name, level, is_leaf from categories where company_id = $1 and (is_leaf or level = 2) order by id",
        [company],
      ),
    ).toEqual([
      { name: "Dairy", level: 2, is_leaf: false },
      { name: "Fresh", level: 3, is_leaf: true },
    ]);
  });

  test("look-ups give the ids that the tables join on", async () => {
    await writeAll();
    const [[datapoint], [sku], [store], [product], [date], [region], [category]] =
      await Promise.all([
        db.datapointIds(company, [sale(2)]),
        db.skuIds(company, [{ store_name: "Ulm", item_name: "Milk" }]),
        db.storeIds(company, ["Ulm"]),
        db.productIds(company, ["Milk"]),
        db.dateIds(["2024-01-02"]),
        db.regionIds([{ region: "Baden-Wurttemberg", country: "de" }]),
        db.categoryIds(company, ["Fresh"]),
      ]);
    expect(
      await db.query(
        `select sku_id, store_id, product_id, date_id, date::text, region_id, value from datapoints d
       join sales on datapoint_id = d.id join dates t on t.id = date_id join sku_table k on k.id = sku_id
       join stores s on s.id = store_id join product_categories using (product_id) where d.id = $1 and category_id = $2`,
        [datapoint, category],
      ),
    ).toEqual([
      {
        sku_id: sku,
        store_id: store,
        product_id: product,
        date_id: date,
        date: "2024-01-02",
        region_id: region,
        value: 7.5,
      },
    ]);
    await expect(db.datapointIds(company, [sale(9)])).rejects.toThrow(
      "Unknown datapoint at rows[0]",
    );
    await expect(db.storeIds(await db.writeCompany("A stranger"), ["Ulm"])).rejects.toThrow(
      "Unknown store",
    );
    expect(await db.companyId(`Company ${companies}`)).toBe(company);
  });

  test("sales come back with their features, for the newsvendor agents", async () => {
    await writeAll();
    for (const [place, per] of [
      "store",
      "product",
      "sku",
      "store-date",
      "product-date",
      "sku-date",
    ].entries()) {
      const rows = [1, 2, 3].map((day) => ({
        ...sale(day),
        value: per.endsWith("date") ? 10 * place + day : place,
      }));
      await db.writeFeature(company, { name: per, per }, rows);
    }
    const features = [
      { name: "holiday", blank: 0 },
      "store",
      "product",
      "sku",
      "store-date",
      "product-date",
      "sku-date",
    ];
    const { data, ...rest } = await db.readSales(company, {
      features,
      prices: true,
      upcoming: ["2024-01-03"],
    });
    expect(rest).toEqual({
      dates: ["2024-01-01", "2024-01-02"],
      skus: [{ store: "Ulm", product: "Milk" }],
      featureNames: ["weekday", "month", "price", "holiday", ...features.slice(1)],
      upcoming: [[3, 1, 0.3, 1, 0, 1, 2, 33, 43, 53]],
    });
    expect(data.x).toEqual([
      [1, 1, 0.1, 1, 0, 1, 2, 31, 41, 51],
      [2, 1, 0.2, 0, 0, 1, 2, 32, 42, 52],
    ]);
    expect(
      new SAAAgent({ underageCost: 3, overageCost: 1 }).fit(data).act(rest.upcoming[0]),
    ).toEqual([7.5]);
    await expect(demands({ features: ["holiday"] })).rejects.toThrow(
      'no "holiday" for "DE-BW" on 2024-01-02',
    );
  });

  test("a gap in the sales is never taken for zero unasked", async () => {
    await db.writeSales(company, [sale(1, 1), sale(3, 3), sale(3, 9, "Graz")], CREATE);
    await expect(demands()).rejects.toThrow('"Graz/Milk" on 2024-01-01');
    expect(await demands({ missing: "zero" })).toEqual([
      [1, 0],
      [0, 0],
      [3, 9],
    ]);
    expect([
      await demands({ missing: "skip" }),
      await demands({ stores: ["Ulm"], to: "2024-01-02" }),
    ]).toEqual([[[3, 9]], [[1]]]);
  });

  test("a different value follows the conflict mode", async () => {
    await db.writeSales(company, [sale(1, 5), sale(2, 6)], CREATE);
    const rows = [sale(1, 5), sale(2, 60), sale(3, 7)];
    await expectRefused(
      () => db.writeSales(company, rows),
      'rows[1] ("Ulm", "Milk", "2024-01-02") has 60, not 6',
    );
    expect([await db.writeSales(company, rows, { onConflict: "ignore" }), await demands()]).toEqual(
      [counts({ inserted: 1, unchanged: 1, ignored: 1 }), [[5], [6], [7]]],
    );
    expect([await db.writeSales(company, rows, { onConflict: "update" }), await demands()]).toEqual(
      [counts({ updated: 1, unchanged: 2 }), [[5], [60], [7]]],
    );

    const inRegion = (region, options) =>
      db.writeStores(company, [{ store: "Ulm", region, country: "DE" }], options);
    expect(await inRegion("BY")).toEqual(counts({ inserted: 1 }));
    await expectRefused(() => inRegion("BW"), 'has "DE state BW", not "DE state BY"');
    expect(await inRegion("BW", { onConflict: "update" })).toEqual(counts({ updated: 1 }));
    expect(await db.writeStores(company, [{ store: "Ulm" }])).toEqual(counts({ unchanged: 1 }));
  });

  test("any sequence of writes leaves what a map would", async () => {
    await db.writeSales(company, [sale(9, 0)], CREATE);
    const model = new Map([[9, 0]]);
    const value = fc.oneof(fc.nat(1), fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }));
    const rows = fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 9 }), value), {
      minLength: 1,
      maxLength: 3,
      selector: ([day]) => day,
    });
    await fc.assert(
      fc.asyncProperty(
        rows,
        fc.constantFrom("raise", "ignore", "update"),
        async (pairs, onConflict) => {
          const refused =
            onConflict === "raise" &&
            pairs.some(([day, units]) => (model.get(day) ?? units) !== units);
          const code = await db
            .writeSales(
              company,
              pairs.map((pair) => sale(...pair)),
              { onConflict },
            )
            .then(
              () => undefined,
              (error) => error.code,
            );
          for (const [day, units] of refused ? [] : pairs)
            if (onConflict === "update" || !model.has(day)) model.set(day, units);
          expect([code, await demands()]).toEqual([
            refused ? "retail/conflict" : undefined,
            [...model].sort(([a], [b]) => a - b).map(([, units]) => [units]),
          ]);
        },
      ),
      { numRuns: 20, endOnFailure: true },
    );
  });

  test("bad rows are named, and nothing is written", async () => {
    await writeAll();
    const before = await everything();
    const sales = (text, options) =>
      db.writeSales(
        company,
        fileWith("s.csv", `store,item,date,units\nUlm,Milk,2024-02-01,1\n${text}`),
        options,
      );
    for (const [call, message] of [
      [
        () => sales("Ulmm,Milk,2024-02-01,1\nBonn,Milk,2024-02-01,1"),
        /store at .*line 3 \("Ulmm"\); .*line 4 \("Bonn"\)\. Did you mean "Ulm"/,
      ],
      [() => sales("Ulm,Tea,2024-02-01,1", { create: ["stores"] }), /Unknown product at .*line 3/],
      [() => sales("ULM,Milk,2024-02-01,1", CREATE), /line 3 \("ULM"\) looks like "Ulm"/],
      [
        async () => categoriesFromTable(await parseTable("category,parent\nA,Food\nB,food")),
        /line 3.*looks like "Food"/,
      ],
      [() => sales("Ulm,Salt,2024-02-01,1"), /Unknown SKU at .*line 3/],
      [
        () => sales("New,Tea,2024-02-01,1\nUlm,Milk,1 Feb 2024,1", CREATE),
        /line 4 \("Ulm", "Milk", "1 Feb 2024"\) repeats .*line 2\./,
      ],
      [() => sales("Ulm,Milk,03/04/2024,1"), /line 3.* could be 2024-04-03 or 2024-03-04/],
      [() => sales("Ulm,Milk,1950-01-01,1"), /line 3.* not from 1970-01-01/],
      [() => sales("Ulm,Milk,2024-02-02 08:00,1"), /line 3.* time of day/],
      [() => sales("Ulm,Milk,2024-02-02,lots"), /line 3.*"lots" is not a number/],
      [() => sales("", { columns: { value: "unit" } }), /Did you mean "units"/],
      [() => db.writeSales(company, "no such file.csv"), /Cannot read the table/],
      [
        () => db.writeSales(company, [{ ...sale(1, 1), date: "2024-02-30" }]),
        /rows\[0\], "date": it must be a date/,
      ],
      [() => db.writeSales(-1, [sale(1, 1)]), /no company with the id -1/],
      [() => db.writeDatapoints(company, [sale(4), sale(4)]), /rows\[1\] .* repeats rows\[0\]/],
      [() => db.writeProducts(company, [["Tea", "Hot"]]), /Unknown category at rows\[0\]/],
      [() => db.writeStores(company, [{ store: "a\0" }]), /no NUL/],
      [
        () => db.writeStores(company, [{ store: "A", region: "BY", type: "city", country: "DE" }]),
        /type of "BY" is "state"/,
      ],
      [
        () =>
          db.writeStores(
            company,
            ["BY", "BW"].map((region) => ({ store: "A", region, country: "DE" })),
          ),
        /Rows disagree: rows\[1\]/,
      ],
      [() => db.writeCategories(company, { 2: { Tea: ["Drinks"] } }), /Unknown parent "Drinks"/],
      [() => db.writeCategories(company, { 2: { Tea: [] } }), /needs a parent: "Tea"/],
      [() => db.writeCategoryLevel(company, 2, { Tea: ["Dairy"] }), /below all its parents/],
      [() => db.writeCategoryLevel(company, 4, { Food: ["Fresh"] }), /"Food" at 1, not 4/],
      [
        () => db.writeCategoryLevel(company, 4, { Food: ["Fresh"] }, { onConflict: "update" }),
        /below all its parents/,
      ],
      [
        () =>
          db.writeFeature(company, { name: "holiday", per: "store" }, [{ store: "Ulm", value: 1 }]),
        /stored per region-date/,
      ],
      [
        () => db.writeValues(company, { table: "stores" }, [{ ...sale(1), value: 1 }]),
        /not one of values/,
      ],
      [
        () =>
          db.writeValues(company, { table: "stock", type: "integer" }, [
            { ...sale(1), stock: 1.5 },
          ]),
        /whole number/,
      ],
      [() => db.writeCompany("New", { info: { ["k".repeat(64)]: 1 } }), /1 to 63 bytes/],
      [() => db.writeCompany("New", { info: { id: 1 } }), /"id" is taken/],
      [() => db.writeCompany("Company 1", { onConflict: "raise" }), /already/],
    ])
      await expect(call()).rejects.toThrow(message);
    expect(await everything()).toEqual(before);
  });

  test("names stay text, as values, columns and tables", async () => {
    const odd = [HOSTILE, "'); --", "NULL", "{a,b}\\", "$1 $$", "__proto__", "貿易 🥚"];
    const id = await db.writeCompany(HOSTILE, {
      info: Object.fromEntries(odd.map((key) => [key, key])),
    });
    expect(await db.writeCompany(HOSTILE, { info: { NULL: 2, [HOSTILE]: HOSTILE } })).toBe(id);
    expect(await db.writeCompany(HOSTILE, { info: { NULL: 3 }, onConflict: "ignore" })).toBe(id);
    expect(warnings).toEqual([expect.stringMatching(/exists already. Updated: "NULL"\.$/)]);
    const pairs = await db.query(
      "select key, value from companies c, json_each_text(to_json(c)) where id = $1",
      [id],
    );
    expect(pairs.slice(2)).toEqual(odd.map((key) => ({ key, value: key === "NULL" ? "2" : key })));

    await db.writeCategories(id, { 1: Object.fromEntries(odd.map((name) => [name, null])) });
    const rows = odd.map((name) => ({ ...sale(1, 1, name, name), note: name }));
    await db.writeSales(id, rows, CREATE);
    for (const column of [HOSTILE, "second"])
      await db.writeValues(id, { table: HOSTILE, column, type: "text" }, rows, {
        columns: { value: "note" },
      });
    const stored = await db.query(`select * from "x""; DROP TABLE stores;--" order by 1`);
    expect(stored.map((row) => [row[HOSTILE], row.second])).toEqual(
      odd.map((name) => [name, name]),
    );
    expect((await db.readSales(id)).skus).toEqual(
      odd.map((name) => ({ store: name, product: name })),
    );
    expect(new Set(await db.categoryIds(id, odd)).size).toBe(odd.length);
  });

  test("rows of anything are written or refused, and never trouble the database", async () => {
    const cell = fc.oneof(
      fc.anything({ withDate: true, withBigInt: true, maxDepth: 1 }),
      fc.string({ unit: "binary" }),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom("store", "item", "date", "sales"),
        cell,
        async (key, value) => {
          const error = await db
            .writeSales(company, [{ ...sale(1, 1), [key]: value }], {
              ...CREATE,
              onConflict: "update",
            })
            .then(
              () => undefined,
              (thrown) => thrown,
            );
          if (error && (!isHaggleError(error) || error.code === "retail/database")) throw error;
        },
      ),
      { numRuns: 60 },
    );
  });

  test("a file is read as it was saved, and its column or an option settles the dates", async () => {
    const text = "Export\r\n\r\nFiliale;Item;Date;Units\r\nKöln;Tee;01.02.2024;1.234,5\r\n";
    const options = { ...CREATE, columns: { store: "filiale" } };
    await db.writeSales(
      company,
      { path: fileWith("a.csv", Buffer.from(`\ufeff${text}`, "utf16le")), dateOrder: "dmy" },
      options,
    );
    await db.writeSales(company, await parseTable(`${text}Köln;Tee;13.02.2024;2\r\n`), options);
    const { dates, data } = await db.readSales(company, { stores: ["Ko\u0308ln"] });
    expect([dates, data.y]).toEqual([
      ["2024-02-01", "2024-02-13"],
      [[1234.5], [2]],
    ]);
    expect(warnings[0]).toContain('skipped "Export"');
  });

  test("a long file streams with progress, and a duplicate far apart is found", async () => {
    const [text, reports] = [manySales(20), []];
    await expect(
      db.writeSales(company, fileWith("s.csv", `${text}S1,I0,2020-01-01,1\n`), CREATE),
    ).rejects.toThrow(/line 20002 .* repeats .*line 3\./);
    const result = await db.writeSales(company, fileWith("s.csv", text), {
      ...CREATE,
      onProgress: (each) => reports.push(each),
    });
    expect([result.inserted, reports.at(-1)]).toEqual([
      20_000,
      { phase: "writing", rows: 20_000, share: 1 },
    ]);
    expect(reports[0].share).toBeLessThan(1);
  });

  test("a transaction is all or nothing, and a failure caught in it is undone alone", async () => {
    const failing = async () => {
      await writeAll();
      throw new Error("mine");
    };
    await expectRefused(() => db.transaction(failing), "mine");
    await db.transaction(async () => {
      const results = await Promise.allSettled(
        [1, 1, 2].map((day, units) => db.writeSales(company, [sale(day, units)], CREATE)),
      );
      expect(results.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
      await expect(db.query("select nonsense")).rejects.toThrow("The database failed");
    });
    expect(await demands()).toEqual([[0], [2]]);
  });

  test("own regions, categories from a table, and empty input", async () => {
    const windhoek = { region: "Windhoek", type: "City", country: "NA" };
    await db.writeRegions([windhoek]);
    expect(await db.writeStores(company, [{ name: "Central", ...windhoek }])).toEqual(
      counts({ inserted: 1 }),
    );
    const table = await parseTable("category,parent\nFresh,Dairy\nFresh,Food\nDairy,Food\nToys,");
    expect(categoriesFromTable(table)).toEqual({
      1: { Food: [], Toys: [] },
      2: { Dairy: ["Food"] },
      3: { Fresh: ["Dairy", "Food"] },
    });
    const before = await everything();
    await db.writeSales(company, []);
    await db.writeFeature(
      company,
      { name: "none", per: "store" },
      fileWith("f.csv", "store,value\n"),
    );
    await db.writeCategories(company, {});
    expect([warnings.length, await everything()]).toEqual([3, before]);
  });
}
