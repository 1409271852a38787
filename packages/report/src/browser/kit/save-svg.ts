const SVG = "http://www.w3.org/2000/svg";
const PADDING = 12;
const INHERITED = ["fill", "stroke", "font-size", "font-weight", "font-family"];

/** Downloads a figure with its legend as an SVG file that stands alone, in the colours on screen. */
export function saveSvg(figure: HTMLElement, title: string): void {
  const parts = [...figure.querySelectorAll<Element>(".legend svg, .legend span, .canvas svg")];
  const boxes = parts.map((part) => part.getBoundingClientRect());
  const left = Math.min(...boxes.map((box) => box.left)) - PADDING;
  const top = Math.min(...boxes.map((box) => box.top)) - PADDING;
  const width = Math.max(...boxes.map((box) => box.right)) - left + PADDING;
  const height = Math.max(...boxes.map((box) => box.bottom)) - top + PADDING;
  const background = getComputedStyle(figure.closest(".card") ?? figure).backgroundColor;

  const svg = element("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
  svg.append(element("rect", { width, height, fill: background }));
  for (const [place, part] of parts.entries()) {
    const [x, y] = [boxes[place].left - left, boxes[place].top - top];
    const group = element("g", { transform: `translate(${x},${y})` });
    group.append(part instanceof SVGElement ? withOwnStyles(part) : asText(part));
    svg.append(group);
  }

  const link = document.createElement("a");
  const file = new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
  link.href = URL.createObjectURL(file);
  link.download = `${title.toLowerCase().replace(/\W+/g, "-")}.svg`;
  link.click();
}

function element(name: string, attributes: Record<string, string | number>): SVGElement {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  return made;
}

/** A copy that no longer needs the page's variables or style sheet. */
function withOwnStyles(original: SVGElement): Element {
  const copy = original.cloneNode(true) as Element;
  const copies = [copy, ...copy.querySelectorAll("*")];
  for (const [place, node] of [original, ...original.querySelectorAll("*")].entries()) {
    const own = getComputedStyle(node);
    const above = place > 0 && getComputedStyle(node.parentElement as Element);
    for (const name of INHERITED) {
      const value = own.getPropertyValue(name);
      if (above && above.getPropertyValue(name) === value) copies[place].removeAttribute(name);
      else copies[place].setAttribute(name, value);
    }
  }
  copy.setAttribute("overflow", "visible");
  return copy;
}

function asText(span: Element): SVGElement {
  const { color, fontSize, fontFamily } = getComputedStyle(span);
  const look = { fill: color, "font-size": fontSize, "font-family": fontFamily };
  const text = element("text", { y: "1.1em", ...look });
  text.textContent = span.textContent;
  return text;
}
