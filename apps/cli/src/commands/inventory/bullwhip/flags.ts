import { extname } from "node:path";
import type { ThemeName } from "@haggle/charts";
import type { MethodSpec } from "@haggle/inventory/bullwhip";
import { flagOf } from "../../../terminal/arguments.js";
import { requireFolder } from "../../../terminal/files.js";
import { misuse, type OutputFlags } from "../../../terminal/outcome.js";
import { parseReference } from "../../../terminal/settings.js";
import type { HistoryFlags } from "../../../terminal/table-flags.js";

export interface BullwhipFlags extends HistoryFlags, OutputFlags {
  readonly demand?: string;
  readonly dataset?: string;
  readonly policies?: readonly string[];
  readonly forecasters?: readonly string[];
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
  readonly objective?: "cost" | "bullwhip" | "weighted";
  readonly gridPoints?: number;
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
  ["gridPoints", ["tune"]],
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
      throw misuse(`${flagOf(flag)} needs ${others.map(flagOf).join(" or ")}.`);
  }
  if (flags.tune === "base-stock" && (flags.objective ?? flags.gridPoints) !== undefined)
    throw misuse(
      "--tune base-stock is solved exactly, so it takes no --objective or --grid-points.",
    );
  if (flags.inches !== undefined && !(flags.inches >= 2 && flags.inches <= 50))
    throw misuse(`--inches must be from 2 to 50, got ${flags.inches}.`);
  for (const flag of ["out", "draw"] as const) {
    const path = flags[flag];
    if (path !== undefined && !ENDINGS[flag].includes(endingOf(path)))
      throw misuse(
        `--${flag} needs a file that ends in .${ENDINGS[flag].join(", .")}, got ${path}.`,
      );
  }
  if (flags.figures !== undefined) requireFolder(flags.figures, "figures");
}

export function parseMethod(text: string): MethodSpec {
  const { name, settings } = parseReference(text);
  return { ...settings, type: name };
}
