import { parseXml } from "@rgrove/parse-xml";

/** Every element of an SVG document, which must be well-formed. */
export function elementsOf(svg) {
  const found = [parseXml(svg).root];
  for (const { children } of found)
    found.push(...children.filter((child) => child.type === "element"));
  return found;
}

export const textsOf = (svg) => elementsOf(svg).filter(({ name }) => name === "text");
