// Readers that need HDF5, PostgreSQL or played worlds.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openDatacube } from "haggle/supply-data/datacube";
import { categoriesFromTable, openRetailDatabase } from "haggle/supply-data/retail";
import { parseTable } from "haggle/tables";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { CHECKS, RELEASED } from "../released/checks/all.js";
import { readJson } from "../released/checks/json.js";
import { damagedBytes, damagedJson, damagedOne, survives } from "./damage.js";

const EXAMPLES = join(import.meta.dirname, "../../examples/supply-data");
const QUIET = { onWarning() {} };

const folder = mkdtempSync(join(tmpdir(), "haggle-fuzz-"));
afterAll(() => rmSync(folder, { recursive: true }));

function fileOf(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** Reads all of a cube. */
function datasetsOf(cube) {
  cube.metadata();
  return cube.folders().flatMap((path) => {
    cube.metadata(path);
    return cube.datasets(path).map((name) => cube.dataset(path, name));
  });
}

test("a datacube with damaged bytes is refused, or can be read and changed", async () => {
  const use = async (bytes) => {
    const cube = await openDatacube(fileOf("damaged.h5", bytes), QUIET);
    const before = datasetsOf(cube);
    cube.addFolder(cube.schema("folder").map(() => "new"));
    expect(datasetsOf(cube)).toEqual(before);
  };
  const sound = readFileSync(join(RELEASED, "datacube-1.h5"));
  await use(sound);
  await survives(damagedBytes(sound), use, 150);
});

test("a damaged directory is refused, or imported into a cube that opens", async () => {
  cpSync(join(EXAMPLES, "cube"), folder, { recursive: true });
  const names = ["folderMD.csv", "eggs/eggsMD.csv", "eggs/hens.csv"];
  const path = join(folder, "imported.h5");
  const use = async (texts) => {
    for (const [place, name] of names.entries()) fileOf(name, texts[place]);
    await (await openDatacube(path, { ...QUIET, mode: "new" })).importDirectory(folder);
    await expect(openDatacube(path).then(datasetsOf)).resolves.toBeInstanceOf(Array);
  };
  const sound = names.map((name) => readFileSync(join(folder, name), "utf8"));
  await use(sound);
  await survives(damagedOne(sound), use, 150);
});

test("damaged retail files are refused before PostgreSQL objects, or give sales", async () => {
  const database = await openRetailDatabase(undefined, QUIET);
  onTestFinished(() => database.close());
  const names = ["categories", "products", "stores", "holidays"];
  const sound = [
    ...names.map((name) => readFileSync(join(EXAMPLES, `${name}.csv`), "utf8")),
    "date;store;item;units;price;sold\n13.01.2024;Harbour;Rye loaf;15;2,50;yes\n14.01.2024;Old Town;Croissant;7;1,20;no\n",
    "region,type,country\nNorth,district,DE\n",
  ];
  let companies = 0;
  const load = async (texts) => {
    const [, products, stores, holidays, sales, regions] = texts.map((it, place) =>
      fileOf(`${place}.csv`, it),
    );
    const company = await database.writeCompany(`Bakery ${companies++}`);
    await database.writeRegions(regions);
    await database.writeCategories(company, categoriesFromTable(await parseTable(texts[0])));
    await database.writeProducts(company, products);
    await database.writeStores(company, stores);
    await database.writeFeature(company, { name: "holiday", per: "region-date" }, holidays);
    for (const writer of ["writeSales", "writePrices", "writeSoldFlags"])
      await database[writer](company, sales, { create: ["stores", "products"] });
    const features = [{ name: "holiday", blank: 0 }];
    const { data } = await database.readSales(company, { missing: "zero", features });
    expect([...data.x, ...data.y].flat().every(Number.isFinite)).toBe(true);
  };
  await load(sound);
  const use = (texts) =>
    load(texts).catch((error) => {
      expect(error.code, error.message).not.toBe("retail/database");
      throw error;
    });
  await survives(damagedOne(sound), use, 50);
});

test("a damaged tuning file is refused, or resumed to finite values", () => {
  const { name, open } = CHECKS.find((each) => each.name === "tuning-1.json");
  const use = async (stored) => {
    const { params } = await open(fileOf(name, JSON.stringify(stored)));
    expect(Object.values(params).map(Number).every(Number.isFinite)).toBe(true);
  };
  return survives(damagedJson(readJson(join(RELEASED, name))), use, 20);
});
