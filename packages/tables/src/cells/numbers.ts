import type { DecimalMark } from "../reading/options.js";

/** A number as written, apart from what its points and commas mean. */
export interface Numeral {
  readonly sign: 1 | -1;
  /** Digits with their points and commas. */
  readonly digits: string;
  readonly exponent: string;
  /** A currency, `%` or any other word beside it. */
  readonly unit: string;
}

const MAX_LENGTH = 400;
const CURRENCY = String.raw`(?:[A-Z]{1,2})?\p{Sc}|USD|EUR|GBP|JPY|CNY|CHF|CAD|AUD|INR|SAR`;
const NUMERAL = new RegExp(
  String.raw`^(?<before>[-+]?) ?(?<prefix>${CURRENCY})? ?(?<inner>-?)(?<digits>[.,]?\d[\d.,' ]*?)(?<exponent>[eE][-+]?\d+)? ?(?<suffix>%|\p{Sc}|\p{L}{1,12})?(?<after>-?)$`,
  "u",
);
const IS_CURRENCY = new RegExp(`^(?:${CURRENCY})$`, "u");
/** Digits in threes, or in India's twos and a three, and then perhaps decimals. */
const SHAPES: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^(?:\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  ",": /^(?:\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\1\d{3})*)(?:,\d*)?$/,
};

export const isCurrency = (unit: string): boolean => IS_CURRENCY.test(unit);

export function numeralOf(text: string): Numeral | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const plain = text.normalize("NFKC").replace(/[−–]/g, "-").replaceAll("’", "'");
  // Accountants write a negative number in brackets.
  const bracketed = /^\(.*\)$/.test(plain);
  const parts = NUMERAL.exec(bracketed ? plain.slice(1, -1) : plain)?.groups;
  if (!parts || (parts.prefix && parts.suffix)) return undefined;
  const { before, inner, after, digits, exponent = "" } = parts;
  const signs = before + inner + after + (bracketed ? "-" : "");
  if (signs.length > 1 || marksOf(digits).length === 0) return undefined;
  return {
    sign: signs === "-" ? -1 : 1,
    digits,
    exponent,
    unit: parts.prefix ?? parts.suffix ?? "",
  };
}

/** The decimal marks under which these digits make sense. */
export function marksOf(digits: string): DecimalMark[] {
  return ([".", ","] as const).filter((mark) => SHAPES[mark].test(digits));
}

export function numberOf({ sign, digits, exponent }: Numeral, mark: DecimalMark): number {
  const bare = digits.replace(mark === "." ? /[,' ]/g : /[.' ]/g, "").replace(",", ".");
  return sign * Number(bare + exponent) + 0;
}
