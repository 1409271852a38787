import { type Command, InvalidArgumentError, Option } from "commander";
import { positiveNumber, wholeNumber } from "../../terminal/arguments.js";
import { withTableOptions } from "../../terminal/table-flags.js";
import { amount } from "../inventory/shared-grammar.js";
import { addGroup } from "../toolbox-grammar.js";
import { example } from "../world-grammar.js";

/** `key=value`, where both are the user's text. */
export type Assignment = readonly [key: string, value: string];

const FLOWS = "flows farms.csv cities.csv distances.csv --target-distance 250 --out flows.csv";
const CUBE = ["<cube>", "an HDF5 file"] as const;
const JSON_FLAG = ["--json", "print JSON"] as const;

export function addDataCommands(program: Command): void {
  const data = addGroup(
    program,
    "data",
    "Model flows, keep a datacube, and load retail data",
    FLOWS,
  );
  addFlows(data);
  addCube(data);
  addLoad(data);
}

function addFlows(data: Command): void {
  const command = data
    .command("flows")
    .description("Estimate what goes from each sender to each receiver")
    .argument("<supply>", "a table of senders, with a column of amounts for each product")
    .argument("<demand>", "the same for receivers")
    .argument(
      "<distances>",
      "a matrix with a row for each sender, or a table of from, to and distance",
    )
    .addOption(
      choice("--model <name>", "(default: optimal, or what the flags below imply)", [
        "optimal",
        "proportional",
        "furness",
        "hyman",
      ]),
    )
    .option("--beta <n>", "how much a unit of distance deters, for furness", amount)
    .addOption(choice("--deterrence <shape>", "for furness (default: exp)", ["exp", "lin"]))
    .option("--target-distance <n>", "the mean distance to reach, for hyman", amount)
    .option("--tolerance <n>", "how far from it the result may be (default: 0.1)", positiveNumber)
    .option("--candidates <n>", "list this many mean distances within reach", wholeNumber(1))
    .option(
      "--observed <file>",
      "choose each product's candidate so that together they match these flows",
    )
    .option("--products <columns...>", "only these columns of amounts")
    .option("--total <n>", "take the amounts for proxies, and share out this total", positiveNumber)
    .addOption(
      choice("--rescale <side>", "scale it to the other's total", ["supply", "demand"]).conflicts(
        "total",
      ),
    )
    .option("--out <file>", "write every route's flow as CSV")
    .option(...JSON_FLAG)
    .addHelpText("after", example(`data ${FLOWS}`));
  withTableOptions(command).action(async (supply, demand, distances, flags) =>
    (await import("./flows.js")).flows({ supply, demand, distances }, flags),
  );
}

function addCube(data: Command): void {
  const cube = data
    .command("cube")
    .description("Keep labeled tables and their metadata in an HDF5 file")
    .addHelpText("after", example("data cube import trade.h5 examples/supply-data/cube"));
  const load = (): Promise<typeof import("./cube.js")> => import("./cube.js");
  const sub = (name: string, description: string, sample: string): Command =>
    cube
      .command(name)
      .description(description)
      .argument(...CUBE)
      .addHelpText("after", example(`data cube ${name} trade.h5 ${sample}`));
  const SURE = ["--sure", "change a schema although the cube has content"] as const;

  sub("import", "Add a directory with a folderMD.csv, or a filled-in template", "my-data")
    .argument("<source>", "the directory or the template")
    .option("--folder <name>", "the template lists datasets, for this folder")
    .option(...SURE)
    .option("--encoding <label>", "of files whose list states none")
    .addOption(choice("--decimal <mark>", "the decimal mark", [".", ","]))
    .action(async (path, source, flags) => (await load()).importInto(path, source, flags));

  sub(
    "show",
    "List the folders or a folder's datasets, or print a dataset",
    "eggs hens --out hens.csv",
  )
    .argument("[folder]")
    .argument("[dataset]")
    .option("--out <file>", "write it as CSV")
    .option(...JSON_FLAG)
    .action(async (path, folder, dataset, flags) =>
      (await load()).show(path, folder, dataset, flags),
    );

  const add = sub("add", "Add a folder, or a table as a dataset", "eggs hens.csv --set Title=Hens")
    .argument("<folder>")
    .argument("[table]", "a CSV or xlsx file of numbers, whose first column may label the rows")
    .option("--set <field=value...>", "its metadata (default: from its name)", assignments);
  withTableOptions(add).action(async (path, folder, table, flags) =>
    (await load()).add(path, folder, table, flags),
  );

  sub("edit", "Change the metadata of a folder or a dataset", "eggs hens --set Title=Hens")
    .argument("<folder>")
    .argument("[dataset]")
    .requiredOption("--set <field=value...>", "the new values", assignments)
    .action(async (path, folder, dataset, flags) =>
      (await load()).edit(path, folder, dataset, flags),
    );

  sub("remove", "Remove a dataset, or a folder with all that is in it", "eggs hens")
    .argument("<folder>")
    .argument("[dataset]")
    .action(async (path, folder, dataset) => (await load()).remove(path, folder, dataset));

  sub(
    "schema",
    "Print a schema as a CSV template, or change its fields",
    "dataset --add Source --sure",
  )
    .addArgument(cube.createArgument("<kind>").choices(["folder", "dataset"]))
    .option("--add <fields...>", "add these fields")
    .option("--remove <fields...>", "remove these fields, and their values")
    .option(...SURE)
    .option("--out <file>", "write the template there")
    .action(async (path, kind, flags) => (await load()).schema(path, kind, flags));
}

function addLoad(data: Command): void {
  const command = data
    .command("load")
    .description("Load a retailer's files into PostgreSQL, all or nothing")
    .argument("<database>", "a folder for the embedded database, or a postgres:// URL")
    .requiredOption("--company <name>", "whose data it is")
    .option("--info <key=value...>", "more about the company", assignments)
    .addOption(
      choice("--on-conflict <mode>", "for values that differ from those stored (default: raise)", [
        "raise",
        "ignore",
        "update",
      ]),
    )
    .addOption(
      choice("--create <what...>", "add those that rows name and that are unknown", [
        "stores",
        "products",
        "skus",
      ]),
    )
    .option(
      "--columns <role=name...>",
      "the files' names for store, product, date, sales, price, sold and the rest",
      assignments,
    )
    .option(...JSON_FLAG)
    .optionsGroup("Files, which are loaded in this order, and their columns:")
    .option("--regions <file>", "region, type, country: those that ISO 3166 lacks")
    .option("--categories <file>", "category, parent")
    .option("--level-names <names...>", "of the categories' levels, from the top")
    .option("--products <file>", "product, category")
    .option("--stores <file>", "store, region, type, country")
    .option("--skus <file>", "store, product")
    .option("--datapoints <file>", "store, product, date")
    .option("--sales <files...>", "store, product, date, sales")
    .option("--prices <files...>", "store, product, date, price")
    .option("--sold <files...>", "store, product, date, sold")
    .option("--features <files...>", "each as FILE:name=holiday,per=region-date")
    .addHelpText(
      "after",
      example("data load shop-db --company Acme --sales sales.csv --create stores products"),
    );
  withTableOptions(command).action(async (database, flags) =>
    (await import("./load.js")).load(database, flags),
  );
}

function choice(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices);
}

function assignments(text: string, earlier: readonly Assignment[] = []): Assignment[] {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError("Write it as key=value.");
  if (earlier.some(([other]) => other === key))
    throw new InvalidArgumentError("That key is given twice.");
  return [...earlier, [key, value]];
}
