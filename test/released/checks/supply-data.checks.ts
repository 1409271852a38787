import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { openDatacube } from "haggle/supply-data/datacube";
import { openRetailDatabase } from "haggle/supply-data/retail";
import { expect } from "vitest";

const H5WASM = join(
  import.meta.dirname,
  "../../../packages/supply-data/node_modules/h5wasm/dist/node/hdf5_hl.js",
);

/** The folder of an embedded database is archived, less a spare log file that it no longer used. */
function openArchive(path) {
  const folder = join(dirname(path), "db");
  if (!existsSync(folder))
    execFileSync("tar", ["-xf", "-", "-C", dirname(path)], {
      input: brotliDecompressSync(readFileSync(path)),
    });
  return openRetailDatabase(folder);
}

export default {
  "datacube-1.h5": {
    open: openDatacube,
    check(cube) {
      expect(cube.metadata()).toEqual({
        columns: ["Folder", "ID", "Title", "Description"],
        rows: [
          ["eggs", "1", "Eggs", "Made-up figures"],
          ["eggs/feed", "3", "Feed", ""],
          ["roads", "2", "Roads", "Made-up figures"],
        ],
      });
      expect(cube.metadata("eggs").rows).toEqual([
        [
          "hens",
          "hens.csv",
          "csv",
          "1",
          "Laying hens, in thousands",
          "farm",
          "year",
          "utf-8",
          "no entry yet",
        ],
      ]);
      expect(cube.dataset("eggs", "hens")).toEqual({
        dimensions: 2,
        rowLabels: ["Vechta", "Emsland", "Allgäu", "Uckermark"],
        columnLabels: ["2023", "2024"],
        values: [
          [1710.5, 1735],
          [1020, 1032.5],
          [231, 233],
          [0, 334],
        ],
      });
      expect(cube.dataset("eggs/feed", "price")).toMatchObject({
        dimensions: 1,
        rowLabels: ["May", "June"],
        values: [[0.31], [0.33]],
      });
    },
    async makeNewer(path) {
      const { File, ready } = await import(H5WASM);
      await ready;
      const file = new File(path, "a");
      file.delete_attribute("formatVersion");
      file.create_attribute("formatVersion", 1000);
      file.close();
    },
  },

  "retail-1.tar.br": {
    open: openArchive,
    async check(db) {
      try {
        const features = [{ name: "holiday", blank: 0 }];
        const { data, dates, skus } = await db.readSales(await db.companyId("Bakery"), {
          features,
        });
        expect([dates.length, dates[0], skus[3], data.x[0], data.y[0]]).toEqual([
          119,
          "2024-01-01",
          { store: "Old Town", product: "Croissant" },
          [1, 1, 1, 1],
          [15, 25, 20, 36],
        ]);
        expect(
          await db.query(
            "select c.founded, count(*)::integer as categories from companies c join categories on company_id = c.id group by 1",
          ),
        ).toEqual([{ founded: "1987", categories: 3 }]);
      } finally {
        await db.close();
      }
    },
    async makeNewer(path) {
      const db = await openArchive(path);
      await db.query("insert into migrations values (1000)");
      await db.close();
    },
  },
};
