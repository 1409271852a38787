import { didYouMean, HaggleError, show } from "@haggle/core";
import type { CFP } from "./cfp.js";
import { prices, type Values, valuesProblem } from "./term.js";

/** Which calls for proposals to list. A call must pass every test that is given. */
export interface CFPQuery {
  readonly isBuy?: boolean;
  readonly publishers?: readonly string[];
  readonly products?: readonly number[];
  /** For this and the next three, a call passes if it allows any of the values. */
  readonly time?: Values;
  readonly quantity?: Values;
  readonly unitPrice?: Values;
  readonly penalty?: Values;
}

const TERMS = ["time", "quantity", "unitPrice", "penalty"] as const;
const KEYS: readonly string[] = ["isBuy", "publishers", "products", ...TERMS];
const ANY_NUMBER = { ...prices(1), limit: Infinity };

/** The calls for proposals that stand, oldest first. */
export class CFPBoard {
  nextId = 0;
  readonly standing = new Map<number, CFP>();

  find(query: CFPQuery): CFP[] {
    checkQuery(query);
    const { isBuy, publishers, products } = query;
    const tested = TERMS.filter((name) => query[name] !== undefined);
    const passes = (cfp: CFP): boolean =>
      (isBuy === undefined || cfp.isBuy === isBuy) &&
      (!publishers || publishers.includes(cfp.publisher)) &&
      (!products || products.includes(cfp.product)) &&
      tested.every((name) => cfp[name]?.overlaps(query[name] as Values));
    return [...this.standing.values()].filter(passes);
  }

  /** Those whose latest time is no later than this day. */
  lapsing(day: number): CFP[] {
    return [...this.standing.values()].filter((cfp) => cfp.time.max <= day);
  }
}

function checkQuery(query: CFPQuery): void {
  const refuse = (problem: string): never => {
    throw new HaggleError("cfp/query", `Invalid query: ${problem}`);
  };
  if (typeof query !== "object" || query === null)
    refuse(`it must be an object, got ${show(query)}.`);
  for (const [key, value] of Object.entries(query)) {
    if (!KEYS.includes(key))
      refuse(
        `unknown entry ${show(key)}.${didYouMean(key, KEYS) || ` Known: ${KEYS.join(", ")}.`}`,
      );
    const problem = value === undefined ? undefined : entryProblem(key, value);
    if (problem) refuse(`${key} ${problem}.`);
  }
}

function entryProblem(key: string, value: unknown): string | undefined {
  if (key === "isBuy")
    return typeof value === "boolean" ? undefined : `must be true or false, got ${show(value)}`;
  if (key === "publishers" || key === "products")
    return Array.isArray(value) ? undefined : `must be a list, got ${show(value)}`;
  return valuesProblem(value, ANY_NUMBER);
}
