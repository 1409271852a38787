import type { Chart, Drawing, GeoMap } from "@haggle/charts";
import { HaggleError, isHaggleError, printable } from "@haggle/core";
import type { Block, PageSection } from "@haggle/report/page";
import { writeTextFile } from "./files.js";
import { printJson, printTable } from "./output.js";

export interface OutputFlags {
  readonly json?: boolean;
  readonly report?: string;
}

export type Picture = Chart | Drawing | GeoMap;

export interface Listing {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
}

/** A command's result, for the terminal, for `--json` and for `--report`. */
export interface Outcome {
  readonly title: string;
  readonly subtitle?: string;
  readonly facts?: readonly {
    readonly label: string;
    readonly value: string;
    readonly note?: string;
  }[];
  readonly tables: readonly Listing[];
  /** Made only for a report. Each gets a section under its title. */
  readonly charts: () => readonly Picture[];
  /** Tables that go only into the report, after the others. */
  readonly appendices?: readonly Listing[];
  readonly json: unknown;
}

const FIGURES = /^-?[\d.,]+(%| to -?[\d.,]+)$/;
const SHOWN_ROWS = 60;
const REPORTED_ROWS = 1000;

export async function present(outcome: Outcome, { json, report }: OutputFlags): Promise<void> {
  if (report !== undefined) writeTextFile(report, "report", await htmlOf(outcome));
  if (json) return printJson(outcome.json);

  const { title, subtitle, facts = [], tables } = outcome;
  console.log(printable(subtitle ? `${title}: ${subtitle}` : title));
  if (facts.length > 0) console.log();
  for (const { label, value, note } of facts)
    console.log(printable(`${label}: ${value}${note ? ` (${note})` : ""}`));
  for (const { columns, rows } of tables.filter(({ rows }) => rows.length > 0)) {
    console.log();
    printTable(
      formatted(rows.slice(0, SHOWN_ROWS)),
      columns.map((title, place) => ({
        title: printable(title),
        cell: (row) => row[place],
        align: rows.some((row) => typeof row[place] === "number" || FIGURES.test(row[place]))
          ? "right"
          : undefined,
      })),
    );
    if (rows.length > SHOWN_ROWS) console.log(omitted(rows.length - SHOWN_ROWS));
  }
}

async function htmlOf(outcome: Outcome): Promise<string> {
  const { title, subtitle, facts, tables, charts, appendices = [] } = outcome;
  const { pageToHtml } = await import("@haggle/report/page");
  const listed = [...tables, ...appendices]
    .filter(({ rows }) => rows.length > 0)
    .map(({ title, columns, rows }) => {
      const blocks: Block[] = [
        { kind: "table", columns, rows: formatted(rows.slice(0, REPORTED_ROWS)) },
      ];
      if (rows.length > REPORTED_ROWS)
        blocks.push({ kind: "text", text: omitted(rows.length - REPORTED_ROWS) });
      return { title, blocks };
    });
  const pictures: PageSection[] = [];
  for (const picture of charts()) {
    const svg = await svgOf({ ...picture, title: "" });
    pictures.push({ title: picture.title, blocks: [{ kind: "svg", svg, label: picture.title }] });
  }
  return pageToHtml({
    title,
    subtitle,
    facts,
    sections: [...listed.slice(0, 1), ...pictures, ...listed.slice(1)],
  });
}

export async function svgOf(picture: Picture): Promise<string> {
  const { chartToSvg, drawingToSvg, mapToSvg } = await import("@haggle/charts");
  if ("panels" in picture) return chartToSvg(picture);
  return "places" in picture ? mapToSvg(picture) : drawingToSvg(picture);
}

function omitted(rows: number): string {
  return `... and ${figure(rows)} more, which --json has.`;
}

/** In a column with fractions, whole numbers get decimals too, so that the points line up. */
function formatted(rows: Listing["rows"]): string[][] {
  const texts = rows.map((row) =>
    row.map((cell) => (typeof cell === "number" ? figure(cell) : cell)),
  );
  const isNumber = (row: number, place: number): boolean => Number.isFinite(rows[row][place]);
  const fractional = texts[0].map((_, place) =>
    texts.some((cells, row) => isNumber(row, place) && cells[place].includes(".")),
  );
  return texts.map((cells, row) =>
    cells.map((text, place) =>
      fractional[place] && isNumber(row, place) && !text.includes(".") ? `${text}.00` : text,
    ),
  );
}

/** Whole numbers as they are, and others to two decimals, or to two digits if they are tiny. */
export function figure(value: number): string {
  if (Number.isNaN(value)) return "";
  if (!Number.isFinite(value)) return "unlimited";
  const rounded = Number(value.toFixed(9)) + 0;
  if (Number.isInteger(rounded)) return rounded.toLocaleString("en-US");
  const digits =
    Math.abs(rounded) < 0.01
      ? { maximumSignificantDigits: 2 }
      : { minimumFractionDigits: 2, maximumFractionDigits: 2 };
  return rounded.toLocaleString("en-US", digits);
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

/** Runs `work`, and has its errors name flags in place of the options that they stand for. */
export function inFlagTerms<Result>(
  flags: Readonly<Record<string, string>>,
  work: () => Result,
): Result {
  try {
    return work();
  } catch (error) {
    if (!isHaggleError(error)) throw error;
    const names = new RegExp(`\\b(${Object.keys(flags).join("|")})\\b`, "g");
    throw new HaggleError(
      error.code,
      error.message.replace(names, (name) => flags[name]),
    );
  }
}

export function misuse(message: string): HaggleError {
  return new HaggleError("command/flags", message);
}
