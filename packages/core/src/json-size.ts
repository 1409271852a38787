import { HaggleError } from "./error.js";

/** Three bytes of text can become an object of sixty, so a limit on bytes alone bounds too little. */
const LIMITS = { depth: 128, values: 50_000_000, containers: 10_000_000, keys: 5_000_000 };

const [QUOTE, COMMA, SLASH, COLON, BACKSLASH] = [34, 44, 47, 58, 92];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

/** Refuses JSON text past the limits, without building any of it. Its syntax is left to the parser. */
export function requireJsonSize(text: string, source: string): void {
  const refuse = (limit: keyof typeof LIMITS, what: string): never => {
    const most = LIMITS[limit].toLocaleString("en-US");
    throw new HaggleError("json/size", `${source} is over the limit of ${most} ${what}.`);
  };
  /** The keys so far of each list or object that is open. */
  const keys: number[] = [];
  let [commas, containers] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    switch (text.charCodeAt(at)) {
      case QUOTE:
        for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++)
          if (text.charCodeAt(at) === BACKSLASH) at++;
        break;
      case SLASH:
        at = endOfComment(text, at);
        break;
      case COMMA:
        if (++commas >= LIMITS.values) refuse("values", "values");
        break;
      case COLON:
        if (keys.length > 0 && ++keys[keys.length - 1] > LIMITS.keys)
          refuse("keys", "keys in one object");
        break;
      case OPEN_LIST:
      case OPEN_OBJECT:
        if (keys.push(0) > LIMITS.depth) refuse("depth", "levels of nesting");
        if (++containers > LIMITS.containers) refuse("containers", "lists and objects");
        break;
      case CLOSE_LIST:
      case CLOSE_OBJECT:
        keys.pop();
    }
  }
}

function endOfComment(text: string, start: number): number {
  const closer = { "/": "\n", "*": "*/" }[text[start + 1]];
  if (closer === undefined) return start;
  const end = text.indexOf(closer, start + 2);
  return end < 0 ? text.length : end + closer.length - 1;
}

/** For a value that was parsed elsewhere, before anything walks it by recursion. */
export function requireShallow(
  value: unknown,
  { code, subject }: { readonly code: string; readonly subject: string },
  depth: number = LIMITS.depth,
): void {
  if (isDeeperThan(value, depth))
    throw new HaggleError(code, `Invalid ${subject}: it is nested more than ${depth} deep.`);
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((field) => isDeeperThan(field, depth - 1));
}
