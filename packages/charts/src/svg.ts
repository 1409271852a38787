/** Text that is safe in an element or an attribute. What XML cannot hold becomes a replacement mark. */
export function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "\uFFFD")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const TEXT_NODE = 3;

/** Writes a node as XML. The DOM's own serialiser writes HTML, in which an attribute may hold a bare `<`. */
function serialize(node: Node): string {
  if (node.nodeType === TEXT_NODE) return escapeXml(node.textContent ?? "");
  const { localName, attributes, childNodes } = node as Element;
  const written = Array.from(
    attributes,
    ({ name, value }) => ` ${name}="${escapeXml(shortened(name, value))}"`,
  );
  return `<${localName}${written.join("")}>${Array.from(childNodes, serialize).join("")}</${localName}>`;
}

/** A hundredth of a pixel is fine enough, and halves the file. */
function shortened(name: string, value: string): string {
  return [
    "cx",
    "cy",
    "d",
    "transform",
    "x",
    "y",
    "x1",
    "x2",
    "y1",
    "y2",
    "width",
    "height",
  ].includes(name)
    ? value.replace(/(\.\d\d)\d+(?![\de])/g, "$1")
    : value;
}

/** What Plot drew, without its own `<svg>` and style sheet, which converters to PDF misread. */
export function contentOf(plot: Element): string {
  const marks = Array.from(plot.children).filter(({ localName }) => localName !== "style");
  return `<g fill="currentColor" text-anchor="middle">${marks.map(serialize).join("")}</g>`;
}

export function text(content: string, x: number, y: number, look = ""): string {
  return `<text x="${rounded(x)}" y="${rounded(y)}" ${look}>${escapeXml(content)}</text>`;
}

export function placed(content: string, x: number, y: number): string {
  return `<g transform="translate(${rounded(x)},${rounded(y)})">${content}</g>`;
}

export function rounded(length: number): number {
  return Math.round(100 * length) / 100;
}
