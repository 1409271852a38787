import type { Command } from "commander";
import {
  parseDraw,
  parseLevels,
  parseSetting,
  positiveNumber,
  wholeNumber,
} from "../terminal/arguments.js";

export const GAME_HELP = "oneshot, standard, scml2020 or scml2019";

export const AGENTS_HELP =
  "built-in ids, .ts/.js files (each with optional :key=value,key=value), py:module.Class or policy:FILE.json";

/** The flags of every command that draws worlds and plays them. */
export function withWorldOptions(command: Command): Command {
  command
    .option("--days <n>", "days in a world, or a range (default: as in the league)", parseDraw)
    .option("--per-level <n,n>", "factories in each level (default: as in the league)", parseLevels)
    .option("--rules <name>", "official-0.8, official-0.7 or corrected (default: the game's)")
    .option("--preset <name>", "a year's settings, such as oneshot2021 (default: the latest)")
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
    .option("--workers <n>", "worker processes (default: one for each core)", wholeNumber(1));
  return withPlayOptions(command);
}

/** The flags of every command that plays worlds. */
export function withPlayOptions(command: Command): Command {
  return command
    .option("--timeout <seconds>", "for one call into an agent (default: 10)", positiveNumber)
    .option("--memory <megabytes>", "for one worker process (default: 1024)", wholeNumber(1))
    .option("--python <path>", "the Python that runs py: agents (default: see haggle python)")
    .option("--log", "print the agents' this.log lines")
    .option("--json", "print JSON");
}

export function example(command: string): string {
  return `\nExample:\n  haggle ${command}`;
}
