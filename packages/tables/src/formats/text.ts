import { countLines, decodeText, HaggleError, isHaggleError, sniffEncoding } from "@haggle/core";
import { LIMITS, type Settings, tooLarge } from "../reading/options.js";

/** Small enough for a batch's rows to die young, which spares the garbage collector. */
const BLOCK_BYTES = 2 ** 17;
const [LF, CR] = [10, 13];
/** Read as Windows-1252: UTF-8's accents, or the long runs that other scripts' code pages give. */
const GARBLED = /[ÂÃ][\u00a0-\u00bf]|[\u0080-\uffff]{4}/;

/** Decodes a file whole or in blocks, and refuses a code page that it would have to guess. */
export class Decoder {
  readonly notes: string[] = [];
  readonly #source: string;
  #encoding: string | undefined;
  #guessed = false;
  #line = 1;

  constructor({ source, encoding }: Settings) {
    this.#source = source;
    this.#encoding = encoding?.toLowerCase();
  }

  decode(bytes: Uint8Array): string {
    const encoding = this.#encoding ?? sniffEncoding(bytes);
    const text = this.#decodeAs(bytes, encoding);
    // Plain ASCII leaves the question open for the next block.
    if (!this.#encoding && (encoding !== "utf-8" || text.length !== bytes.length)) {
      if (encoding !== "utf-8" || bytes.some((byte) => byte > 127)) this.#encoding = encoding;
      this.#guessed = encoding === "windows-1252";
      if (this.#guessed)
        this.notes.push(`${this.#source} is not Unicode, so it was read as Windows-1252.`);
    }
    const garbled = this.#guessed ? text.search(GARBLED) : -1;
    if (garbled >= 0) {
      throw new HaggleError(
        "table/encoding",
        `${this.#source}, line ${this.#line + countLines(text.slice(0, garbled))}: the text is neither all UTF-8 nor Windows-1252. Save it as UTF-8, or set the encoding, as in "shift_jis" or "windows-1251".`,
      );
    }
    this.#line += countLines(text);
    return text;
  }

  /** The text in blocks, each of which ends with a line. */
  async *blocks(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<string> {
    let pending: Uint8Array[] = [];
    let [size, due] = [0, BLOCK_BYTES];
    for await (const chunk of cutUp(chunks)) {
      pending.push(chunk);
      size += chunk.length;
      if (size < due) continue;
      const bytes = joined(pending);
      const end = this.#lastLineEnd(bytes);
      if (size - end > 4 * LIMITS.rowLength) throw tooLarge(this.#source, "rowLength");
      if (end > 0) yield this.decode(bytes.subarray(0, end));
      pending = [bytes.subarray(end)];
      size -= end;
      // A long line is searched again only when it has doubled.
      due = Math.min(2 * size, 4 * LIMITS.rowLength) + BLOCK_BYTES;
    }
    yield this.decode(joined(pending));
  }

  #lastLineEnd(bytes: Uint8Array): number {
    const encoding = this.#encoding ?? sniffEncoding(bytes.subarray(0, 4096));
    const width = Number(/^utf-(16|32)/.exec(encoding)?.[1] ?? 8) / 8;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const little = !encoding.endsWith("be");
    const unitAt = (place: number): number =>
      width === 1 ? bytes[place] : view[width === 2 ? "getUint16" : "getUint32"](place, little);
    // The last unit is passed over, because a CR there may be half of a CRLF.
    for (
      let place = bytes.length - (bytes.length % width) - 2 * width;
      place >= 0;
      place -= width
    ) {
      const unit = unitAt(place);
      if (unit === LF || (unit === CR && ![LF, CR].includes(unitAt(place + width))))
        return place + width;
    }
    return 0;
  }

  #decodeAs(bytes: Uint8Array, encoding: string): string {
    try {
      return decodeText(bytes, encoding);
    } catch (cause) {
      if (!isHaggleError(cause)) throw cause;
      throw new HaggleError("table/encoding", `${this.#source}: ${cause.message}`, { cause });
    }
  }
}

async function* cutUp(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks)
    for (let start = 0; start < chunk.length; start += BLOCK_BYTES)
      yield chunk.subarray(start, start + BLOCK_BYTES);
}

export function joined(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let size = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, size);
    size += chunk.length;
  }
  return bytes;
}

/** Blanks the code fence that comes along with text copied from a README or a chat. */
export function unfenced(text: string): string {
  if (!/^\s*```/.test(text.slice(0, 100))) return text;
  const body = text.replace(/```.*/, "").trimEnd();
  return body.endsWith("```") ? body.slice(0, -3) : body;
}
