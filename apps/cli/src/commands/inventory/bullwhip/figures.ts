import { join } from "node:path";
import type { Drawing } from "@haggle/charts";
import {
  type ChainRun,
  type Coordinates,
  drawChain,
  mapChain,
  type PlotName,
  plotNames,
  plotRun,
} from "@haggle/inventory/bullwhip";
import { makeFolder, writeTextFile } from "../../../terminal/files.js";
import { type Picture, svgOf } from "../../../terminal/outcome.js";
import { printNotes } from "../../../terminal/table-file.js";
import { type BullwhipFlags, endingOf } from "./flags.js";

/** What the figures show: the first path under each policy and forecaster, the best first. */
export interface Subject {
  readonly runs: Readonly<Record<string, ChainRun>>;
  readonly paths: number;
  readonly locations?: Readonly<Record<string, Coordinates>>;
}

const REPORTED: readonly PlotName[] = [
  "amplification",
  "demand",
  "order-streams",
  "orders",
  "inventory",
  "cost-split",
];
const COMPARING: readonly PlotName[] = ["amplification", "cost-split"];
const MAX_DRAWN = 100;

function picturesOf(
  names: readonly PlotName[],
  { runs, paths, locations }: Subject,
  flags: BullwhipFlags,
): Map<string, Picture> {
  const { theme, inches, from } = flags;
  const [[best, run]] = Object.entries(runs);
  const captioned = <Kind extends Picture>(picture: Kind, methods = best): Kind => {
    const scope = [paths > 1 ? "First path" : "", methods].filter(Boolean).join(", ");
    return { ...picture, subtitle: [scope, picture.subtitle].filter(Boolean).join(". ") };
  };
  const pictures = new Map<string, Picture>();
  if (run.echelons.length <= MAX_DRAWN)
    pictures.set("network", { ...captioned(drawChain(run, { theme, inches })), title: "Network" });
  else printNotes([`A network of more than ${MAX_DRAWN} nodes is drawn only by --draw.`]);
  if (locations) pictures.set("map", captioned(mapChain(run, locations, { theme, inches })));
  for (const name of names) {
    const plot = plotRun(runs, name, { theme, inches, from });
    pictures.set(name, captioned(plot, COMPARING.includes(name) ? "" : best));
  }
  return pictures;
}

export function reportedPictures(subject: Subject, flags: BullwhipFlags): Picture[] {
  const pictures = picturesOf(REPORTED, subject, {
    ...flags,
    theme: flags.theme ?? "minimal",
    inches: 9.5,
  });
  return [...pictures].map(([name, picture]) =>
    name === "map" ? { ...picture, title: "Map" } : picture,
  );
}

/** All are rendered before any is written, so that a failure leaves no half of a set. */
export async function writeFigures(
  folder: string,
  subject: Subject,
  flags: BullwhipFlags,
): Promise<void> {
  const format = flags.format ?? "svg";
  const files = new Map<string, string | Buffer>();
  for (const [name, picture] of picturesOf(plotNames, subject, flags))
    files.set(join(folder, `${name}.${format}`), await render(picture, format, flags));
  makeFolder(folder, "figures");
  for (const [path, content] of files) writeTextFile(path, "figure", content);
}

export async function writeDrawing(
  path: string,
  drawing: Drawing,
  flags: BullwhipFlags,
): Promise<void> {
  const { drawingToDot, drawingToTikz } = await import("@haggle/charts");
  const format = endingOf(path);
  const write = { dot: drawingToDot, tex: drawingToTikz }[format];
  writeTextFile(path, "drawing", await (write ? write(drawing) : render(drawing, format, flags)));
}

async function render(
  picture: Picture,
  format: string,
  { font }: BullwhipFlags,
): Promise<string | Buffer> {
  const svg = await svgOf(picture);
  if (format === "svg") return svg;
  const { svgToPdf, svgToPng } = await import("@haggle/charts/export");
  return Buffer.from(await (format === "png" ? svgToPng(svg) : svgToPdf(svg, { font })));
}
