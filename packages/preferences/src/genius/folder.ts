import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { HaggleError, isHaggleError } from "@haggle/core";
import type { NegotiationScenario } from "../scenario.js";
import { parseGeniusDomain } from "./read-domain.js";
import { parseGeniusProfile, type ReadingOption } from "./read-profile.js";
import { formatGenius } from "./write.js";
import { MAX_BYTES, MAX_MEGABYTES, refuse, rootName, xmlText } from "./xml.js";

/** A scenario from a folder. Each party has the name of its profile's file, without `.xml`. */
export interface GeniusScenario extends NegotiationScenario {
  readonly files: {
    readonly domain: string;
    readonly profiles: readonly string[];
    /** The `.xml` files that are neither, such as `pareto.xml`. */
    readonly skipped: readonly string[];
  };
}

const MAX_FILES = 1_000;
const MAX_FOLDER_MEGABYTES = 128;

/** Reads a folder with one domain and its profiles, in the order of their file names. */
export function readGeniusFolder(folder: string, { raw }: ReadingOption = {}): GeniusScenario {
  const files = onDisk("read", folder, () => xmlFilesIn(folder)).map(({ name, source }) => {
    const text = xmlText(
      onDisk("read", source, () => readFileSync(source)),
      source,
    );
    return { name, source, text, root: rootName(text) };
  });
  const domains = files.filter(({ root }) => root === "negotiation_template");
  const profiles = files.filter(({ root }) => root === "utility_space");
  const names = (some: typeof files): string[] => some.map(({ name }) => name);
  if (domains.length === 0)
    refuse(
      folder,
      "there is no domain here: no .xml file has the root element <negotiation_template>",
    );
  if (domains.length > 1)
    refuse(
      folder,
      `there are several domains here (${names(domains).join(", ")}). Give each its own folder`,
    );

  const domain = parseGeniusDomain(domains[0].text, domains[0]);
  return {
    name: basename(resolve(folder)),
    outcomeSpace: domain.outcomeSpace,
    parties: profiles.map(({ name, source, text }) => ({
      name: name.slice(0, -".xml".length),
      ufun: parseGeniusProfile(text, domain, { source, raw }),
    })),
    files: {
      domain: domains[0].name,
      profiles: names(profiles),
      skipped: names(files.filter((file) => file !== domains[0] && !profiles.includes(file))),
    },
  };
}

function xmlFilesIn(folder: string): { name: string; source: string }[] {
  const names = readdirSync(folder).filter((name) => /^[^.].*\.xml$/is.test(name));
  if (names.length > MAX_FILES)
    refuse(folder, `it has ${names.length} .xml files, and the limit is ${MAX_FILES}`);
  const files = names
    .sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
    .map((name) => ({ name, source: join(folder, name), stats: statSync(join(folder, name)) }))
    .filter(({ stats }) => stats.isFile());
  const large = files.find(({ stats }) => stats.size > MAX_BYTES);
  if (large) refuse(large.source, `it is over the limit of ${MAX_MEGABYTES} MB`);
  if (files.reduce((sum, { stats }) => sum + stats.size, 0) > MAX_FOLDER_MEGABYTES * 2 ** 20) {
    refuse(folder, `its .xml files are over the limit of ${MAX_FOLDER_MEGABYTES} MB in all`);
  }
  return files;
}

/** Writes a scenario as a new folder, whole or not at all. A folder with anything in it is left alone. */
export function writeGeniusFolder<Outcome extends object>(
  scenario: NegotiationScenario<Outcome>,
  folder: string,
): void {
  const { domain, profiles } = formatGenius(scenario);
  const names = fileNames(scenario.parties.map((party) => party.name));
  requireReadable(folder, [domain, ...profiles]);
  onDisk("write", folder, () => {
    const parent = dirname(resolve(folder));
    mkdirSync(parent, { recursive: true });
    const scratch = mkdtempSync(join(parent, ".haggle-"));
    try {
      const draft = join(scratch, "draft");
      mkdirSync(draft);
      writeFileSync(join(draft, "domain.xml"), domain);
      for (const [place, profile] of profiles.entries())
        writeFileSync(join(draft, names[place]), profile);
      renameSync(draft, folder);
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  });
}

function requireReadable(folder: string, texts: readonly string[]): void {
  const sizes = texts.map((text) => Buffer.byteLength(text));
  const total = sizes.reduce((sum, size) => sum + size);
  const isSmall = sizes.every((size) => size <= MAX_BYTES) && sizes.length <= MAX_FILES;
  if (isSmall && total <= MAX_FOLDER_MEGABYTES * 2 ** 20) return;
  throw new HaggleError(
    "file/write",
    `Cannot write ${folder}: it would be over the limit of ${MAX_FILES} files, ${MAX_MEGABYTES} MB each and ${MAX_FOLDER_MEGABYTES} MB in all. Save the scenario as JSON.`,
  );
}

/** Readers take the profiles in name order, so they are numbered unless they are in it already. */
function fileNames(parties: readonly string[]): string[] {
  const names = parties.map(
    (party) => `${party.replace(/[^\p{L}\p{N}_ -]/gu, "_").slice(0, 50) || "_"}.xml`,
  );
  const distinct =
    new Set(["domain.xml", ...names.map((name) => name.toLowerCase())]).size === names.length + 1;
  const ordered = names.every(
    (name, place) =>
      place === 0 || Buffer.compare(Buffer.from(names[place - 1]), Buffer.from(name)) < 0,
  );
  const digits = String(names.length).length;
  return distinct && ordered
    ? names
    : names.map((name, place) => `${String(place + 1).padStart(digits, "0")}-${name}`);
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "it is not a folder",
  ENOTEMPTY: "it already has files in it. Name a new folder",
  EACCES: "permission was denied",
  ENOSPC: "the disk is full",
};

function onDisk<T>(verb: "read" | "write", path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (isHaggleError(cause)) throw cause;
    const { code = "", message } = cause as NodeJS.ErrnoException;
    throw new HaggleError(`file/${verb}`, `Cannot ${verb} ${path}: ${REASONS[code] ?? message}.`, {
      cause,
    });
  }
}
