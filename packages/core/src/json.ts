import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { HaggleError } from "./error.js";
import { show } from "./show.js";

/** A value that survives `JSON.stringify`. */
export type Json =
  null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/**
 * Parses JSON as people edit it: comments and trailing commas are allowed. An error names
 * `source`, the line and the column.
 */
export function parseJson(text: string, source: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parseLeniently(text, source);
  }
}

function parseLeniently(text: string, source: string): unknown {
  const refuse = (reason: string): HaggleError =>
    new HaggleError("json/syntax", `${source} is not valid JSON: ${reason}.`);
  if (text.trim() === "") throw refuse("it is empty");

  const errors: ParseError[] = [];
  // Throwing at the first error keeps a large broken file from filling memory with the rest.
  errors.push = ({ error, offset, length }: ParseError): never => {
    const before = text.slice(0, offset).split("\n");
    const problem = printParseErrorCode(error).replace(/\B(?=[A-Z])/g, " ");
    const column = before[before.length - 1].length + 1;
    const found =
      length > 0 ? `, at ${show(text.slice(offset, offset + Math.min(length, 20)))}` : "";
    throw refuse(`${problem.toLowerCase()} at line ${before.length}, column ${column}${found}`);
  };
  try {
    return parse(text, errors, { allowTrailingComma: true });
  } catch (error) {
    throw error instanceof RangeError ? refuse("it is nested too deeply") : error;
  }
}
