import { HaggleError, show } from "@haggle/core";

export interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | number>>;
  readonly children: readonly Tag[];
}

export function tag(
  name: string,
  attributes: Tag["attributes"] = {},
  children: readonly Tag[] = [],
): Tag {
  return { name, attributes, children };
}

export function toDocument(root: Tag): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${lines(root, "").join("\n")}\n`;
}

function lines({ name, attributes, children }: Tag, indent: string): string[] {
  const opening = `${indent}<${name}${Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${escaped(String(value))}"`)
    .join("")}`;
  if (children.length === 0) return [`${opening}/>`];
  return [
    `${opening}>`,
    ...children.flatMap((child) => lines(child, `${indent}  `)),
    `${indent}</${name}>`,
  ];
}

/** Tabs and line ends are escaped too, or a reader would turn them into spaces. */
function escaped(text: string): string {
  if (/[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u.test(text))
    cannotWrite(`XML has no way to write a character in ${show(text)}`);
  return text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function cannotWrite(problem: string): never {
  throw new HaggleError(
    "genius/unwritable",
    `${problem}. serializeScenario stores any scenario as JSON.`,
  );
}
