// Agent files are not type-checked, and `quantity <= awi.needed_sales` would just be false for ever.
import { HaggleError } from "@haggle/core";

const guarded = new WeakSet<object>();

/** Makes scml's spelling of each member throw, on every AWI of this one's class. */
export function refuseSnakeCase(awi: object): void {
  const prototype: object = Object.getPrototypeOf(awi);
  if (guarded.has(prototype)) return;
  guarded.add(prototype);
  for (const name of membersOf(awi)) {
    const written = name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    if (written in awi) continue;
    Object.defineProperty(prototype, written, {
      get(): never {
        throw new HaggleError("agent/misspelt", `There is no awi.${written}. Write awi.${name}.`);
      },
    });
  }
}

function membersOf(owner: object): string[] {
  if (owner === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(owner), ...membersOf(Object.getPrototypeOf(owner))];
}
