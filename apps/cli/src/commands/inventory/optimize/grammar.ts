import { type Command, InvalidArgumentError, Option } from "commander";
import { withHistoryOptions } from "../../../terminal/table-flags.js";
import { amount, amounts, finish, number } from "../shared-grammar.js";

const FIXED_COST = ["--fixed-cost <cost>", "of each order", amount] as const;
const HOLDING_COST = ["--holding-cost <cost>", "of a unit on hand for a period", amount] as const;
const STOCKOUT_COST = ["--stockout-cost <cost>", "of a unit short for a period", amount] as const;

export function addOptimizeCommands(inventory: Command): void {
  const optimize = inventory
    .command("optimize")
    .description("Find the best order quantities, reorder points and safety stocks")
    .addHelpText(
      "after",
      "\nExample:\n  haggle inventory optimize ss --poisson 6 --holding-cost 1 --stockout-cost 4 --fixed-cost 5",
    );
  addSingleStageCommands(optimize);

  const lotSizes = optimize
    .command("wagner-whitin")
    .description("When and how much to order for known demands")
    .option("--demand <file>", "a CSV or xlsx file with the demand of each period")
    .addOption(
      new Option("--demands <n,n>", "or the demands themselves")
        .argParser(amounts)
        .conflicts("demand"),
    )
    .requiredOption(
      "--fixed-cost <cost>",
      "of each order; or one for each period, as 500,400",
      amounts,
    )
    .requiredOption(
      "--holding-cost <cost>",
      "of a unit on hand at the end of a period; or a list",
      amounts,
    )
    .option("--purchase-cost <cost>", "of each unit; or a list", amounts);
  withHistoryOptions(
    finish(
      lotSizes,
      "optimize wagner-whitin --demands 90,120,80,70 --fixed-cost 500 --holding-cost 2",
    ),
  ).action(async (flags) => (await import("./lot-sizes.js")).planLots(flags));

  const onNetwork = (name: string, description: string): Command =>
    optimize
      .command(name)
      .description(description)
      .argument("<network>", "a JSON network or a Stockpyl instance file")
      .option("--instance <name>", "which network of an instance file");
  finish(
    onNetwork("serial", "Base-stock levels for a serial system (stochastic service)")
      .addOption(new Option("--method <name>", "(default: exact)").choices(["exact", "heuristic"]))
      .option("--save <file>", "write the network with these levels, ready to simulate"),
    "optimize serial examples/inventory/serial.json",
  ).action(async (path, flags) => (await import("./networks.js")).serial(path, flags));
  finish(
    onNetwork("gsm", "Where in a tree to hold safety stock (guaranteed service)"),
    "optimize gsm examples/inventory/bicycle.json",
  ).action(async (path, flags) => (await import("./networks.js")).guaranteedService(path, flags));
}

function addSingleStageCommands(optimize: Command): void {
  const add = (
    name: string,
    description: string,
    example: string,
    options: (command: Command) => Command,
  ): void => {
    const command = optimize
      .command(name)
      .description(description)
      .option("--demand <file>", "a demand history in CSV or xlsx")
      .addOption(
        new Option("--normal <mean,sd>", "or normal demand")
          .argParser(meanAndDeviation)
          .conflicts("demand"),
      )
      .addOption(
        new Option("--poisson <mean>", "or Poisson demand")
          .argParser(amount)
          .conflicts(["demand", "normal"]),
      );
    withHistoryOptions(finish(options(command), `optimize ${name} ${example}`)).action(
      async (flags) => (await import("./single-stage.js")).optimizeSingleStage(name, flags),
    );
  };
  const stocking = (command: Command): Command =>
    command
      .requiredOption(...HOLDING_COST)
      .requiredOption(...STOCKOUT_COST)
      .option("--lead-time <periods>", "(default: 0)", amount);

  add(
    "eoq",
    "The economic order quantity",
    "--demand-rate 1300 --fixed-cost 8 --holding-cost 0.225",
    (command) =>
      command
        .addOption(
          new Option("--demand-rate <n>", "or steady demand")
            .argParser(amount)
            .conflicts(["demand", "normal", "poisson"]),
        )
        .requiredOption(...FIXED_COST)
        .option(...HOLDING_COST)
        .option(
          "--stockout-cost <cost>",
          "allow backorders, at this cost for a unit and period",
          amount,
        )
        .option("--production-rate <n>", "an order arrives at this rate", amount)
        .addOption(
          new Option("--discount <kind>", "with the next three").choices([
            "all-units",
            "incremental",
          ]),
        )
        .option("--breakpoints <n,n>", "the quantity at which each price starts, from 0", amounts)
        .option("--unit-costs <n,n>", "those prices", amounts)
        .option("--holding-cost-rate <share>", "the holding cost as a share of the price", amount)
        .option("--order-quantity <n>", "find the cost of this quantity", amount),
  );
  add(
    "newsvendor",
    "The base-stock level",
    "--normal 50,8 --holding-cost 0.18 --stockout-cost 0.7",
    (command) =>
      stocking(command).option("--base-stock-level <n>", "find the cost of this level", number),
  );
  add(
    "rq",
    "An (r, Q) policy, for continuous review",
    "--poisson 1.5 --lead-time 2 --holding-cost 20 --stockout-cost 150 --fixed-cost 100",
    (command) =>
      stocking(command)
        .requiredOption(...FIXED_COST)
        .addOption(
          new Option("--method <name>", "(default: exact)").choices([
            "exact",
            "eil",
            "eoqb",
            "eoqss",
            "loss-function",
          ]),
        )
        .option("--order-quantity <n>", "find the best reorder point for this quantity", amount)
        .option(
          "--reorder-point <n>",
          "with --order-quantity, find the cost of this policy",
          number,
        ),
  );
  add(
    "ss",
    "An (s, S) policy, for periodic review",
    "--poisson 6 --holding-cost 1 --stockout-cost 4 --fixed-cost 5",
    (command) =>
      stocking(command)
        .requiredOption(...FIXED_COST)
        .addOption(
          new Option("--method <name>", "(default: exact for whole units)").choices([
            "exact",
            "power",
          ]),
        )
        .option("--reorder-point <n>", "with the next, find the cost of this policy", number)
        .option("--order-up-to-level <n>", "its upper level", number),
  );
}

function meanAndDeviation(text: string): number[] {
  const values = amounts(text);
  if (values.length === 2) return values;
  throw new InvalidArgumentError("Give the mean and the standard deviation, as 50,8.");
}
