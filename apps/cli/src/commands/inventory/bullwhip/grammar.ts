import { type Command, Option } from "commander";
import { wholeNumber } from "../../../terminal/arguments.js";
import { withHistoryOptions } from "../../../terminal/table-flags.js";
import { SEED } from "../../toolbox-grammar.js";
import { amount, finish } from "../shared-grammar.js";

const choice = (flags: string, help: string, choices: readonly string[]): Option =>
  new Option(flags, help).choices(choices);

export function addBullwhipCommand(inventory: Command): void {
  const command = inventory
    .command("bullwhip")
    .description(
      "Measure how orders amplify up a supply chain, and compare policies and forecasters",
    )
    .argument(
      "[chain]",
      "a network JSON file, or semiconductor_4tier, beer_game or consumer_2tier",
      "semiconductor_4tier",
    )
    .option(
      "--demand <file|generator>",
      "a history, or semiconductor_ar1 (default), arma, beer_game and the like",
    )
    .option("--dataset <name>", "read the --demand file as m5, wsts or pbs")
    .option(
      "--policies <policies...>",
      "order_up_to (default), proportional_out, smoothing_out, constant_order, BS, sS, rQ or FQ",
    )
    .option(
      "--forecasters <forecasters...>",
      "naive (default), moving_average, exponential_smoothing, constant or deepar:file=FILE.json",
    )
    .option("--cost <model>", "newsvendor (default) or perishable")
    .option(
      "--metrics <metrics...>",
      "BWR CUM_BWR FILL_RATE TC (default), NODE_BWR, NSAmp, OSR, RFU, PeakBWR, ExpectedShortfall, InventoryTurnover, ChenLowerBound",
    )
    .option("--periods <n>", "(default: as long as the demand history, or 156)", wholeNumber(1))
    .option(
      "--paths <n>",
      "paths of demand to average (default: 1 of a history, or 1,000)",
      wholeNumber(1),
    )
    .option(...SEED)
    .addOption(
      choice("--rank-by <figure>", "the leaderboard's order (default: cost)", [
        "cost",
        "bullwhip",
        "fill-rate",
      ]),
    )
    .option("--graph", "also show each node's tier and centrality, and the critical path")
    .option("--out <file>", "write the metrics as .csv, .md or .tex")
    .option("--trace <file>", "write every period of the first path as CSV");
  finish(
    command,
    "bullwhip beer_game --demand arma:mu=8 --policies order_up_to proportional_out:alpha=0.3 --seed 7",
  )
    .addHelpText(
      "after",
      "\nAny generator, data set, policy, forecaster, cost or metric takes :key=value,key=value.",
    )
    .optionsGroup("Optimising:")
    .addOption(
      choice("--tune <what>", "search each node's best value first", [
        "service-levels",
        "smoothing",
        "base-stock",
      ]).conflicts("policies"),
    )
    .addOption(
      choice("--objective <name>", "what --tune minimises (default: cost)", [
        "cost",
        "bullwhip",
        "weighted",
      ]),
    )
    .option(
      "--grid-points <n>",
      "values that --tune tries at each node (default: 10)",
      wholeNumber(1),
    )
    .option("--save <file>", "write the network as JSON, with any tuned values")
    .addOption(
      new Option(
        "--facilities <file>",
        "choose the nodes to open, for a table of node and demand",
      ).conflicts(
        "demand dataset policies forecasters cost metrics periods paths seed rankBy graph trace tune objective gridPoints save figures locations from".split(
          " ",
        ),
      ),
    )
    .optionsGroup("Figures:")
    .option("--figures <folder>", "write the ten plots, the network and any map")
    .addOption(choice("--format <format>", "of --figures (default: svg)", ["svg", "png", "pdf"]))
    .option("--draw <file>", "write the network as .svg, .png, .pdf, .dot or .tex")
    .option("--locations <file>", "a table of node, latitude and longitude, for a map")
    .addOption(
      choice("--theme <name>", "(default: kfupm)", ["kfupm", "ieee", "presentation", "minimal"]),
    )
    .option("--inches <n>", "the printed width (default: 7, or the theme's)", amount)
    .option(
      "--from <period>",
      "start the plots here, after the pipelines have filled",
      wholeNumber(0),
    )
    .option("--font <file>", "for PDFs with names outside the Latin, Greek and Cyrillic alphabets");
  withHistoryOptions(command).action(async (chain, flags) =>
    (await import("./command.js")).bullwhip(chain, flags),
  );
}
