// What the grammars of inventory, queueing and simopt share.
import type { Command } from "commander";
import { wholeNumber } from "../terminal/arguments.js";
import { example } from "./world-grammar.js";

export const SEED = [
  "--seed <n>",
  "the same seed gives the same result (default: picked and shown)",
  wholeNumber(0),
] as const;

/** A group of commands. Each checks the files that it will write before it starts. */
export function addGroup(
  program: Command,
  name: string,
  description: string,
  sample: string,
): Command {
  return program
    .command(name)
    .description(description)
    .addHelpText("after", example(`${name} ${sample}`))
    .hook("preAction", async (_, action) =>
      (await import("./destinations.js")).checkDestinations(action.args, action.opts()),
    );
}
