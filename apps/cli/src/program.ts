// The commands' grammar. Their code loads only when one runs, which keeps --help quick.
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { addContestCommands } from "./commands/contest/grammar.js";
import { addDataCommands } from "./commands/data/grammar.js";
import { addInventoryCommands } from "./commands/inventory/grammar.js";
import { addNegotiationCommands } from "./commands/negotiation-grammar.js";
import { addPythonCommands } from "./commands/python/grammar.js";
import { addQueueingCommands } from "./commands/queueing/grammar.js";
import { addReportCommands, withOutputOptions } from "./commands/report/grammar.js";
import { addSimoptCommands } from "./commands/simopt/grammar.js";
import { AGENTS_HELP, example, GAME_HELP, withWorldOptions } from "./commands/world-grammar.js";
import { wholeNumber } from "./terminal/arguments.js";

export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  const program = new Command("haggle")
    .description("Automated negotiation and the Supply Chain Management League.")
    .version(version)
    .exitOverride()
    .addHelpText("after", example("tournament oneshot --agents my-agent.ts greedy rand-dist"));

  const run = withWorldOptions(
    program
      .command("run")
      .description("Play a world and show each seat's score")
      .argument("<game>", GAME_HELP)
      .option(
        "--agents <agents...>",
        `${AGENTS_HELP}; they fill the seats in turn (default: the league's fillers)`,
      )
      .option(
        "--repeat <n>",
        "play this many worlds with the same seats, and average",
        wholeNumber(1),
      )
      .option("--scenario <file>", "play a stored scenario instead of drawing one")
      .option("--save-scenario <file>", "store the first world's scenario"),
  );
  withOutputOptions(run)
    .addHelpText(
      "after",
      example("run oneshot --agents my-agent.ts rand-dist --days 50 --per-level 4,4 --seed 7"),
    )
    .action(async (game, flags) => (await import("./commands/run.js")).run(game, flags));

  addContestCommands(program);
  addReportCommands(program);
  addPythonCommands(program);

  program
    .command("analyze")
    .description("Find a negotiation scenario's Pareto frontier and bargaining solutions")
    .argument("<scenario>", "a Genius folder or a JSON scenario")
    .option("--parties <parties...>", "only these, by name or by number from 1")
    .option("--raw", "keep Genius evaluations undivided, as NegMAS does")
    .option("--levels <n>", "values of each continuous issue (default: 10)", wholeNumber(1))
    .option("--sample <n>", "analyse this many random outcomes instead of all", wholeNumber(1))
    .option("--seed <n>", "for the sample (default: 0)", wholeNumber(0))
    .option("--plot <file.svg>", "draw the outcomes in utility space")
    .option("--json", "print JSON")
    .addHelpText("after", example("analyze examples/job-offer.json --plot job-offer.svg"))
    .action(async (path, flags) => (await import("./commands/analyze.js")).analyze(path, flags));

  addNegotiationCommands(program);
  addInventoryCommands(program);
  addQueueingCommands(program);
  addSimoptCommands(program);
  addDataCommands(program);

  program
    .command("agents")
    .description("List the built-in agents and their parameters")
    .argument("[game]", "only this game's")
    .option("--json", "print JSON")
    .addHelpText("after", example("agents oneshot"))
    .action(async (game, flags) => (await import("./commands/agents.js")).agents(game, flags));

  explainArguments(program);
  return program;
}

/** Leave out the game, and it is the last argument that seems to be missing. */
function explainArguments(command: Command): void {
  command.configureOutput({
    outputError(text, write) {
      if (!/^error: (missing required argument|too many arguments)/.test(text)) return write(text);
      const usage = command.createHelp().commandUsage(command);
      write(`${text.trimEnd().replace(/\.$/, "")}. Usage: ${usage}\n`);
    },
  });
  for (const subcommand of command.commands) explainArguments(subcommand);
}
