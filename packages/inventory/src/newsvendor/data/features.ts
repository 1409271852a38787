import { HaggleError, show } from "@haggle/core";
import type { DataTable } from "@haggle/tables";
import { z } from "zod";
import { check } from "../../shared/fields.js";

/** How one number is read from a table's row. It is plain data, to be stored beside an agent. */
export type Feature =
  | { readonly column: string; readonly as: "number" | "boolean" | "weekday" | "month" }
  /** 1 where the column holds this text, in any letter case, and else 0. */
  | { readonly column: string; readonly as: "category"; readonly value: string };

const MAX_CATEGORIES = 100;

const featuresSchema = z.array(
  z.discriminatedUnion("as", [
    z.strictObject({ column: z.string(), as: z.enum(["number", "boolean", "weekday", "month"]) }),
    z.strictObject({ column: z.string(), as: z.literal("category"), value: z.string() }),
  ]),
);

/** Numbers and truth values stand for themselves, dates give weekday and month, and text categories. */
export function featuresOf(table: DataTable, columns: readonly string[]): Feature[] {
  return columns.flatMap((name): Feature[] => {
    const kind = table.kindOf(name);
    const column = table.find(name) ?? name;
    if (kind === "empty") {
      const message = `${table.source}: column ${show(column)} is empty, so it cannot be a feature.`;
      throw new HaggleError("inventory/input", message);
    }
    if (kind === "number" || kind === "boolean") return [{ column, as: kind }];
    if (kind === "date") return (["weekday", "month"] as const).map((as) => ({ column, as }));
    const values = [...new Set(categoriesOf(table, column))].sort();
    if (values.length <= MAX_CATEGORIES)
      return values.map((value) => ({ column, as: "category", value }));
    throw new HaggleError(
      "inventory/input",
      `${table.source}: column ${show(column)} has ${values.length} different texts, and a feature can have ${MAX_CATEGORIES}. Leave it out of the features.`,
    );
  });
}

/** The features of each of a table's rows. */
export function featureRows(table: DataTable, features: readonly Feature[]): number[][] {
  const texts = new Map<string, string[]>();
  const columns = check(featuresSchema, features, "features").map((feature): number[] => {
    const { column } = feature;
    const days = (): Date[] => table.dates(column).map((date) => new Date(date.slice(0, 10)));
    switch (feature.as) {
      case "number":
        return table.numbers(column);
      case "boolean":
        return table.booleans(column).map(Number);
      case "weekday":
        // Monday first, so that one split sets the weekend apart.
        return days().map((day) => day.getUTCDay() || 7);
      case "month":
        return days().map((day) => day.getUTCMonth() + 1);
      default: {
        const cells = texts.get(column) ?? categoriesOf(table, column);
        texts.set(column, cells);
        return cells.map((cell) => Number(cell === feature.value));
      }
    }
  });
  return Array.from({ length: table.rowCount }, (_, row) => columns.map((values) => values[row]));
}

/** An empty cell is a category of its own, as where only holidays are named. */
function categoriesOf(table: DataTable, column: string): string[] {
  return table.texts(column, { blank: "" }).map((text) => text.toLowerCase());
}
