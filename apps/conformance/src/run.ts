import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { decodeText, HaggleError } from "@haggle/core";
import { z } from "zod";
import { bullwhipKinds } from "./bullwhip/kinds.js";
import { firstDifference, reviveNumbers } from "./compare.js";
import { flowKinds } from "./flows/kinds.js";
import { geniusKinds } from "./genius/kinds.js";
import { inventoryKinds } from "./inventory/kinds.js";
import type { Runner } from "./kind.js";
import { mechanismKinds } from "./mechanisms/kinds.js";
import { oneShotKinds } from "./oneshot/kinds.js";
import { preferenceKinds } from "./preferences/kinds.js";
import { queueingKinds } from "./queueing/kinds.js";
import { scml2019Kinds } from "./scml2019/kinds.js";
import { scml2020Kinds } from "./scml2020/kinds.js";
import { simoptKinds } from "./simopt/kinds.js";

const KINDS: ReadonlyMap<string, Runner> = new Map(
  Object.entries({
    ...oneShotKinds,
    ...scml2020Kinds,
    ...preferenceKinds,
    ...mechanismKinds,
    ...geniusKinds,
    ...scml2019Kinds,
    ...inventoryKinds,
    ...bullwhipKinds,
    ...simoptKinds,
    ...queueingKinds,
    ...flowKinds,
  }),
);

const fileSchema = z.object({
  kind: z.string(),
  source: z.string(),
  tolerance: z.object({ abs: z.number(), rel: z.number() }),
  cases: z
    .array(z.object({ name: z.string(), input: z.unknown(), expected: z.looseObject({}) }))
    .min(1),
});

export interface CaseResult {
  readonly file: string;
  readonly name: string;
  /** Why it failed, or `undefined` if it passed. */
  readonly failure: string | undefined;
}

/** The JSON files at or under these paths. */
export function findCaseFiles(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new HaggleError("conformance/path", `${path} does not exist.`);
    if (stats.isFile()) return [path];
    const names = readdirSync(path, { recursive: true, encoding: "utf8" });
    return names
      .filter((name) => name.endsWith(".json"))
      .sort()
      .map((name) => join(path, name));
  });
}

/** Runs every case in a file. A file that cannot be read, or is of an unknown kind, fails. */
export async function runCaseFile(file: string): Promise<CaseResult[]> {
  let parsed: z.output<typeof fileSchema>;
  try {
    parsed = fileSchema.parse(JSON.parse(decodeText(readFileSync(file)), reviveNumbers));
  } catch (error) {
    const reason = error instanceof z.ZodError ? z.prettifyError(error) : String(error);
    return [{ file, name: "(file)", failure: `not a case file: ${reason}` }];
  }
  const { kind, source, tolerance, cases } = parsed;
  const runner = KINDS.get(kind);
  const run = async ({ name, input, expected }: (typeof cases)[number]): Promise<CaseResult> => {
    if (!runner) return { file, name, failure: `unknown kind "${kind}"` };
    try {
      const got = await runner(input as never, {
        file,
        source,
        sampleSize: largestSample(expected),
      });
      return { file, name, failure: firstDifference(got, expected, tolerance) };
    } catch (error) {
      return { file, name, failure: `threw ${error}` };
    }
  };
  const results: CaseResult[] = [];
  for (const each of cases) results.push(await run(each));
  return results;
}

function largestSample(expected: unknown): number {
  if (typeof expected !== "object" || expected === null) return 0;
  if (("se" in expected || "standardError" in expected) && "n" in expected)
    return Number(expected.n);
  return Object.values(expected).reduce(
    (most: number, field) => Math.max(most, largestSample(field)),
    0,
  );
}
