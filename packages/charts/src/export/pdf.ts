import { existsSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { HaggleError, refuseUnknownOptions, show } from "@haggle/core";
import { bundledFonts, OTHER_SCRIPT, sizeOf, withPeers } from "./peers.js";

/** The options of `svgToPdf`. */
export interface PdfOptions {
  /** The path of a TrueType or OpenType font for all text, in place of DejaVu. */
  readonly font?: string;
}

const POINTS_PER_INCH = 72;

/** Converts a figure to a vector PDF of its own size, with its fonts embedded. */
export async function svgToPdf(svg: string, options: PdfOptions = {}): Promise<Uint8Array> {
  refuseUnknownOptions(options, ["font"], "chart/invalid");
  const { font } = options;
  const inches = sizeOf(svg);
  const [width, height] = [inches.width * POINTS_PER_INCH, inches.height * POINTS_PER_INCH];
  const [missing] = OTHER_SCRIPT.exec(svg) ?? [];
  if (font === undefined ? missing : !existsSync(font)) {
    const problem =
      font === undefined
        ? `The built-in font cannot set ${show(missing)}`
        : `There is no font file ${font}`;
    throw new HaggleError(
      "chart/font",
      `${problem}. Set the font to a .ttf or .otf file that has your script.`,
    );
  }
  const [{ default: Document }, { default: draw }, fonts] = await withPeers(
    "PDF",
    "pdfkit svg-to-pdfkit dejavu-fonts-ttf",
    async () => [await import("pdfkit"), await import("svg-to-pdfkit"), bundledFonts()] as const,
  );
  // A fixed date makes the same figure the same bytes.
  const pdf = new Document({
    size: [width, height],
    margin: 0,
    info: { Creator: "Haggle", CreationDate: new Date(0) },
  });
  try {
    if (font !== undefined) pdf.font(font);
  } catch (cause) {
    throw new HaggleError("chart/font", `${font} is no single TrueType or OpenType font.`, {
      cause,
    });
  }
  draw(pdf, svg, 0, 0, {
    width,
    height,
    fontCallback: (family, bold) =>
      font ?? fonts[`${family === "serif" ? "serif" : "sans"}${bold ? "Bold" : ""}`],
  });
  pdf.end();
  return buffer(pdf);
}
