import { CommanderError } from "commander";
import { createProgram } from "./program.js";
import { Interruption } from "./terminal/interruption.js";

const BAD_INPUT = 2;
const FAILURES_IN_PLAY = ["worker/ended", "results/full", "results/busy"];

/** Runs a command. A failure that is no bug of ours becomes a message and an exit code. */
export async function execute(words: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(words, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    } else if (error instanceof Interruption) {
      console.error(error.message);
      process.exitCode = error.exitCode;
    } else {
      const { isHaggleError, printable } = await import("@haggle/core");
      if (!isHaggleError(error)) throw error;
      console.error(`error: ${printable(error.message)}`);
      process.exitCode = FAILURES_IN_PLAY.includes(error.code) ? 1 : BAD_INPUT;
    }
  }
}
