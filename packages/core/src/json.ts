import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { HaggleError } from "./error.js";
import { requireJsonSize } from "./json-size.js";
import { show } from "./show.js";
import { countLines } from "./text.js";

/** A value that survives `JSON.stringify`. */
export type Json =
  null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/**
 * Parses JSON as people edit it: comments and trailing commas are allowed. An error names
 * `source`, the line and the column.
 */
export function parseJson(text: string, source: string): unknown {
  requireJsonSize(text, source);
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
    const before = text.slice(0, offset);
    const problem = printParseErrorCode(error).replace(/\B(?=[A-Z])/g, " ");
    const column = offset - before.lastIndexOf("\n");
    const found =
      length > 0 ? `, at ${show(text.slice(offset, offset + Math.min(length, 20)))}` : "";
    const line = countLines(before) + 1;
    throw refuse(`${problem.toLowerCase()} at line ${line}, column ${column}${found}`);
  };
  return parse(text, errors, { allowTrailingComma: true });
}
