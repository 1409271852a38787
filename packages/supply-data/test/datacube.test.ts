import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { isHaggleError } from "@haggle/core";
import { decodeBytes, openDatacube } from "@haggle/supply-data/datacube";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EXAMPLES, fileWith, folderWith, HOSTILE } from "./helpers.js";

const FOLDERS = "Folder;ID;Title;Description";
const DATASETS = "Dataset;Filename;Format;ID;Title;Rows;Columns;Encoding";
const HENS = {
  rowLabels: ["N", "S"],
  columnLabels: ["2023", "2024"],
  values: [
    [1, 2.5],
    [3, 4],
  ],
};
const about = (name, id = name) => [name, "", "csv", id, "", "farm", "year", "utf-8"];

async function empty() {
  const [path, warnings] = [join(folderWith(), "cube.h5"), []];
  return {
    path,
    warnings,
    cube: await openDatacube(path, { onWarning: (text) => warnings.push(text) }),
  };
}

async function filled() {
  const made = await empty();
  made.cube.addFolder({ Folder: "eggs", ID: 1, Title: "Eggs", Description: "" });
  made.cube.addDataset("eggs", about("hens"), HENS);
  return made;
}

describe("a cube", () => {
  test("gives back any labels, numbers and metadata after it is opened again", async () => {
    const { cube, path } = await filled();
    const text = fc
      .oneof(fc.string({ unit: "binary" }), fc.constantFrom(HOSTILE, "__proto__", ""))
      .filter((each) => !each.includes("\0"));
    const row = fc.tuple(text, fc.double({ noNaN: true, noDefaultInfinity: true }));
    await fc.assert(
      fc.asyncProperty(fc.array(row, { minLength: 1 }), text, async (rows, label) => {
        cube.transaction(() => {
          cube.removeDataset("eggs", "hens");
          cube.addDataset("eggs", about("hens").with(4, label).with(5, label), {
            values: rows,
            columnLabels: [label],
          });
        });
        const again = await openDatacube(path, { mode: "read" });
        expect(again.dataset("eggs", "hens")).toEqual({
          dimensions: 2,
          rowLabels: rows.map(([name]) => name),
          columnLabels: [label],
          values: rows.map(([, value]) => [value]),
        });
        expect(again.metadata("eggs", "hens").rows[0][4]).toBe(label);
      }),
      { numRuns: 30 },
    );
  });

  test("keeps one dimension, the order of adding, and names without their spaces", async () => {
    const { cube, warnings } = await filled();
    expect(cube.addDataset("eggs", about("feed price"), { values: [5, 6] })).toBe("feedprice");
    const stored = cube.dataset("eggs", "feed price");
    expect(stored).toEqual({
      dimensions: 1,
      rowLabels: ["0", "1"],
      columnLabels: ["feedprice"],
      values: [[5], [6]],
    });
    cube.addDataset("eggs", about("copy"), stored);
    expect([cube.datasets("eggs"), cube.dataset("eggs", "copy").dimensions]).toEqual([
      ["hens", "feedprice", "copy"],
      1,
    ]);
    expect(warnings).toEqual([expect.stringContaining('stored as "feedprice"')]);
  });

  test("edits, moves and removes", async () => {
    const { cube } = await filled();
    cube.addFolder(["food", 2, "", ""]);
    cube.editFolders("Title", { eggs: "E", food: "F" });
    cube.editFolders("ID", { eggs: 2, food: 1 });
    cube.editDataset("eggs", "hens", "Dataset", "layers");
    cube.editFolders("Folder", { eggs: "food/eggs" });
    expect(cube.metadata().rows).toEqual([
      ["food", "1", "F", ""],
      ["food/eggs", "2", "E", ""],
    ]);
    expect(cube.metadata("food/eggs").rows).toEqual([about("layers", "hens")]);
    expect(cube.dataset("food/eggs", "layers")).toMatchObject(HENS);
    cube.removeFolder("food");
    expect(cube.folders()).toEqual([]);
  });

  test("changes a schema in use only when sure, and each cube has its own", async () => {
    const [{ cube, path, warnings }, other] = [await filled(), await empty()];
    expect([
      cube.addFields("dataset", ["Source"]),
      other.cube.addFields("folder", ["Owner"]),
    ]).toEqual([false, true]);
    cube.addFields("dataset", ["Title", HOSTILE, "__proto__"], { sure: true });
    cube.removeFields("dataset", ["Format", "Filename", "Rows", "Columns", "Encoding"], {
      sure: true,
    });
    expect(warnings).toEqual([
      expect.stringContaining("sure"),
      expect.stringContaining('"Title" already'),
    ]);
    expect((await openDatacube(path)).metadata("eggs")).toEqual({
      columns: ["Dataset", "ID", "Title", HOSTILE, "__proto__"],
      rows: [["hens", "hens", "", "no entry yet", "no entry yet"]],
    });
    expect([cube.template("folder"), other.cube.template("folder")]).toEqual([
      `${FOLDERS}\n`,
      `${FOLDERS};Owner\n`,
    ]);
    const fresh = await openDatacube(path, { mode: "new" });
    expect([fresh.template("dataset"), cube.folders()]).toEqual([`${DATASETS}\n`, []]);
  });

  test("refuses bad changes, and the file stays as it was", async () => {
    const { cube, path } = await filled();
    cube.addFolder(["milk", 2, "", ""]);
    const before = readFileSync(path);
    const swallowing = () => {
      cube.removeFolder("milk");
      expect(() => cube.removeFolder("milk")).toThrow();
    };
    for (const [change, message] of [
      [() => cube.addFolder(["a", 3]), "must be 4 values"],
      [() => cube.addFolder({ Folder: "a", ID: 3 }), 'no value for "Title", "Description"'],
      [() => cube.addFolder(["eggs", 3, "", ""]), '"eggs" already'],
      [() => cube.addFolder(["a", 1, "", ""]), 'both have the ID "1"'],
      [() => cube.addFolder(["../a", 3, "", ""]), "cannot be a name"],
      [() => cube.addFolder(["eggs/hens", 3, "", ""]), '"hens" already'],
      [() => cube.addFolder(["a", 3, "a\0b", ""]), "without NUL"],
      [() => cube.addDataset("egg", about("a"), HENS), 'Did you mean "eggs"?'],
      [() => cube.addDataset("eggs", about("hens", 2), HENS), '"hens" already'],
      [() => cube.addDataset("eggs", about("a", "hens"), HENS), "both have the ID"],
      [
        () => cube.addDataset("eggs", about("a"), { values: [[1, "x"]] }),
        "values[0][1] must be a finite number",
      ],
      [
        () => cube.addDataset("eggs", about("a"), { ...HENS, rowLabels: ["N"] }),
        "must have 2 labels",
      ],
      [() => cube.editFolders("ID", { milk: 1 }), "both have the ID"],
      [() => cube.editFolders("Title", { milk: "x", cheese: "y" }), 'no folder "cheese"'],
      [() => cube.editFolders("Folder", { eggs: "eggs/in" }), "into itself"],
      [() => cube.editDataset("eggs", "hens", "Titel", "x"), 'Did you mean "Title"?'],
      [() => cube.removeFields("folder", ["ID"], { sure: true }), 'needs the field "ID"'],
      [() => cube.removeFields("folder", ["Size"], { sure: true }), 'no field "Size"'],
      [() => cube.addFields("dataset", ["CLASS"], { sure: true }), "HDF5 reserves"],
      [() => cube.transaction(swallowing), 'no folder "milk"'],
      [() => cube.transaction(async () => cube.removeFolder("milk")), "cannot be async"],
    ])
      expect(change).toThrow(message);
    expect([readFileSync(path).equals(before), readdirSync(dirname(path))]).toEqual([
      true,
      ["cube.h5"],
    ]);
  });

  test("sees another writer's changes, keeps it out during its own, and keeps links and permissions", async () => {
    const { cube, path } = await filled();
    chmodSync(path, 0o640);
    symlinkSync(path, `${path}.link`);
    const other = await openDatacube(`${path}.link`);
    other.addFolder(["milk", 2, "", ""]);
    cube.transaction(() => {
      cube.addFolder(["feed", 3, "", ""]);
      expect(() => other.removeFolder("eggs")).toThrow(`in use by process ${process.pid}`);
    });
    expect(other.folders()).toEqual(["eggs", "milk", "feed"]);
    expect([statSync(path).mode & 0o777, lstatSync(`${path}.link`).isSymbolicLink()]).toEqual([
      0o640,
      true,
    ]);
  });

  test("is not made over another file, or to be read", async () => {
    const path = fileWith("notes.txt", "keep me");
    await expect(openDatacube(path)).rejects.toThrow("not an HDF5 file");
    await expect(openDatacube(`${path}.h5`, { mode: "read" })).rejects.toThrow("no such file");
    await expect(openDatacube(`${path}/a.h5`)).rejects.toThrow("there is no folder");
    const cube = await openDatacube((await filled()).path, { mode: "read" });
    expect(() => cube.removeFolder("eggs")).toThrow("only to be read");
    expect(readFileSync(path, "utf8")).toBe("keep me");
  });

  test("that is damaged opens or gives our error, and others open after it", async () => {
    const { path } = await filled();
    const bytes = readFileSync(path);
    const used = [...bytes.keys()].filter((place) => bytes[place] !== 0);
    await fc.assert(
      fc.asyncProperty(
        fc.nat(used.length - 1),
        fc.nat(255),
        fc.boolean(),
        async (place, byte, cut) => {
          const damaged = fileWith(
            "damaged.h5",
            cut ? bytes.subarray(0, used[place]) : bytes.with(used[place], byte),
          );
          try {
            const cube = await openDatacube(damaged, { mode: "read" });
            for (const folder of cube.folders())
              for (const name of cube.datasets(folder)) cube.dataset(folder, name);
          } catch (error) {
            if (!isHaggleError(error)) throw error;
          }
        },
      ),
    );
    expect((await openDatacube(path)).dataset("eggs", "hens")).toMatchObject(HENS);
  });
});

