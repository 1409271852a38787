import { HaggleError } from "./error.js";
import { requireJsonSize } from "./json-size.js";
import { type JSONVisitor, printParseErrorCode, visit } from "./libraries.js";
import { show } from "./show.js";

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

const ORDINARY = { enumerable: true, writable: true, configurable: true };

function parseLeniently(text: string, source: string): unknown {
  const refuse = (reason: string): HaggleError =>
    new HaggleError("json/syntax", `${source} is not valid JSON: ${reason}.`);
  if (text.trim() === "") throw refuse("it is empty");

  const root: unknown[] = [];
  const open: object[] = [root];
  let key = "";
  const put = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    // Assigning to `__proto__`, as the library's own `parse` does, would set no key.
    else Object.defineProperty(parent, key, { ...ORDINARY, value });
  };
  const begin = (container: object): void => {
    put(container);
    open.push(container);
  };
  const visitor: JSONVisitor = {
    onObjectBegin: () => begin({}),
    onArrayBegin: () => begin([]),
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onObjectProperty(name) {
      key = name;
    },
    onLiteralValue: put,
    onError(error, offset, length, line, column) {
      const problem = printParseErrorCode(error).replace(/\B(?=[A-Z])/g, " ");
      const found =
        length > 0 ? `, at ${show(text.slice(offset, offset + Math.min(length, 20)))}` : "";
      throw refuse(`${problem.toLowerCase()} at line ${line + 1}, column ${column + 1}${found}`);
    },
  };
  visit(text, visitor, { allowTrailingComma: true });
  return root[0];
}
