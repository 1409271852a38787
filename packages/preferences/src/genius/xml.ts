import { isUtf8 } from "node:buffer";
import { countLines, decodeText, HaggleError, show } from "@haggle/core";
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";

export const MAX_MEGABYTES = 16;
export const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;

export function refuse(source: string, problem: string, hint = ""): never {
  throw new HaggleError("genius/invalid", `${source}: ${problem}.${hint}`);
}

/** A file's text. A declared code page is believed unless the bytes are plainly Unicode. */
export function xmlText(content: string | Uint8Array, source: string): string {
  if (content.length > MAX_BYTES) refuse(source, `it is over the limit of ${MAX_MEGABYTES} MB`);
  if (typeof content === "string") return content.replace(/^\uFEFF/, "");
  try {
    const text = decodeText(content);
    const declared = /^\s*<\?xml[^>]*\bencoding\s*=\s*["']([\w.-]+)["']/.exec(
      text.slice(0, 1000),
    )?.[1];
    const isCodePage =
      declared && !/^utf/i.test(declared) && !isUtf8(content) && !content.includes(0);
    return isCodePage ? decodeText(content, declared) : text;
  } catch (error) {
    return refuse(source, (error as Error).message.replace(/\.$/, ""));
  }
}

/** The name of the first element, without parsing the rest. */
export function rootName(text: string): string | undefined {
  const markup = /<!--[\s\S]*?(?:-->|$)|<[?!][^>]*>?|<([^\s/>]+)/g;
  if (!text.trimStart().startsWith("<")) return undefined;
  for (const [, name] of text.matchAll(markup)) if (name) return name;
  return undefined;
}

const MAX_DEPTH = 64;
const MAX_TAGS = 500_000;

/** Four bytes can make an element of some hundreds, so tags are counted before any is built. */
function hasTooManyTags(text: string): boolean {
  let tags = 0;
  for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", at + 1))
    if (++tags > MAX_TAGS) return true;
  return false;
}

function isDeeperThan({ children }: XmlElement, depth: number): boolean {
  return (
    depth === 0 ||
    children.some((child) => child instanceof XmlElement && isDeeperThan(child, depth - 1))
  );
}

const DECIMAL = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;

/** An element that knows where it is, so that its errors can say so. */
export class Element {
  private constructor(
    private readonly node: XmlElement,
    private readonly where: (offset: number) => string,
  ) {}

  /** The root of a document, which must have this name. */
  static parse(text: string, source: string, name: string): Element {
    // No entity is ever expanded, so none can blow up or reach outside the file.
    if (text.includes("<!ENTITY"))
      refuse(
        source,
        "it declares an entity, and those are not expanded. Write the text out instead",
      );
    if (hasTooManyTags(text))
      refuse(source, `it is over the limit of ${MAX_TAGS.toLocaleString("en-US")} tags`);
    const body = text.trimStart();
    const lineAt = (offset: number): number =>
      1 + countLines(text.slice(0, text.length - body.length + offset));
    let root: XmlElement | null;
    try {
      root = parseXml(body, { includeOffsets: true }).root;
    } catch (error) {
      if (!(error instanceof XmlError)) return refuse(source, "it is nested too deeply");
      return refuse(
        `${source}, line ${lineAt(error.pos)}`,
        `not well-formed XML: ${error.message.split(" (line ")[0]}`,
      );
    }
    if (root?.name !== name)
      return refuse(source, `the root element must be <${name}>, got <${root?.name}>`);
    if (isDeeperThan(root, MAX_DEPTH)) refuse(source, "it is nested too deeply");
    return new Element(root, (offset) => `${source}, line ${lineAt(offset)}`);
  }

  get name(): string {
    return this.node.name;
  }

  children(...names: readonly string[]): Element[] {
    return this.node.children
      .filter(
        (child): child is XmlElement => child instanceof XmlElement && names.includes(child.name),
      )
      .map((child) => new Element(child, this.where));
  }

  /** The elements of a name that stand here, or under any objective. */
  throughObjectives(name: string): Element[] {
    return this.children(name, "objective").flatMap((child) => [
      ...(child.name === name ? [child] : []),
      ...(child.name === "objective" ? child.throughObjectives(name) : []),
    ]);
  }

  has(attribute: string): boolean {
    return Object.hasOwn(this.node.attributes, attribute);
  }

  text(attribute: string, fallback?: string): string {
    return (
      this.node.attributes[attribute] ?? fallback ?? this.fail(`needs the attribute ${attribute}`)
    );
  }

  number(attribute: string, fallback?: number): number {
    if (!this.has(attribute) && fallback !== undefined) return fallback;
    const text = this.text(attribute);
    if (DECIMAL.test(text) && Number.isFinite(Number(text))) return Number(text);
    return this.fail(
      `needs a number for ${attribute}, got ${show(text)}`,
      text.includes(",") ? " Write decimals with a point." : "",
    );
  }

  fail(problem: string, hint = ""): never {
    const label = ["name", "index"].find((attribute) => this.has(attribute));
    const tag = `<${this.name}${label ? ` ${label}=${show(this.text(label))}` : ""}>`;
    return refuse(this.where(this.node.start), `${tag} ${problem}`, hint);
  }

  /** Runs `build`, and puts any error of ours down to this element. */
  blame<T>(build: () => T): T {
    try {
      return build();
    } catch (error) {
      if (!(error instanceof HaggleError) || error.code === "genius/invalid") throw error;
      return this.fail(`is not valid: ${error.message.replace(/\.$/, "")}`);
    }
  }
}
