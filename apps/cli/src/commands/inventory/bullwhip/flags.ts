import { extname } from "node:path";
import type { ThemeName } from "@haggle/charts";
import { show } from "@haggle/core";
import type { MethodSpec } from "@haggle/inventory/bullwhip";
import { requireFolder, requireWritable } from "../../../terminal/files.js";
import { misuse, type OutputFlags } from "../output.js";
import type { HistoryFlags } from "../table-flags.js";

export interface BullwhipFlags extends HistoryFlags, OutputFlags {
  readonly demand?: string;
  readonly dataset?: string;
  readonly policy?: readonly string[];
  readonly forecaster?: readonly string[];
  readonly cost?: string;
  readonly metrics?: readonly string[];
  readonly periods?: number;
  readonly paths?: number;
  readonly seed?: number;
  readonly rankBy?: "cost" | "bullwhip" | "fill-rate";
  readonly graph?: boolean;
  readonly out?: string;
  readonly trace?: string;
  readonly tune?: "service-levels" | "smoothing" | "base-stock";
  readonly objective?: "total_cost" | "bullwhip" | "weighted";
  readonly grid?: number;
  readonly save?: string;
  readonly facilities?: string;
  readonly figures?: string;
  readonly format?: "svg" | "png" | "pdf";
  readonly draw?: string;
  readonly locations?: string;
  readonly theme?: ThemeName;
  readonly inches?: number;
  readonly from?: number;
  readonly font?: string;
}

type Flag = keyof BullwhipFlags;

const PICTURES: readonly Flag[] = ["figures", "draw", "report"];
/** Flags that would do nothing without one of some others. */
const NEEDS: readonly (readonly [Flag, readonly Flag[]])[] = [
  ["dataset", ["demand"]],
  ["objective", ["tune"]],
  ["grid", ["tune"]],
  ["format", ["figures"]],
  ["locations", ["figures", "report"]],
  ["from", ["figures", "report"]],
  ["theme", PICTURES],
  ["inches", ["figures", "draw"]],
  ["font", ["figures", "draw"]],
];
const ENDINGS = { out: ["csv", "md", "tex"], draw: ["svg", "png", "pdf", "dot", "tex"] };

export const endingOf = (path: string): string => extname(path).slice(1).toLowerCase();

/** Refuses, before any work, what could otherwise fail only after it. */
export function checkFlags(flags: BullwhipFlags): void {
  for (const [flag, others] of NEEDS) {
    if (flags[flag] !== undefined && others.every((other) => flags[other] === undefined))
      throw misuse(`--${flag} needs ${others.map((other) => `--${other}`).join(" or ")}.`);
  }
  if (flags.tune === "base-stock" && (flags.objective ?? flags.grid) !== undefined)
    throw misuse("--tune base-stock is solved exactly, so it takes no --objective or --grid.");
  if (flags.inches !== undefined && !(flags.inches >= 2 && flags.inches <= 50))
    throw misuse(`--inches must be from 2 to 50, got ${flags.inches}.`);
  for (const flag of ["out", "draw"] as const) {
    const path = flags[flag];
    if (path !== undefined && !ENDINGS[flag].includes(endingOf(path)))
      throw misuse(
        `--${flag} needs a file that ends in .${ENDINGS[flag].join(", .")}, got ${path}.`,
      );
  }
  const files = {
    table: flags.out,
    trace: flags.trace,
    network: flags.save,
    drawing: flags.draw,
    report: flags.report,
  };
  for (const [noun, path] of Object.entries(files))
    if (path !== undefined) requireWritable(path, noun);
  if (flags.figures !== undefined) requireFolder(flags.figures, "figures");
}

/** `name` or `name:key=value,key=value`, where a value is JSON or else text. */
export function parseMethod(text: string): MethodSpec {
  const [, type = text, list] = /^([^:]*):(.*)$/s.exec(text) ?? [];
  // A comma inside a value, as in arCoeffs=[0.5,0.2], does not start the next setting.
  const settings = (list?.split(/,(?=\s*[A-Za-z]\w*\s*=)/) ?? []).map((setting) => {
    const [, key, value] = /^\s*(\w+)\s*=(.+)$/s.exec(setting) ?? [];
    if (key === undefined)
      throw misuse(`Cannot read ${show(text)}. Write it as name:key=value,key=value.`);
    return [key, typed(value.trim())];
  });
  return { ...Object.fromEntries(settings), type };
}

function typed(text: string): unknown {
  try {
    return JSON.parse(text.replace(/(?<!\d)\.(?=\d)/g, "0."));
  } catch {
    return text;
  }
}
