import { HaggleError, refuseUnknownOptions, show } from "@haggle/core";
import { bundledFonts, OTHER_SCRIPT, sizeOf, withPeers } from "./peers.js";

/** The options of `svgToPng`. */
export interface PngOptions {
  /** 300 by default. */
  readonly dpi?: number;
}

const MAX_PIXELS = 100_000_000;

/** Renders a figure as a PNG. Scripts that DejaVu lacks are set in the machine's own fonts. */
export async function svgToPng(svg: string, options: PngOptions = {}): Promise<Uint8Array> {
  refuseUnknownOptions(options, ["dpi"], "chart/invalid");
  const { dpi = 300 } = options;
  const { width, height } = sizeOf(svg);
  if (!(dpi >= 10 && width * height * dpi * dpi <= MAX_PIXELS)) {
    const most = Math.floor(Math.sqrt(MAX_PIXELS / (width * height)));
    throw new HaggleError(
      "chart/invalid",
      `For this figure, dpi must be from 10 to ${most}, got ${show(dpi)}.`,
    );
  }
  const [{ Resvg }, fonts] = await withPeers(
    "PNG",
    "@resvg/resvg-js dejavu-fonts-ttf",
    async () => [await import("@resvg/resvg-js"), bundledFonts()] as const,
  );
  const named = svg.replace(
    /font-family="([^"]*)serif"/,
    (_, sans) => `font-family="DejaVu ${sans ? "Sans" : "Serif"}"`,
  );
  const renderer = new Resvg(named, {
    dpi: 96,
    fitTo: { mode: "width", value: Math.round(width * dpi) },
    font: {
      fontFiles: Object.values(fonts),
      loadSystemFonts: OTHER_SCRIPT.test(svg),
      defaultFontFamily: "DejaVu Sans",
    },
  });
  return renderer.render().asPng();
}
