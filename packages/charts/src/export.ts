// PDF and PNG. These need Node, and optional peers that load on first use.
export { type PdfOptions, svgToPdf } from "./export/pdf.js";
export { type PngOptions, svgToPng } from "./export/png.js";
