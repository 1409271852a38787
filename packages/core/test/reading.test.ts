import {
  decodeText,
  didYouMean,
  HaggleError,
  parseJson,
  printable,
  show,
  validate,
} from "@haggle/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";

describe("decodeText", () => {
  const text = '{"name": "Müller €"}\nend';
  const utf32 = (source) => Buffer.from(Uint32Array.from(source, (c) => c.codePointAt(0)).buffer);

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["CRLF", Buffer.from(text.replace("\n", "\r\n"))],
    ["CR", Buffer.from(text.replace("\n", "\r"))],
    ["UTF-16LE", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16LE with no mark", Buffer.from(text, "utf16le")],
    ["UTF-16BE", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["UTF-16BE with no mark", Buffer.from(text, "utf16le").swap16()],
    ["UTF-32LE", utf32(`\uFEFF${text}`)],
    ["UTF-32BE", utf32(text).swap32()],
    ["Windows-1252", Buffer.from(text.replace("€", "\x80"), "latin1")],
  ])("reads %s", (_, bytes) => {
    expect(decodeText(bytes)).toBe(text);
  });

  test("takes a declared encoding", () => {
    expect(decodeText(Uint8Array.of(0x93, 0xfa, 0x96, 0x7b), "shift_jis")).toBe("日本");
  });

  test("gives text or a HaggleError for any bytes", () => {
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => {
        try {
          return typeof decodeText(bytes) === "string";
        } catch (error) {
          return error instanceof HaggleError;
        }
      }),
      { numRuns: 2000 },
    );
  });
});

describe("parseJson", () => {
  test("allows comments and trailing commas", () => {
    expect(parseJson('// mine\n{ "a": [1, 2,], /* b */ }', "f")).toEqual({ a: [1, 2] });
  });

  test.each([
    ['{\n  "a": 1\n  "b": 2\n}', "f.json is not valid JSON: comma expected at line 3, column 3"],
    [" ", "it is empty"],
    ["[".repeat(200_000), "limit of 128 levels of nesting"],
  ])("says what is wrong (%#)", (text, message) => {
    expect(() => parseJson(text, "f.json")).toThrow(message);
  });
});

describe("validate", () => {
  const schema = z.strictObject({
    colour: z.enum(["green", "purple"]),
    parts: z.array(z.strictObject({ size: z.int().min(1) })).default([]),
  });

  test.each([
    [{}, "Invalid thing: colour is missing."],
    [{ color: "green" }, 'unknown entry "color". Did you mean "colour"?'],
    [{ colour: "gren" }, 'colour must be "green" or "purple", got "gren". Did you mean "green"?'],
    [{ colour: "green", parts: [{ size: 0 }] }, "parts[0].size must be at least 1, got 0."],
    [{ colour: "green", parts: [{ size: 1.5 }] }, "parts[0].size must be a whole number, got 1.5."],
    [
      { colour: "green", parts: [{ sise: 1 }] },
      'unknown entry "parts[0].sise". Did you mean "size"?',
    ],
    [3, "it must be an object, got 3."],
  ])("%j", (value, message) => {
    expect(() => validate(schema, value, { code: "c", subject: "thing" })).toThrow(message);
  });
});

test("didYouMean suggests only what is near", () => {
  expect(didYouMean("Rand_Dist", ["random", "rand-dist"])).toBe(' Did you mean "rand-dist"?');
  expect(didYouMean("zebra", ["random", "rand-dist"])).toBe("");
});

test("show is brief, whatever it is given", () => {
  const loop = { name: "x".repeat(500) };
  loop.self = loop;
  expect(show(loop)).toHaveLength(80);
  expect(show(new Map([["a", [1, Number.NaN]]]))).toBe("Map { a: [1, NaN] }");
  fc.assert(
    fc.property(
      fc.anything({ withMap: true, withNullPrototype: true }),
      (value) => show(value).length <= 80,
    ),
  );
});

test("printable spells out terminal controls", () => {
  expect(printable("a\u001b[2Jb\né")).toBe("a\\u001b[2Jb\\né");
});
