// The commands for starting an agent, checking it and seeing how it did.
import type { Command } from "commander";
import { positiveNumber, wholeNumber } from "../../terminal/arguments.js";
import { example, GAME_HELP, withPlayOptions } from "../world-grammar.js";

export function addReportCommands(program: Command): void {
  program
    .command("init")
    .description("Start an agent, with a test and a tsconfig")
    .argument("[folder]", "it is made if need be", ".")
    .option("--game <game>", GAME_HELP, "oneshot")
    .addHelpText("after", example("init my-agent --game oneshot"))
    .action(async (folder, flags) => (await import("./init.js")).init(folder, flags));

  withPlayOptions(
    program
      .command("check")
      .description("Try an agent at every level of ordinary and extreme worlds")
      .argument("<agent>", "a .ts/.js file, a built-in id or py:module.Class")
      .option("--game <game>", `${GAME_HELP} (default: the one that the file is written for)`)
      .option("--world <name>", "only this world, such as no-need")
      .option("--level <n>", "only this level", wholeNumber(0))
      .option("--rules <name>", "the rule set (default: the game's)")
      .option("--seed <n>", "for the worlds (default: 0)", wholeNumber(0))
      .option("--slow <seconds>", "a longer call is a problem (default: 0.1)", positiveNumber)
      .option("--report <file.html>", "write the report of the first world with a problem"),
  )
    .addHelpText("after", example("check my-agent.ts"))
    .action(async (agent, flags) => (await import("./check.js")).check(agent, flags));

  program
    .command("report")
    .description("Write the report of stored results, as one HTML file")
    .argument("<results>", "a database that --out wrote")
    .argument("[file]", "an .html file (default: beside the database, with its name)")
    .addHelpText("after", example("report results.db"))
    .action(async (path, file) => (await import("./results.js")).report(path, file));
}

/** The flags for seeing what happened. `only` says when the last three apply, if not always. */
export function withOutputOptions(command: Command, only = ""): Command {
  return command
    .option("--report <file.html>", "write a report, as one file that opens offline")
    .option("--explain <seat>", `${only}show where a seat's money went: its id, number or agent`)
    .option(
      "--explain-day <n>",
      "the day shown offer by offer (default: its costliest)",
      wholeNumber(0),
    )
    .option("--csv <folder>", `${only}write contracts, negotiations and daily figures as CSV`);
}
