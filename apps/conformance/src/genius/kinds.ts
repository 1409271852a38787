import { dirname, join } from "node:path";
import { analyze, ExpDiscountedUFun, type UFun } from "@haggle/preferences";
import { readGeniusFolder } from "@haggle/preferences/genius";
import type { CaseContext, Runner } from "../kind.js";

interface Input {
  readonly path: string;
  readonly outcomes: readonly (readonly unknown[])[];
  readonly paretoProfiles?: readonly string[];
}

function runScenario({ path, outcomes, paretoProfiles }: Input, { file }: CaseContext): unknown {
  const folder = join(dirname(file), path);
  const { outcomeSpace, parties, files } = readGeniusFolder(folder);
  const raw = readGeniusFolder(folder, { raw: true });
  const utilities = (ufun: UFun): number[] =>
    outcomes.map((values) => ufun.evaluate(outcomeSpace.fromValues(values)));
  const chosen = paretoProfiles?.map((name) => parties[files.profiles.indexOf(name)].ufun);
  return {
    domainFile: files.domain,
    issues: outcomeSpace.issues.map((issue) => ({ ...issue, type: issue.kind })),
    cardinality: outcomeSpace.cardinality,
    profiles: parties.map(({ ufun }, place) => ({
      file: files.profiles[place],
      reservedValue: ufun.reservedValue,
      discount: ufun instanceof ExpDiscountedUFun ? ufun.discount : 1,
      utilities: utilities(ufun),
      rawUtilities: utilities(raw.parties[place].ufun),
    })),
    paretoSize: chosen && analyze(chosen).frontier.length,
    paretoSizeIgnoringReserved:
      chosen && analyze(chosen.map((ufun) => ufun.withReservedValue(-Infinity))).frontier.length,
  };
}

export const geniusKinds: Readonly<Record<string, Runner>> = { "genius.scenario": runScenario };
