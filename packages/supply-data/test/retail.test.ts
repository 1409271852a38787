import { openRetailDatabase } from "@haggle/supply-data/retail";
import { describe, expect, test } from "vitest";
import { fileWith, folderWith } from "./helpers.js";
import { retailSuite } from "./retail-suite.js";

describe("on PGlite", () => retailSuite(() => undefined));

test.each([
  ["mysql://127.0.0.1/shop", "starts with postgres://"],
  [fileWith("sales.csv", "a"), "is a file"],
  [folderWith({ "notes.txt": "a" }), "holds other files"],
  [folderWith({ "pglite/PG_VERSION": "99" }), "made by PostgreSQL 99"],
])("a location that is no database of ours is refused: %#", async (location, message) => {
  await expect(openRetailDatabase(location)).rejects.toThrow(message);
});
