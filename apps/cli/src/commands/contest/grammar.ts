import { type Command, Option } from "commander";
import { wholeNumber } from "../../terminal/arguments.js";
import { withOutputOptions } from "../report/grammar.js";
import {
  AGENTS_HELP,
  example,
  GAME_HELP,
  withPlayOptions,
  withWorldOptions,
} from "../world-grammar.js";

const RESULTS_HELP = "a database that --out wrote";
const OPPONENTS_HELP = "who holds the other seats (default: the league's fillers)";
const TRACK_HELP = "one of the league's tracks (default: standard)";
const STATISTICS = ["mean", "median", "truncated-mean"];

const statistic = (fallback: string): Option =>
  new Option("--statistic <name>", `how scores become one (default: ${fallback})`).choices(
    STATISTICS,
  );

export function addContestCommands(program: Command): void {
  withContestOptions(
    program
      .command("tournament")
      .description("Rank agents as the league does")
      .argument("<game>", `${GAME_HELP}; or a .yaml or .json file of these flags`)
      .option("--agents <agents...>", `two or more ${AGENTS_HELP}`)
      .option(
        "--configs <n>",
        "world configurations (default: enough for about 1,000 worlds)",
        wholeNumber(1),
      )
      .option("--runs <n>", "plays of each seating (default: 1)", wholeNumber(1))
      .option(
        "--per-world <n>",
        "competitors in each world (default: drawn as in the league)",
        wholeNumber(1),
      )
      .addOption(statistic("the league's")),
  )
    .addHelpText(
      "after",
      example("tournament oneshot --agents my-agent.ts greedy rand-dist --configs 50 --seed 7"),
    )
    .action(async (game, _flags, command) =>
      (await import("./tournament.js")).tournament(game, command),
    );

  withContestOptions(
    program
      .command("compare")
      .description("Find out whether one agent is better than another")
      .argument("<game>", GAME_HELP)
      .argument("<first>", "an agent: a built-in id, a .ts/.js file or py:module.Class")
      .argument("<second>", "the agent that plays the same seats in the same worlds")
      .option("--opponents <agents...>", OPPONENTS_HELP)
      .option("--pairs <n>", "worlds that each plays (default: 500 in oneshot)", wholeNumber(2))
      .addOption(statistic("mean")),
  )
    .addHelpText("after", example("compare oneshot new.ts old.ts --opponents rand-dist equal-dist"))
    .action(async (game, first, second, flags) =>
      (await import("./compare.js")).compare(game, [first, second], flags),
    );

  withWorldOptions(
    program
      .command("tune")
      .description("Search an agent's parameters, and measure the gain in fresh worlds")
      .argument("<game>", GAME_HELP)
      .argument("<agent>", "a .ts/.js file or a built-in id; :key=value sets where to start")
      .option("--opponents <agents...>", OPPONENTS_HELP)
      .option("--only <params...>", "search just these (default: all that have bounds)")
      .option("--generations <n>", "rounds of the search (default: 20)", wholeNumber(1))
      .option("--population <n>", "settings tried in each (default: 8 or more)", wholeNumber(4))
      .option("--worlds <n>", "worlds that all of them play (default: 30)", wholeNumber(1))
      .option("--pairs <n>", "fresh worlds for the gain (default: 500 in oneshot)", wholeNumber(2))
      .option("--track <name>", TRACK_HELP)
      .option("--out <file>", "store the search in this JSON file; the same command resumes it"),
  )
    .addHelpText("after", example("tune oneshot my-agent.ts --out search.json"))
    .action(async (game, agent, flags) => (await import("./tune.js")).tune(game, agent, flags));

  const replay = withPlayOptions(
    program
      .command("replay")
      .description("Play one stored world again")
      .argument("<results>", RESULTS_HELP)
      .argument("<world>", "its number", wholeNumber(0))
      .option("--current", "play the agents' files as they are now, not as they were stored")
      .option("--save-scenario <file>", "store the world's scenario"),
  );
  withOutputOptions(replay)
    .addHelpText("after", example("replay results.db 42 --log"))
    .action(async (path, world, flags) => (await import("./replay.js")).replay(path, world, flags));

  program
    .command("export")
    .description("Write stored results as CSV or JSON")
    .argument("<results>", RESULTS_HELP)
    .argument("[file]", "a .csv or .json file (default: CSV on standard output)")
    .option("--json", "write JSON, which has the ranking too")
    .addOption(statistic("as it was played"))
    .addHelpText("after", example("export results.db seats.csv"))
    .action(async (path, file, flags) =>
      (await import("./export.js")).exportResults(path, file, flags),
    );

  program
    .command("worker")
    .description("Play other machines' tournaments. It runs whatever code that Redis holds")
    .requiredOption("--redis <url>", "redis://[user:password@]host[:port], or rediss:// for TLS")
    .option("--workers <n>", "worker processes (default: one for each core)", wholeNumber(1))
    .option("--python <path>", "the Python that runs py: agents (default: see haggle python)")
    .addHelpText("after", example("worker --redis redis://127.0.0.1:6379"))
    .action(async (flags) => (await import("./worker.js")).worker(flags));
}

function withContestOptions(command: Command): Command {
  return withOutputOptions(withWorldOptions(command), "with --world, ")
    .option("--track <name>", TRACK_HELP)
    .option("--out <file>", "store the worlds in this database; the same command resumes it")
    .option("--redis <url>", "have the haggle workers at this Redis do the playing")
    .option("--world <n>", "play only this world of the plan, and show its seats", wholeNumber(0));
}
