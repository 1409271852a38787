import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { openDatacube } from "@haggle/supply-data/datacube";
import { expect, test } from "vitest";
import { runWithPeers } from "../../../apps/conformance/dist/python.js";
import { EXAMPLES, folderWith, HOSTILE, ROOT } from "./helpers.js";

const PEERS = new URL("../../../apps/conformance/peers/supply-data/", import.meta.url);
const h5py = (path, mode) =>
  runWithPeers(new URL("cube.py", PEERS), { path, mode }, new URL("requirements.txt", PEERS));
const newPath = () => join(folderWith(), "cube.h5");

async function example() {
  const path = newPath();
  const cube = await openDatacube(path);
  await cube.importDirectory(join(EXAMPLES, "cube"));
  return { path, cube };
}

test("h5py reads our values, labels and metadata", async () => {
  const { path, cube } = await example();
  cube.addFields("folder", [HOSTILE, "Größe"], { sure: true });
  cube.addFolder(["eggs/貿易", 3, "🥚", "", HOSTILE, "groß"]);
  cube.addDataset("eggs/貿易", ["feed", "", "", 1, "", "Mönat 月", "", ""], {
    rowLabels: ["März", ""],
    values: [0.1, -2],
  });

  const { attributes, children } = h5py(path, "r");
  expect(attributes).toEqual({
    format: "haggle-datacube",
    formatVersion: 1,
    folderSchema: cube.schema("folder"),
    datasetSchema: cube.schema("dataset"),
  });
  expect(children.eggs.children.hens).toEqual({
    attributes: {
      Dataset: "hens",
      Filename: "hens.csv",
      Format: "csv",
      ID: "1",
      Title: "Laying hens, in thousands",
      Rows: "farm",
      Columns: "year",
      Encoding: "utf-8",
    },
    axes: ["farm", "year"],
    labels: [
      ["Vechta", "Emsland", "Allgäu", "Uckermark"],
      ["2023", "2024"],
    ],
    values: [
      [1710.5, 1735],
      [1020, 1032.5],
      [231, 233],
      [0, 334],
    ],
  });
  expect(children.eggs.children.貿易).toMatchObject({
    attributes: {
      Folder: "eggs/貿易",
      Title: "🥚",
      Description: "",
      [HOSTILE]: HOSTILE,
      Größe: "groß",
    },
    children: { feed: { axes: ["Mönat 月"], labels: [["März", ""]], values: [0.1, -2] } },
  });
});

test("we read what h5py wrote, and keep it through a change", async () => {
  const path = newPath();
  h5py(path, "w");
  const cube = await openDatacube(path);
  const all = () => [
    cube.dataset("trade", "eggs"),
    cube.dataset("trade/detail", "hens"),
    cube.dataset("trade/detail", "bare"),
    cube.metadata("trade").rows,
    cube.metadata().rows[0],
  ];
  const none = "no entry yet";
  const expected = [
    {
      dimensions: 2,
      rowLabels: ["Allgäu", "Vechta"],
      columnLabels: ["2022", "2023", "2024"],
      values: [
        [1, 2, 3],
        [4, 5, 6],
      ],
    },
    {
      dimensions: 1,
      rowLabels: ["Allgäu", "Vechta"],
      columnLabels: ["hens"],
      values: [[0.5], [-1.25]],
    },
    { dimensions: 2, rowLabels: ["0"], columnLabels: ["0", "1"], values: [[200, 7]] },
    [["eggs", none, none, "e1", "Eggs", "farm", "year", none]],
    ["trade", "7", "Außenhandel 貿易", none, "Zoll €"],
  ];
  expect(all()).toEqual(expected);
  cube.addFolder(["ours", 8, "", "", ""]);
  expect(all()).toEqual(expected);
  expect(h5py(path, "r").children.trade.children.eggs.labels[0]).toEqual(["Allgäu", "Vechta"]);
});

test("what a cube has no place for is never lost, and a vast dataset is refused at once", async () => {
  const path = newPath();
  h5py(path, "w");
  h5py(path, "r+");
  const cube = await openDatacube(path);
  expect(cube.datasets("trade")).toEqual(["eggs", "vast"]);
  expect(() => cube.dataset("trade", "vast")).toThrow("over the limit");
  expect(() => cube.removeDataset("trade", "eggs")).toThrow("would lose /trade/volume");
});

const addLarge = (path) => [
  "--input-type=module",
  "-e",
  `import { openDatacube } from "haggle/supply-data/datacube";
   const cube = await openDatacube(${JSON.stringify(path)});
   const values = new Array(2000).fill(new Float64Array(2000).fill(1));
   cube.transaction(() => {
     for (const id of "abcdefgh") cube.addDataset("eggs", [id, "", "", id, "", "", "", ""], { values });
   });`,
];

test("a writer that is killed half way leaves the cube as it was, and no one locked out", async () => {
  const { path, cube } = await example();
  const before = readFileSync(path);
  const writer = spawn(process.execPath, addLarge(path), { cwd: ROOT, stdio: "inherit" });
  const ended = once(writer, "exit");
  const drafting = () =>
    readdirSync(dirname(path), { recursive: true }).some((name) => name.endsWith("draft.h5"));
  await expect.poll(drafting, { interval: 5, timeout: 300_000 }).toBe(true);
  writer.kill("SIGKILL");
  expect([await ended, readFileSync(path).equals(before)]).toEqual([[null, "SIGKILL"], true]);
  cube.removeFolder("roads");
  expect([cube.datasets("eggs"), readdirSync(dirname(path))]).toEqual([["hens"], ["cube.h5"]]);
});

test("so does a write that runs out of room", async () => {
  const { path } = await example();
  const before = readFileSync(path);
  const { stderr } = spawnSync(
    "prlimit",
    ["--fsize=1000000", process.execPath, ...addLarge(path)],
    { cwd: ROOT, encoding: "utf8" },
  );
  expect(stderr).toContain("Cannot write the datacube");
  expect([readFileSync(path).equals(before), readdirSync(dirname(path))]).toEqual([
    true,
    ["cube.h5"],
  ]);
});
