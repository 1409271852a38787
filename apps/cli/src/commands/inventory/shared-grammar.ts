import { type Command, InvalidArgumentError } from "commander";
import { example } from "../world-grammar.js";

export function number(text: string): number {
  const isDecimal = /^-?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text.trim());
  if (isDecimal && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("Give a number, such as 2.5.");
}

export function amount(text: string): number {
  const value = number(text);
  if (value >= 0) return value;
  throw new InvalidArgumentError("It cannot be negative.");
}

/** `0,100,500`. */
export function amounts(text: string): number[] {
  return text.split(",").map(amount);
}

/** Adds the flags that every inventory command ends with, and its example. */
export function finish(command: Command, sample: string): Command {
  return command
    .option("--report <file>", "write an HTML report with plots")
    .option("--json", "print JSON")
    .addHelpText("after", example(`inventory ${sample}`));
}
