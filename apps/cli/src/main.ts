import { CommanderError } from "commander";
import { createProgram } from "./program.js";

const BAD_INPUT = 2;

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else {
    const { isHaggleError, printable } = await import("@haggle/core");
    if (!isHaggleError(error)) throw error;
    console.error(`error: ${printable(error.message)}`);
    process.exitCode = error.code === "worker/ended" ? 1 : BAD_INPUT;
  }
}
