import { type Command, InvalidArgumentError, Option } from "commander";
import { wholeNumber } from "../../terminal/arguments.js";
import { withHistoryOptions } from "../../terminal/table-flags.js";
import { addGroup, SEED } from "../toolbox-grammar.js";
import { addBullwhipCommand } from "./bullwhip/grammar.js";
import { addOptimizeCommands } from "./optimize/grammar.js";
import { amount, finish } from "./shared-grammar.js";

export function addInventoryCommands(program: Command): void {
  const inventory = addGroup(
    program,
    "inventory",
    "Simulate and optimise inventory, on your own networks and demand histories",
    "simulate examples/inventory/distribution.json --seed 7",
  );
  addSimulateCommand(inventory);
  addBullwhipCommand(inventory);
  addNewsvendorCommand(inventory);
  addOptimizeCommands(inventory);
}

function addSimulateCommand(inventory: Command): void {
  const command = inventory
    .command("simulate")
    .description("Play a supply network under its policies")
    .argument(
      "<network>",
      "a JSON network, a chain of several materials, or a Stockpyl instance file",
    )
    .option("--instance <name>", "which network of an instance file")
    .option("--periods <n>", "(default: as long as the demand history, or 1,000)", wholeNumber(1))
    .option(...SEED)
    .option("--demand <file>", "a demand history, in place of the network's demand")
    .option("--trials <n>", "estimate the cost from this many runs", wholeNumber(2))
    .option("--warm-up <n>", "leave the first periods out of the figures", wholeNumber(0))
    .option(
      "--table [columns...]",
      "print the result table: basic, costs, all, or names such as IL",
    )
    .option(
      "--rows <n>",
      "periods of it to print, half from each end (default: 20)",
      wholeNumber(2),
    )
    .option("--out <file>", "write every period, as .csv or .txt")
    .option("--save-replay <file>", "write the network with this run's demands and disruptions");
  withHistoryOptions(
    finish(command, "simulate examples/inventory/distribution.json --trials 20 --seed 7"),
  ).action(async (path, flags) =>
    (await import("./simulate/command.js")).simulateFile(path, flags),
  );
}

function addNewsvendorCommand(inventory: Command): void {
  const fitting = [
    "underageCost",
    "overageCost",
    "features",
    "validation",
    "test",
    "trees",
    "minLeaf",
    "save",
    "seed",
  ];
  const command = inventory
    .command("newsvendor")
    .description("Learn what to order each period from a demand history and its features")
    .argument(
      "<history>",
      "a CSV or xlsx file; its latest rows may have no demand yet, to get orders for",
    )
    .option("--underage-cost <cost>", "the cost of each unit short", amount)
    .option("--overage-cost <cost>", "the cost of each unit left over", amount)
    .option("--features <columns...>", "what is known before ordering, besides the date")
    .option("--validation <share>", "of the rows, to choose an agent on (default: 0.2)", share)
    .option("--test <share>", "of the rows, the latest, to measure it on (default: 0.2)", share)
    .option("--trees <n>", "in the forest (default: 100)", wholeNumber(1))
    .option(
      "--min-leaf <n>",
      "the fewest rows in a leaf (default: the best of 5, 15 and 45)",
      wholeNumber(1),
    )
    .option(...SEED)
    .option("--save <file>", "store the fitted agents")
    .option("--overwrite", "let --save replace a file")
    .addOption(
      new Option("--load <file>", "order for every row with stored agents").conflicts(fitting),
    )
    .option("--out <file>", "write the orders as CSV");
  withHistoryOptions(
    finish(
      command,
      "newsvendor examples/inventory/bakery.csv --underage-cost 3 --overage-cost 1 --features weather",
    ),
  ).action(async (path, flags) =>
    (await import("./newsvendor/command.js")).newsvendor(path, flags),
  );
}

function share(text: string): number {
  const value = amount(text);
  if (value > 0 && value < 1) return value;
  throw new InvalidArgumentError("Give a share between 0 and 1, such as 0.2.");
}
