/** Text that is safe in an element or an attribute. What XML cannot hold becomes a replacement mark. */
export function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "\uFFFD")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const TEXT_NODE = 3;

/** Writes a node as XML. The DOM's own serialiser writes HTML, in which an attribute may hold a bare `<`. */
export function serialize(node: Node): string {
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
  return ["cx", "cy", "d", "transform"].includes(name)
    ? value.replace(/(\.\d\d)\d+(?![\de])/g, "$1")
    : value;
}

/** Cuts a label that would run out of the picture. */
export function fitted(text: string, length: number): string {
  const characters = [...text.replace(/\s+/g, " ")];
  return characters.length > length
    ? `${characters.slice(0, Math.floor(length) - 1).join("")}…`
    : characters.join("");
}
