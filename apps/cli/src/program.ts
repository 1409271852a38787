// The commands' grammar. Their code loads only when one runs, which keeps --help quick.
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { addInventoryCommands } from "./commands/inventory/grammar.js";
import { addNegotiationCommands } from "./commands/negotiation-grammar.js";
import { parseDraw, parseLevels, parseSetting, wholeNumber } from "./terminal/arguments.js";

const AGENTS_HELP = "built-in ids or .ts/.js files, each with optional :key=value,key=value";

export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  const program = new Command("haggle")
    .description("Automated negotiation and the Supply Chain Management League.")
    .version(version)
    .exitOverride()
    .addHelpText("after", example("tournament oneshot --agents my-agent.ts greedy rand-dist"));

  withWorldOptions(
    program
      .command("run")
      .description("Play a world and show each seat's score")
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
  )
    .addHelpText(
      "after",
      example("run oneshot --agents my-agent.ts rand-dist --days 50 --per-level 4,4 --seed 7"),
    )
    .action(async (game, flags) => (await import("./commands/run.js")).run(game, flags));

  withWorldOptions(
    program
      .command("tournament")
      .description("Rank agents as the league does")
      .requiredOption("--agents <agents...>", `two or more ${AGENTS_HELP}`)
      .option(
        "--configs <n>",
        "world configurations (default: enough for about 1,000 worlds)",
        wholeNumber(1),
      )
      .option("--runs <n>", "plays of each seating (default: 1)", wholeNumber(1))
      .option(
        "--per-world <n>",
        "competitors in each world (default: drawn from 2 to 4)",
        wholeNumber(2),
      ),
  )
    .addHelpText(
      "after",
      example("tournament oneshot --agents my-agent.ts greedy rand-dist --configs 50 --seed 7"),
    )
    .action(async (game, flags) =>
      (await import("./commands/tournament.js")).tournament(game, flags),
    );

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

  program
    .command("agents")
    .description("List the built-in agents and their parameters")
    .argument("[game]", "only this game's")
    .option("--json", "print JSON")
    .addHelpText("after", example("agents oneshot"))
    .action(async (game, flags) => (await import("./commands/agents.js")).agents(game, flags));

  return program;
}

function withWorldOptions(command: Command): Command {
  return command
    .argument("<game>", "oneshot or standard")
    .option("--days <n>", "days in a world, or a range (default: 50..200)", parseDraw)
    .option("--per-level <n,n>", "factories in each level (default: as in the league)", parseLevels)
    .option("--rules <name>", "official-0.8 (default), official-0.7 or corrected")
    .option(
      "--preset <name>",
      "a year's settings: oneshot2020 to oneshot2024 (default), or standard2024",
    )
    .option(
      "--set <option=value...>",
      "any other generator option, as in margin=0.1..0.3",
      parseSetting,
    )
    .option(
      "--seed <n>",
      "the same seed gives the same result (default: picked and shown)",
      wholeNumber(0),
    )
    .option("--workers <n>", "worker processes (default: one for each core)", wholeNumber(1))
    .option("--log", "print the agents' this.log lines")
    .option("--json", "print JSON");
}

function example(command: string): string {
  return `\nExample:\n  haggle ${command}`;
}
