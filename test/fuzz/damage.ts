// Ways to damage a sound file, and the one thing that every reader promises of the result.
import fc from "fast-check";

/** Multiplies the number of cases, for a longer search. `FC_SEED` picks other cases. */
const EFFORT = Number(process.env.FC_EFFORT ?? 1);

/** Gives `undefined` for a `HaggleError`, and throws any other. */
export async function unlessRefused(work) {
  try {
    return await work();
  } catch (error) {
    if (error?.name !== "HaggleError") throw error;
    return undefined;
  }
}

/** Asserts that `work` ends in a result or a `HaggleError`, whatever it is given. */
export function survives(inputs, work, runs) {
  const property = fc.asyncProperty(inputs, async (input) => {
    await unlessRefused(() => work(input));
  });
  return fc.assert(property, { numRuns: Math.ceil(runs * EFFORT) });
}

const ODD_NUMBERS = [-1, 0, 0.5, 1, 2, 77, 2 ** 31, 2 ** 53, 1e-300, 1e300, -1e300];
const ODD_WORDS = ["", "__proto__", "constructor", "Infinity", "\0"];
const oddValue = fc.oneof(
  { arbitrary: fc.constantFrom(...ODD_NUMBERS), weight: 3 },
  fc.constantFrom(...ODD_WORDS, null, true, [], {}, { toString: 1 }, [[]]),
  fc.jsonValue({ maxDepth: 2 }),
);

function pathsIn(value, path = []) {
  if (typeof value !== "object" || value === null) return [path];
  return [path, ...Object.keys(value).flatMap((key) => pathsIn(value[key], [...path, key]))];
}

const at = (value, path) => path.reduce((parent, key) => parent?.[key], value);

/** Up to three edits: an entry is replaced, removed, or given the value of another. */
export function damagedJson(sound) {
  // By kind of place first, or the entries of long lists would get nearly all the edits.
  const kinds = new Map();
  for (const path of pathsIn(sound).slice(1)) {
    const kind = path.join().replace(/\d+/g, "");
    kinds.set(kind, [...(kinds.get(kind) ?? []), path]);
  }
  const lists = [...kinds.values()];
  const path = fc
    .tuple(fc.noBias(fc.nat(lists.length - 1)), fc.nat())
    .map(([kind, place]) => lists[kind][place % lists[kind].length]);
  const value = fc.oneof(
    { arbitrary: oddValue, weight: 3 },
    path.map((other) => at(sound, other)),
    fc.constant(undefined),
  );
  return fc.array(fc.tuple(path, value), { minLength: 1, maxLength: 3 }).map((edits) => {
    const damaged = structuredClone(sound);
    for (const [path, value] of edits) {
      const [parent, key] = [at(damaged, path.slice(0, -1)), path.at(-1)];
      if (Object(parent) !== parent) continue;
      if (value === undefined && Array.isArray(parent)) parent.splice(key, 1);
      else parent[key] = structuredClone(value);
    }
    return damaged;
  });
}

const SCRAPS = [
  ...`"',;|\t\n\r #-.:/\\[]{}<>&*=%€\0\uFEFF\uD800`,
  ...["1e999", "-1", "0", "99999999999", "1,5", "NA", "Total", "2024-02-30", "__proto__", "\n\n"],
];

/** Up to four edits: a stretch is cut, repeated, or replaced by a scrap or by the text's own words. */
export function damagedText(sound) {
  const scrap = fc.oneof(
    fc.constantFrom("", ...SCRAPS),
    fc.constantFrom(...sound.match(/[\w.]+|.+\n/g), ...(sound.match(/.+\n/g) ?? [])),
    fc.string({ unit: "binary", maxLength: 3 }),
  );
  const edit = fc.tuple(fc.noBias(fc.nat(sound.length)), fc.constantFrom(0, 0, 1, 2, 5, 40), scrap);
  return fc
    .array(edit, { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits.reduce(
        (text, [start, cut, put]) => text.slice(0, start) + put + text.slice(start + cut),
        sound,
      ),
    );
}

/** The same texts, with one of them damaged. */
export function damagedOne(texts) {
  const each = texts.map((text, place) => damagedText(text).map((it) => texts.with(place, it)));
  return fc.oneof(...each);
}

/** A few bytes are overwritten, and the end may be lost. */
export function damagedBytes(sound) {
  const place = fc.noBias(fc.nat(sound.length - 1));
  const edits = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 6 });
  return fc.tuple(edits, fc.option(place, { freq: 2, nil: undefined })).map(([edits, end]) => {
    const bytes = Uint8Array.from(sound);
    for (const [place, byte] of edits) bytes[place] = byte;
    return bytes.subarray(0, end);
  });
}

/** Text with no sound original. */
export const anyText = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(...SCRAPS, "a", "1"), maxLength: 40 }),
);
