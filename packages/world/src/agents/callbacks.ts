// Agent files are not type-checked, so a callback that would never be called is caught here.
import { AGENT_KIND } from "./agent.js";

type Class = abstract new () => object;

function methodsOf(agent: Class): { own: Set<string>; inherited: Set<string> } {
  const own = new Set<string>();
  const inherited = new Set(["saveState", "loadState"]);
  let names = own;
  for (let link = agent; link.prototype; link = Object.getPrototypeOf(link)) {
    if (Object.hasOwn(link, AGENT_KIND)) names = inherited;
    for (const [name, { value }] of Object.entries(
      Object.getOwnPropertyDescriptors(link.prototype),
    )) {
      if (typeof value === "function") names.add(name);
    }
  }
  return { own, inherited };
}

/** A method such as `before_step`, which differs from a callback only in case and underscores. */
export function misspeltCallback(
  agent: Class,
  required: readonly string[],
): [written: string, meant: string] | undefined {
  const { own, inherited } = methodsOf(agent);
  const plain = (name: string): string => name.replace(/(?<!^)_/g, "").toLowerCase();
  const unwritten = [...inherited, ...required].filter((name) => !own.has(name));
  const byPlain = new Map(unwritten.map((name) => [plain(name), name]));
  for (const written of own) {
    const meant = byPlain.get(plain(written));
    if (meant) return [written, meant];
  }
  return undefined;
}

/** A field such as `step = 0`, which hides the method of that name. */
export function hidingField(agent: object): string | undefined {
  const prototype = Object.getPrototypeOf(agent);
  const hides = (name: string, value: unknown): boolean =>
    typeof value !== "function" && name in prototype && !(name in Object.prototype);
  return Object.entries(agent).find(([name, value]) => hides(name, value))?.[0];
}
