import { CommanderError } from "commander";
import { createProgram } from "./program.js";
import { Interruption } from "./terminal/interruption.js";

const BAD_INPUT = 2;
const FAILURES_IN_PLAY = ["worker/ended", "results/full", "results/busy"];

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await createProgram().parseAsync();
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
