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
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);

/** numpy marks its byte strings as ASCII whatever is in them, and h5wasm then takes a byte for a character. */
export function fromAscii(text: string): string {
  if (!/[^\p{ASCII}]/u.test(text)) return text;
  const characters = new TextDecoder("ascii").decode(ALL_BYTES);
  const byteOf = (each: string): number =>
    characters.includes(each) ? characters.indexOf(each) : each.charCodeAt(0);
  return decodeBytes(Uint8Array.from(text, byteOf));
}
