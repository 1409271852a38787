import { statSync } from "node:fs";
import { dirname, parse } from "node:path";
import { didYouMean, HaggleError, printable, show } from "@haggle/core";
import { type NegotiationScenario, parseScenario } from "@haggle/preferences";
import { readGeniusFolder } from "@haggle/preferences/genius";
import { readJsonFile } from "../terminal/files.js";

/** The flags of the commands that read a negotiation scenario. */
export interface ScenarioFlags {
  /** Names, or numbers from 1. */
  readonly parties?: readonly string[];
  readonly raw?: boolean;
}

/** Reads a Genius folder or a JSON scenario with two or more parties, and keeps those asked for. */
export async function readNegotiationScenario(
  path: string,
  flags: ScenarioFlags,
): Promise<Required<NegotiationScenario>> {
  const { name = parse(path).name, outcomeSpace, parties: all } = await readAny(path, flags);
  const parties =
    flags.parties?.map((wanted) => {
      const party =
        all.find(({ name }) => name === wanted || `${name}.xml` === wanted) ??
        all[Number(wanted) - 1];
      if (party) return party;
      const names = all.map(({ name }) => name);
      throw new HaggleError(
        "scenario/party",
        `${path} has no party ${show(wanted)}.${didYouMean(wanted, names)} It has: ${names.join(", ")}.`,
      );
    }) ?? all;
  if (parties.length < 2) {
    const origin = flags.parties ? "--parties names" : `${path} has`;
    throw new HaggleError(
      "scenario/party",
      `A negotiation needs two or more parties, and ${origin} ${parties.length}.`,
    );
  }
  return { name, outcomeSpace, parties };
}

async function readAny(path: string, { raw }: ScenarioFlags): Promise<NegotiationScenario> {
  if (isFolder(path)) {
    const scenario = readGeniusFolder(path, { raw });
    const skipped = scenario.files.skipped.filter((name) => name !== "pareto.xml");
    if (skipped.length > 0)
      console.error(printable(`Skipped, as neither domain nor profile: ${skipped.join(", ")}`));
    return scenario;
  }
  if (/\.xml$/i.test(path))
    throw new HaggleError(
      "scenario/path",
      `A Genius scenario is a whole folder: name ${dirname(path)} rather than ${path}.`,
    );
  if (raw)
    throw new HaggleError("scenario/path", `--raw is for Genius folders, and ${path} is none.`);
  return parseScenario(await readJsonFile(path, "scenario"), { source: path });
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
