import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { workbook } from "../../../packages/tables/test/workbook.js";
import { folderWith, haggle, ROOT } from "./helpers.js";

const folder = folderWith({
  "mills.xlsx": workbook({
    Mills: [
      ["mill", "tonnes"],
      ["=A", 60],
      ["B", 40],
    ],
  }),
  "towns.csv": "town;people\nX;3000\nY;7000\n",
  "twice.csv": "town,t\nX,30\nY,30\nX,40\n",
  "seen.csv": "from,to,flow\nVECHTA,Berlin,3\nVechte,Munich,4\n",
  "routes.csv": "from,to,km\nB,Y,20\nB,X,40\n=A,X,10\n=A,Y,50\n",
});
cpSync(join(ROOT, "examples/supply-data"), folder, { recursive: true });
const data = (command) => haggle(`data ${command}`, folder);
const read = (name) => readFileSync(join(folder, name), "utf8");

describe("haggle data", () => {
  test("flows reads a workbook, proxies and a list of routes, and writes safe CSV", async () => {
    const { stdout } = await data(
      "flows mills.xlsx towns.csv routes.csv --total 100 --model proportional --out out.csv --json",
    );
    expect(JSON.parse(stdout).products).toMatchObject([{ product: "tonnes", meanDistance: 33.2 }]);
    expect(read("out.csv")).toBe(
      "product,from,to,flow\ntonnes,'=A,X,18\ntonnes,'=A,Y,42\ntonnes,B,X,12\ntonnes,B,Y,28\n",
    );
  });

  test("cube adds, edits, exports and removes", async () => {
    for (const command of [
      "add c.h5 eggs",
      "add c.h5 eggs farms.csv --set Rows=farm",
      "edit c.h5 eggs farms --set Dataset=output Title=Tonnes",
      "show c.h5 eggs output --out back.csv",
    ])
      expect(await data(`cube ${command}`)).toMatchObject({ status: 0, stderr: "" });
    expect(read("back.csv")).toBe(read("farms.csv"));
    expect((await data("cube schema c.h5 folder --add Owner")).stderr).toContain("Add --sure");
    expect((await data("cube remove c.h5 eggs output")).stdout).toBe(
      "c.h5 has 1 folder and 0 datasets.\n",
    );
  });

  test.each([
    [
      "flows mills.xlsx towns.csv routes.csv",
      'demand 10000 ("Y" 7000, "X" 3000). Correct them, or set --rescale',
    ],
    [
      "flows mills.xlsx twice.csv routes.csv",
      'line 4, column "town": "X" repeats twice.csv, line 2',
    ],
    [
      "flows farms.csv towns.csv distances.csv",
      'towns.csv, line 2, column "town": distances.csv has no column for "X"',
    ],
    [
      "flows farms.csv cities.csv distances.csv --model optimal --beta 1",
      "--beta is for the furness model",
    ],
    [
      "flows farms.csv cities.csv distances.csv --observed seen.csv",
      'line 3, column "from": farms.csv has no "Vechte". Did you mean "Vechta"?',
    ],
    ["load db --company A --sales lost.csv", "Cannot read the table lost.csv"],
  ])("refuses %s", async (command, message) => {
    expect(await data(command)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});
