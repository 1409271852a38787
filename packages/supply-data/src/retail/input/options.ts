import { z } from "zod";
import { checker } from "../../shared/checks.js";

/** What happens to a value that differs from the stored one. */
export type ConflictMode = "raise" | "ignore" | "update";

/** What a column means to a writer. */
export type ColumnRole =
  "store" | "product" | "date" | "category" | "region" | "type" | "country" | "value";

/** How far a write has come. */
export interface LoadProgress {
  readonly phase: "reading" | "checking" | "writing";
  /** Read so far. */
  readonly rows: number;
  /** How much of the input that is, from 0 to 1. */
  readonly share: number;
}

/** What every writer of rows takes. */
export interface WriteOptions {
  /** Default `raise`. */
  readonly onConflict?: ConflictMode;
  /** The input's names for its columns, where they are not the usual ones. */
  readonly columns?: Readonly<Partial<Record<ColumnRole, string>>>;
  /** What to add when a row names one that is unknown. A new store or product brings its SKUs. */
  readonly create?: readonly ("stores" | "products" | "skus")[];
  readonly onProgress?: (progress: LoadProgress) => void;
}

/** What became of the rows. */
export interface WriteResult {
  readonly inserted: number;
  readonly updated: number;
  /** They were stored already, or came twice. */
  readonly unchanged: number;
  /** They differ from what is stored, which was kept. */
  readonly ignored: number;
  /** They had no value. */
  readonly blank: number;
}

export const NOTHING: WriteResult = { inserted: 0, updated: 0, unchanged: 0, ignored: 0, blank: 0 };

export const INPUT = "retail/input";
export const check = checker(INPUT);

/** With four bytes to a character, this still fits an index. */
export const MAX_NAME_LENGTH = 500;
/** PostgreSQL's text can hold neither NUL nor half of a surrogate pair. */
export const UNSTORABLE = /[\0\p{Cs}]/u;

export const textSchema = z
  .string()
  .refine((text) => !UNSTORABLE.test(text), "must be Unicode text without NUL");
export const nameSchema = z.string().transform(tidied).pipe(textSchema.min(1).max(MAX_NAME_LENGTH));
export const conflictSchema = z.enum(["raise", "ignore", "update"]).default("raise");

const column = z.string().optional();

export const writeSchema = z.strictObject({
  onConflict: conflictSchema,
  columns: z
    .strictObject({
      store: column,
      product: column,
      date: column,
      category: column,
      region: column,
      type: column,
      country: column,
      value: column,
    })
    .default({}),
  create: z.array(z.enum(["stores", "products", "skus"])).default([]),
  onProgress: z
    .custom<(progress: LoadProgress) => void>(
      (value) => typeof value === "function",
      "must be a function",
    )
    .optional(),
});

export type WriteSettings = z.output<typeof writeSchema>;

/** As a name in a file is read, so that one in code finds it. */
export function tidied(name: string): string {
  return /[\u00a0-\uffff]/.test(name)
    ? name.replaceAll("\u00a0", " ").normalize("NFC").trim()
    : name.trim();
}
