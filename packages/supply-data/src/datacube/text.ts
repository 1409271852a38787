import { decodeText, sniffEncoding } from "@haggle/core";

/** Decodes a byte string, as UTF-8 or else Windows-1252. Text passes through. */
export function decodeBytes(value: string | Uint8Array): string;
/** The same for each of a list. */
export function decodeBytes(values: readonly (string | Uint8Array)[]): string[];
export function decodeBytes(
  value: string | Uint8Array | readonly (string | Uint8Array)[],
): string | string[] {
  if (typeof value === "string") return value;
  if (!(value instanceof Uint8Array)) return value.map((each) => decodeBytes(each));
  // Strings of a fixed length are padded with zeros.
  const bytes = value.subarray(0, value.findLastIndex((byte) => byte !== 0) + 1);
  return decodeText(bytes, sniffEncoding(bytes) === "windows-1252" ? "windows-1252" : "utf-8");
}
