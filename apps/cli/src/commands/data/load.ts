import { stat } from "node:fs/promises";
import { didYouMean, HaggleError, isHaggleError, show } from "@haggle/core";
import { readFailure } from "@haggle/core/internal/files";
import {
  type ConflictMode,
  categoriesFromTable,
  type FeatureDescription,
  openRetailDatabase,
  type RetailDatabase,
  type Rows,
  type WriteOptions,
  type WriteResult,
} from "@haggle/supply-data/retail";
import { misuse, present } from "../../terminal/outcome.js";
import { parseReference } from "../../terminal/settings.js";
import { printNotes, readOptionsOf, withTableFile } from "../../terminal/table-file.js";
import type { TableFlags } from "../../terminal/table-flags.js";
import type { Assignment } from "./grammar.js";
import { LoadMeter } from "./load-progress.js";

interface Flags
  extends TableFlags,
    Partial<
      Record<"regions" | "categories" | "products" | "stores" | "skus" | "datapoints", string>
    >,
    Partial<Record<"sales" | "prices" | "sold" | "features" | "levelNames", readonly string[]>> {
  readonly company: string;
  readonly info?: readonly Assignment[];
  readonly columns?: readonly Assignment[];
  readonly onConflict?: ConflictMode;
  readonly create?: WriteOptions["create"];
  readonly json?: boolean;
}

/** One file to load. */
interface Step {
  readonly what: string;
  readonly path: string;
  /** The file's name for its column of values, if it was given. */
  readonly value?: string;
  write(
    database: RetailDatabase,
    company: number,
    rows: Rows,
    options: WriteOptions,
  ): Promise<WriteResult>;
}

const KEY_ROLES = ["store", "product", "date", "category", "region", "type", "country"];
const WRITERS = [
  ["products", "writeProducts"],
  ["stores", "writeStores"],
  ["skus", "writeSkus"],
  ["datapoints", "writeDatapoints"],
  ["sales", "writeSales", "sales"],
  ["prices", "writePrices", "price"],
  ["sold", "writeSoldFlags", "sold"],
] as const;
const COUNTS = ["inserted", "updated", "unchanged", "ignored", "blank"] as const;
/** The library's remedies, in the command's terms. */
const REMEDIES = [
  ["set create to ", "add --create "],
  ["Set the conflict mode", "Set --on-conflict"],
  ["Set the date order", "Set --date-order"],
  ["say which is the value column", "name it with --columns, or for a feature with column=NAME"],
  [/say which is the (\w+) column/, "name it with --columns $1=NAME"],
] as const;

export async function load(location: string, flags: Flags): Promise<void> {
  const columns = columnsOf(flags);
  const steps = await stepsOf(flags, columns);
  if (steps.length === 0 && !flags.info)
    throw misuse("Name a file to load, as in --sales sales.csv.");
  for (const { path } of steps) await requireFile(path);

  const meter = new LoadMeter();
  const warnings = new Set<string>();
  const database = await openRetailDatabase(location, { onWarning: (text) => warnings.add(text) });
  const files: (WriteResult & { what: string; file: string })[] = [];
  try {
    const companyId = await database.transaction(async () => {
      const known = flags.info ? undefined : (await database.companies()).get(flags.company);
      const company =
        known ??
        (await database.writeCompany(flags.company, {
          info: Object.fromEntries(flags.info ?? []),
        }));
      for (const { what, path, value, write } of steps) {
        meter.clear();
        const result = await write(
          database,
          company,
          { path, ...readOptionsOf(path, flags) },
          {
            onConflict: flags.onConflict,
            create: flags.create,
            columns: {
              ...Object.fromEntries([...columns].filter(([role]) => KEY_ROLES.includes(role))),
              value,
            },
            onProgress: (progress) => meter.show(path, progress),
          },
        );
        files.push({ what, file: path, ...result });
      }
      return company;
    });
    meter.clear();
    printNotes([...warnings]);
    const rows = files.map((each) => [each.what, each.file, ...COUNTS.map((count) => each[count])]);
    await present(
      {
        title: `Loaded ${flags.company}`,
        subtitle: `company ${companyId}`,
        tables: [
          {
            title: "Files",
            columns: ["Rows of", "File", "Inserted", "Updated", "Unchanged", "Ignored", "Blank"],
            rows,
          },
        ],
        charts: () => [],
        json: { company: flags.company, companyId, files },
      },
      flags,
    );
  } catch (error) {
    meter.clear();
    if (!isHaggleError(error)) throw error;
    const message = REMEDIES.reduce<string>(
      (text, [theirs, ours]) => text.replace(theirs, ours),
      error.message,
    );
    throw new HaggleError(error.code, `${message} Nothing was loaded.`);
  } finally {
    await database.close();
  }
}

function columnsOf({ columns }: Flags): Map<string, string> {
  const roles = [...KEY_ROLES, ...WRITERS.flatMap(([, , role]) => role ?? [])];
  const [unknown] = columns?.find(([role]) => !roles.includes(role)) ?? [];
  if (unknown === undefined) return new Map(columns);
  throw misuse(
    `--columns has no role ${show(unknown)}.${didYouMean(unknown, roles) || ` There are ${roles.join(", ")}.`}`,
  );
}

async function stepsOf(flags: Flags, columns: ReadonlyMap<string, string>): Promise<Step[]> {
  const steps: Step[] = [];
  if (flags.regions !== undefined)
    steps.push({
      what: "regions",
      path: flags.regions,
      write: (database, _, ...rest) => database.writeRegions(...rest),
    });
  if (flags.categories !== undefined) steps.push(await categoryStep(flags.categories, flags));
  else if (flags.levelNames) throw misuse("--level-names needs --categories.");
  for (const [what, writer, role] of WRITERS)
    for (const path of [flags[what] ?? []].flat())
      steps.push({
        what,
        path,
        value: role && columns.get(role),
        write: (database, ...rest) => database[writer](...rest),
      });
  return [...steps, ...(flags.features ?? []).map(featureStep)];
}

async function categoryStep(path: string, flags: Flags): Promise<Step> {
  const levels = await withTableFile(path, flags, categoriesFromTable);
  const levelNames = Object.fromEntries(
    flags.levelNames?.map((name, place) => [place + 1, name]) ?? [],
  );
  return {
    what: "categories",
    path,
    async write(database, company, _, { onConflict }) {
      const { ids, ...counts } = await database.writeCategories(company, levels, {
        levelNames,
        onConflict,
      });
      return counts;
    },
  };
}

function featureStep(text: string): Step {
  const { name: path, settings } = parseReference(text);
  const { column, ...feature } = Object.fromEntries(
    Object.entries(settings).map(([key, value]) => [key, String(value)]),
  );
  if (!feature.name || !feature.per)
    throw misuse(
      `Write ${show(text)} as FILE:name=NAME,per=WHAT, as in holidays.csv:name=holiday,per=region-date.`,
    );
  return {
    what: feature.name,
    path,
    value: column,
    write: (database, company, ...rest) =>
      database.writeFeature(company, feature as unknown as FeatureDescription, ...rest),
  };
}

/** Before the database starts, which takes seconds. */
async function requireFile(path: string): Promise<void> {
  try {
    // After `statSync` of a pipe, Node 20 stops following links when it next loads a module.
    if ((await stat(path)).isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
  } catch (cause) {
    throw readFailure(path, "table", cause);
  }
}
