import { createRequire } from "node:module";
import { HaggleError } from "@haggle/core";

/** Font files, by their paths. */
export interface Fonts {
  readonly sans: string;
  readonly sansBold: string;
  readonly serif: string;
  readonly serifBold: string;
}

/** Loads optional peers, or says what to install. */
export async function withPeers<Loaded>(
  format: string,
  names: string,
  load: () => Promise<Loaded>,
): Promise<Loaded> {
  try {
    return await load();
  } catch (cause) {
    if (!String(Object(cause).code).endsWith("MODULE_NOT_FOUND")) throw cause;
    const message = `Writing ${format} needs packages that are not installed. Run: npm install ${names}`;
    throw new HaggleError("chart/peer", message, { cause });
  }
}

/** DejaVu, so that a figure looks the same on every machine. */
export function bundledFonts(): Fonts {
  const { resolve } = createRequire(import.meta.url);
  const file = (name: string): string => resolve(`dejavu-fonts-ttf/ttf/DejaVu${name}.ttf`);
  return {
    sans: file("Sans"),
    sansBold: file("Sans-Bold"),
    serif: file("Serif"),
    serifBold: file("Serif-Bold"),
  };
}

/** DejaVu has the Latin, Greek and Cyrillic alphabets. */
export const OTHER_SCRIPT =
  /[^\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\p{Script=Common}\p{Script=Inherited}]/u;

/** An SVG document's size in inches. */
export function sizeOf(svg: string): { width: number; height: number } {
  const [root = ""] = /<svg\s[^>]*>/.exec(svg) ?? [];
  const [width, height] = ["width", "height"].map((name) => {
    const [, length, unit] = new RegExp(`\\s${name}="([\\d.]+)(in|px)?"`).exec(root) ?? [];
    return Number(length) / (unit === "in" ? 1 : 96);
  });
  if (width > 0 && height > 0) return { width, height };
  throw new HaggleError(
    "chart/invalid",
    "Give an SVG document with a width and a height, as chartToSvg writes it.",
  );
}
