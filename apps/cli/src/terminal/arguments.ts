import { InvalidArgumentError } from "commander";

/** One number, or a range to draw from. */
export type Draw = number | { readonly min: number; readonly max: number };

const NUMBER = /^-?(\d+(\.\d+)?|\.\d+)(e-?\d+)?$/i;
const isNumber = (text: string): boolean => NUMBER.test(text) && Number.isFinite(Number(text));

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && Number.isSafeInteger(value) && value >= least) return value;
    throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
  };
}

export function positiveNumber(text: string): number {
  if (isNumber(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a number above 0.");
}

/** A flag as it is typed: `--warm-up` for `warmUp`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** `100` or `50..200`. */
export function parseDraw(text: string): Draw {
  const draw = readDraw(text);
  if (draw !== undefined) return draw;
  throw new InvalidArgumentError("Give a number, or a range such as 50..200.");
}

/** `6,6`, or one draw for every level. */
export function parseLevels(text: string): Draw | number[] {
  const levels = readList(text) ?? readDraw(text);
  if (levels !== undefined) return levels;
  throw new InvalidArgumentError(
    "Give a number for each level, such as 6,6, or a range such as 4..8.",
  );
}

/** Adds one `option=value` to those before it. */
export function parseSetting(
  text: string,
  earlier: Readonly<Record<string, unknown>> = {},
): Record<string, unknown> {
  const [, key, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError("Write it as option=value.");
  const word = /^(true|false|null)$/.test(value) ? JSON.parse(value) : value;
  return { ...earlier, [key]: readList(value) ?? readDraw(value) ?? word };
}

function readNumbers(text: string, separator: string): number[] | undefined {
  const parts = text.split(separator).map((part) => part.trim());
  return parts.every(isNumber) ? parts.map(Number) : undefined;
}

function readDraw(text: string): Draw | undefined {
  const ends = readNumbers(text, "..");
  if (ends?.length === 2) return { min: ends[0], max: ends[1] };
  return ends?.length === 1 ? ends[0] : undefined;
}

function readList(text: string): number[] | undefined {
  return text.includes(",") ? readNumbers(text, ",") : undefined;
}
