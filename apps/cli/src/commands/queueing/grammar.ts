import { type Command, Option } from "commander";
import { parseSetting, positiveNumber, wholeNumber } from "../../terminal/arguments.js";
import { withTableOptions } from "../../terminal/table-flags.js";
import { addGroup, SEED } from "../toolbox-grammar.js";
import { example } from "../world-grammar.js";

export function addQueueingCommands(program: Command): void {
  const queueing = addGroup(
    program,
    "queueing",
    "Control queueing networks, and place safety stock in supply chains",
    "run simple_reentrant_line --agents hedgehog max-weight",
  );

  withNetwork(
    queueing.command("run").description("Play agents on a network, all on the same seeds"),
  )
    .option(
      "--agents <agents...>",
      "built-in ids, .ts/.js files or policy:FILE.json, each with optional :key=value,key=value (default: max-weight)",
    )
    .option("--steps <n>", "in each run (default: 10000)", wholeNumber(1))
    .option("--runs <n>", "for each agent (default: 1)", wholeNumber(1))
    .option(...SEED)
    .option("--discount <factor>", "for the discounted cost (default: 0.9999)", positiveNumber)
    .option("--fluid", "play the fluid model, in which the mean amounts move")
    .option("--explain <steps...>", "say why Hedgehog acted as it did in these steps", moreSteps)
    .option("--out <file.json>", "store the results, with each agent's first run step by step")
    .option("--record-every <n>", "store only one step in so many (default: 1)", wholeNumber(1))
    .option("--report <file>", "write an HTML report with plots")
    .option("--json", "print JSON")
    .addHelpText(
      "after",
      example(
        "queueing run simple_reentrant_line --agents hedgehog max-weight --runs 10 --report line.html",
      ),
    )
    .action(async (network, flags) => (await import("./run.js")).run(network, flags));

  withNetwork(
    queueing.command("show").description("Show a network's activities, load and workload"),
  )
    .option("--save <file.json>", "store the network, to edit and run")
    .option("--json", "print JSON")
    .addHelpText("after", example("queueing show simple_reentrant_line --set initialState=100,0,0"))
    .action(async (network, flags) => (await import("./show.js")).show(network, flags));

  queueing
    .command("list")
    .description("List the example networks and the built-in agents")
    .option("--json", "print JSON")
    .addHelpText("after", example("queueing list"))
    .action(async (flags) => (await import("./show.js")).list(flags));

  withTableOptions(
    queueing
      .command("gsm")
      .description("Place safety stock under the guaranteed-service model")
      .argument("<chain>", "a CSV or xlsx table with a row for each stage, or a JSON chain")
      .option(
        "--risk-pooling <p>",
        "for stages that give none: 2 is independent demand, 1 no pooling",
        positiveNumber,
      )
      .addOption(
        new Option("--pool-over <what>", "whose demand a stage pools").choices([
          "demand-stages",
          "customers",
        ]),
      )
      .option("--weighted-holding", "multiply each supplier's holding rate by the units used")
      .option(
        "--poisson-level <level>",
        "set base stocks to this quantile of Poisson demand",
        positiveNumber,
      )
      .option("--demand <file>", "count stock-outs on a table with a column for each demand stage")
      .option("--report <file>", "write an HTML report with plots")
      .option("--json", "print JSON"),
  )
    .addHelpText("after", example("queueing gsm examples/queueing/bicycles.csv"))
    .action(async (path, flags) => (await import("./gsm.js")).gsm(path, flags));
}

function withNetwork(command: Command): Command {
  return command
    .argument("<network>", "an example's name (see: haggle queueing list) or a JSON file")
    .option("--overrides <json>", 'entries to replace, as JSON or a JSON file: {"cost": [2, 1, 3]}')
    .option(
      "--set <entry=value...>",
      "the same for single entries, as in cost=2,1,3",
      parseSetting,
    );
}

function moreSteps(text: string, earlier: readonly number[] = []): number[] {
  return [...earlier, wholeNumber(0)(text)];
}
