import { HaggleError } from "./error.js";

const SNIFFED_BYTES = 4096;
/** Long text is worked on in pieces, since an entry for each character or line would fill the heap. */
const PIECE = 2 ** 14;

/**
 * Decodes a file as people save it: UTF-8, or UTF-16 or UTF-32 of either byte order, with or
 * without a byte-order mark; failing those, Windows-1252. Every line end becomes `\n`.
 * Pass `encoding` (a WHATWG label) when the file declares one or the user knows it.
 */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  return withNewlines(decodeAs(bytes, encoding ?? sniffEncoding(bytes)).replace(/^\uFEFF+/, ""));
}

/** The number of `\n` in the text. */
export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

function withNewlines(text: string): string {
  if (!text.includes("\r")) return text;
  const pieces: string[] = [];
  for (let [start, end] = [0, 0]; start < text.length; start = end) {
    end = start + PIECE;
    while (text[end - 1] === "\r") end++;
    pieces.push(text.slice(start, end).replace(/\r+\n?/g, asNewlines));
  }
  return pieces.join("");
}

function asNewlines(ends: string): string {
  return ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length);
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (/^utf-32[lb]e$/.test(encoding)) return decodeUtf32(bytes, encoding === "utf-32le");
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    if (decoder.encoding === "utf-8") return decoder.decode(bytes);
    // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1, and loses € and curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    throw unreadable(encoding, cause);
  }
}

/** The encoding that `decodeText` takes these bytes to be in. */
export function sniffEncoding(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if (a === 0 && b === 0 && bytes.length % 4 === 0) return "utf-32be";
  if (c === 0 && d === 0 && bytes.length % 4 === 0) return "utf-32le";
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";

  // Without a mark, UTF-16 shows in the zero half of each ASCII character.
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const firstZero = start.indexOf(0);
  const isWide = firstZero >= 0 && bytes.length % 2 === 0 && !hasNarrowLines(start);
  if (isWide) return firstZero % 2 ? "utf-16le" : "utf-16be";
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return "utf-8";
  } catch {
    return "windows-1252";
  }
}

/** In UTF-16 a line end has a zero beside it. If few have, the zeros are strays in 8-bit text. */
function hasNarrowLines(bytes: Uint8Array): boolean {
  const ends = [...bytes.keys()].filter((place) => bytes[place] === 10);
  const wide = ends.filter((place) => bytes[place - 1] === 0 || bytes[place + 1] === 0);
  return (
    2 * wide.length < ends.length && 10 * bytes.filter((byte) => byte === 0).length < bytes.length
  );
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  try {
    const pieces: string[] = [];
    const points: number[] = [];
    for (let at = 0; at < bytes.length; at += 4) {
      points.push(view.getUint32(at, littleEndian));
      if (points.length === PIECE) pieces.push(String.fromCodePoint(...points.splice(0)));
    }
    return pieces.join("") + String.fromCodePoint(...points);
  } catch (cause) {
    throw unreadable("utf-32", cause);
  }
}

function unreadable(encoding: string, cause: unknown): HaggleError {
  const message = `The file cannot be read as ${encoding} text. Save it as UTF-8.`;
  return new HaggleError("text/encoding", message, { cause });
}
