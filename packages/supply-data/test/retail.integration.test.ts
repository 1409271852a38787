import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openRetailDatabase } from "@haggle/supply-data/retail";
import { afterAll, describe, expect, test } from "vitest";
import { startPostgres } from "../../../apps/conformance/dist/postgres.js";
import { EXAMPLES, fileWith, folderWith, manySales, ROOT } from "./helpers.js";
import { retailSuite } from "./retail-suite.js";

const CREATE = { create: ["stores", "products"] };
const MANUAL = readFileSync(join(ROOT, "docs/retail.md"), "utf8");
/** The manual's command that has this text, and what it says that the command prints. */
const shown = (text) =>
  [...MANUAL.matchAll(/^```shell\n(.*?)\n```\n\n```text\n(.*?)^```/gms)]
    .find(([, command]) => command.includes(text))
    .slice(1);

const postgres = await startPostgres();
afterAll(() => postgres.stop());

const haggle = (args, cwd = EXAMPLES) =>
  spawnSync(process.execPath, [join(ROOT, "apps/cli/bin/haggle.js"), ...args], {
    cwd,
    encoding: "utf8",
  });
const dump = (url) => postgres.run("pg_dump", [url]).replace(/^\\(un)?restrict .*/gm, "");

async function withDatabase(location, use) {
  const db = await openRetailDatabase(location, { onWarning() {} });
  return use(db).finally(() => db.close());
}

describe("on a server", () => retailSuite(() => postgres.createDatabase()));

test("the manual's load prints what it says, a second changes nothing, and a bad one is undone", () => {
  const url = postgres.createDatabase();
  const [command, output] = shown("haggle data load");
  const args = command.replaceAll("\\\n", "").split(/\s+/).slice(1).with(2, url);
  expect(haggle(args)).toMatchObject({ status: 0, stdout: output });
  const before = dump(url);
  const { files } = JSON.parse(haggle([...args, "--json"]).stdout);
  expect([files.map(({ unchanged }) => unchanged), dump(url) === before]).toEqual([
    [3, 2, 2, 476, 6],
    true,
  ]);

  const good = fileWith("good.csv", "store,item,date,qty\nHarbour,Croissant,2025-01-01,1");
  const bad = fileWith("bad.csv", "store,item,date,Preis\nHarbor,Croissant,2025-01-01,2");
  const failed = haggle([
    "data",
    "load",
    url,
    "--company",
    "Bakery",
    "--sales",
    good,
    "--prices",
    bad,
    "--columns",
    "price=Preis",
  ]);
  expect([failed.status, failed.stderr, dump(url) === before]).toEqual([
    2,
    `error: Unknown store at ${bad}, line 2 ("Harbor"). Did you mean "Harbour"? Nothing was loaded.\n`,
    true,
  ]);
});

test("a pipe can be loaded, although it can be read only once", () => {
  const load = `"$0" "$1" data load "$2" --company A --sales /dev/stdin --create stores products`;
  const args = [process.execPath, join(ROOT, "apps/cli/bin/haggle.js"), postgres.createDatabase()];
  const { stderr } = spawnSync(
    "sh",
    ["-c", `(cat sales.csv; tail -1 sales.csv) | ${load}`, ...args],
    { cwd: EXAMPLES, encoding: "utf8" },
  );
  expect(stderr).toMatch(
    /^error: Duplicate rows: \/dev\/stdin, line 478 .* repeats \/dev\/stdin, line 477/,
  );
});

test("the example goes from a sales file to orders, on either database", () => {
  const [command, output] = shown("sales-to-orders.ts");
  for (const location of [[], [postgres.createDatabase()]])
    expect(
      execFileSync(process.execPath, [...command.split(" ").slice(1), ...location], {
        cwd: ROOT,
        encoding: "utf8",
      }),
    ).toBe(output);
});

test("two programs can make the schema, and load the same rows, at once", async () => {
  const [url, file] = [postgres.createDatabase(), fileWith("s.csv", manySales(5))];
  const load = () =>
    withDatabase(url, async (db) => db.writeSales(await db.writeCompany("A"), file, CREATE));
  expect((await Promise.all([load(), load()])).map(({ inserted }) => inserted).sort()).toEqual([
    0, 5000,
  ]);
});

test("a large first load leaves the schema as it was, even if a user's table depends on it", async () => {
  const [url, file] = [postgres.createDatabase(), fileWith("s.csv", manySales(100))];
  const schema = () => postgres.run("pg_dump", ["-s", url]).replace(/^\\(un)?restrict .*/gm, "");
  await withDatabase(url, async (db) => {
    await db.query("create table public.mine (id bigint references retail.datapoints)");
    const [before, company] = [schema(), await db.writeCompany("A")];
    expect((await db.writeSales(company, file, CREATE)).inserted).toBe(100_000);
    expect(schema()).toBe(before);
    expect((await db.readSales(company, { stores: ["S3"], products: ["I1"] })).data.y).toEqual(
      new Array(100).fill([6]),
    );
  });
});

test("a lost connection and a wrong password are clear errors, without the password", async () => {
  const url = postgres.createDatabase();
  await withDatabase(url, async (db) => {
    await expect(db.query("select pg_terminate_backend(pg_backend_pid())")).rejects.toThrow(
      "The database failed",
    );
    await expect(db.companies()).rejects.toThrow("The database failed");
  });
  const { message } = await openRetailDatabase(url.replace(/:[^:]*@/, ":sesame@")).catch(
    (error) => error,
  );
  expect([message.includes("authentication failed"), message.includes("sesame")]).toEqual([
    true,
    false,
  ]);
});

test.each(["server", "folder"])("a load that is killed leaves the %s as it was", async (kind) => {
  const location = kind === "server" ? postgres.createDatabase() : join(folderWith(), "db");
  const program = `
    import { openRetailDatabase } from "haggle/supply-data/retail";
    const [location, first, second] = process.argv.slice(1);
    const db = await openRetailDatabase(location);
    const company = await db.writeCompany("A");
    await db.writeSales(company, first, { create: ["stores", "products"] });
    await db.transaction(async () => {
      await db.writeSales(company, second);
      await db.query("checkpoint");
      console.log("written");
      await new Promise((resolve) => setTimeout(resolve, 600_000));
    });`;
  const files = [fileWith("a.csv", manySales(1)), fileWith("b.csv", manySales(10, 2021))];
  const writer = spawn(
    process.execPath,
    ["--input-type=module", "-e", program, location, ...files],
    { cwd: ROOT, stdio: ["ignore", "pipe", "inherit"] },
  );
  const ended = once(writer, "exit");
  try {
    expect(String(await Promise.race([once(writer.stdout, "data"), ended]))).toBe("written\n");
    if (kind === "folder")
      await expect(openRetailDatabase(location)).rejects.toThrow(`in use by process ${writer.pid}`);
  } finally {
    writer.kill("SIGKILL");
  }
  await ended;
  await withDatabase(location, async (db) => {
    expect((await db.readSales(1)).dates).toEqual(["2020-01-01"]);
    expect((await db.writeSales(1, files[1])).inserted).toBe(10_000);
  });
});
