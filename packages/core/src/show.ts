/** How much of a value to show. */
export interface Detail {
  /** In characters. */
  readonly length: number;
  /** Of each collection. */
  readonly items: number;
  readonly depth: number;
}

const BRIEF: Detail = { length: 80, items: 6, depth: 2 };

/** A one-line rendering of any value, for messages and logs. It never throws. */
export function show(value: unknown, detail: Detail = BRIEF): string {
  try {
    const text = render(value, detail);
    return text.length > detail.length ? `${text.slice(0, detail.length - 3)}...` : text;
  } catch {
    return "an unreadable value";
  }
}

function render(value: unknown, detail: Detail): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, detail.length));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `the function ${value.name}`.trim();
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Promise) return "a promise";
  if (detail.depth === 0) return "...";

  const inner = { ...detail, depth: detail.depth - 1 };
  const list = <T>(items: Iterable<T>, each: (item: T) => string): string => {
    const shown: string[] = [];
    for (const item of items) {
      if (shown.length === detail.items) return [...shown, "..."].join(", ");
      shown.push(each(item));
    }
    return shown.join(", ");
  };
  if (Array.isArray(value) || value instanceof Set) {
    return `[${list(value, (item) => render(item, inner))}]`;
  }
  const entries = value instanceof Map ? value : Object.entries(value);
  const fields = list(entries, ([key, field]) => `${String(key)}: ${render(field, inner)}`);
  return `${value instanceof Map ? "Map " : ""}${fields ? `{ ${fields} }` : "{}"}`;
}