describe("importing", () => {
  test("a directory adds to the cube, with numbers as numbers and empty cells as 0", async () => {
    const { cube } = await empty();
    cube.addFolder(["mine", 9, "", ""]);
    await cube.importDirectory(join(EXAMPLES, "cube"));
    expect(cube.folders()).toEqual(["mine", "eggs", "roads"]);
    expect(cube.dataset("eggs", "hens")).toMatchObject({
      columnLabels: ["2023", "2024"],
      values: [
        [1710.5, 1735],
        [1020, 1032.5],
        [231, 233],
        [0, 334],
      ],
    });
  });

  test("subfolders, extra columns, stated encodings and labels that are numbers", async () => {
    const directory = folderWith({
      "folderMD.csv": `${FOLDERS};Subfolder;Owner\nmy trade;1;T;;east;Ministry`,
      "my trade/east/eastMD.csv": `${DATASETS};Unit\nwheat;w;csv;1;;zip;year;cp1251;t`,
      "my trade/east/w.csv": Buffer.from("zip;\xe3\xee\xe4\n01067;1,5\n", "latin1"),
    });
    const [{ cube }, used] = [await empty(), await filled()];
    await cube.importDirectory(directory);
    expect(cube.metadata().rows[1]).toEqual(["mytrade/east", "1", "T", "", "Ministry"]);
    expect(cube.dataset("mytrade/east", "wheat")).toMatchObject({
      rowLabels: ["01067"],
      columnLabels: ["год"],
      values: [[1.5]],
    });
    used.cube.editFolders("ID", { eggs: 2 });
    await expect(used.cube.importDirectory(directory)).rejects.toThrow(/lacks "Owner".*sure/);
    await used.cube.importDirectory(directory, { sure: true });
    expect(used.cube.metadata("eggs").rows[0].at(-1)).toBe("no entry yet");
  });

  test("templates, with files in the folder's directory before those beside the list", async () => {
    const { cube } = await empty();
    const directory = folderWith({
      "f.csv": `${cube.template("folder")}eggs;1;Eggs;`,
      "d.csv": `${cube.template("dataset")}a;a.csv;;1;;;;\nb;b.csv;;2;;;;utf-8`,
      "eggs/a.csv": "k;v\nx;1",
      "a.csv": "k;v\nx;2",
      "b.csv": Buffer.from("\ufeffk;v\nx;3", "utf16le"),
    });
    await expect(cube.importDatasets("eggs", join(directory, "d.csv"))).rejects.toThrow(
      "no folder",
    );
    await cube.importFolders(join(directory, "f.csv"));
    await cube.importDatasets("eggs", join(directory, "d.csv"));
    expect(["a", "b"].map((name) => cube.dataset("eggs", name).values)).toEqual([[[1]], [[3]]]);
  });

  test.each([
    ["Dataset;ID\na;1", /no column for "Filename", "Format"/],
    [`${DATASETS}\na;ok.csv;;1;;;;\nb;lost.csv;;2;;;;`, /line 3.*neither .*lost.csv/],
    [
      `${DATASETS}\na;ok.csv;;1;;;;\nb;ok.csv;;1;;;;`,
      /line 3: "a" and "b" cannot both have the ID/,
    ],
    [`${DATASETS}\na;bad.csv;;1;;;;`, /bad.csv, line 3, column "v": "many" is not a number/],
    [`${DATASETS}\na;../ok.csv;;1;;;;`, /must be in the list's directory/],
  ])("nothing if any of it is bad: %#", async (list, message) => {
    const { cube } = await filled();
    const directory = folderWith({ "ok.csv": "k;v\nx;1", "bad.csv": "k;v\nx;1\ny;many\nz;2" });
    writeFileSync(join(directory, "d.csv"), list);
    await expect(cube.importDatasets("eggs", join(directory, "d.csv"))).rejects.toThrow(message);
    expect(cube.datasets("eggs")).toEqual(["hens"]);
  });
});

test("byte strings are decoded, and text passes through", () => {
  expect(decodeBytes([Buffer.from("Allgäu\0\0"), Buffer.from("Köln", "latin1"), "as is"])).toEqual([
    "Allgäu",
    "Köln",
    "as is",
  ]);
  expect(decodeBytes(Buffer.from("a"))).toBe("a");
});
