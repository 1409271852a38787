import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { decodeText } from "@haggle/core";
import { readFileBytes } from "@haggle/core/internal/files";
import { digest } from "./digest.js";
import { MAX_CODE_MEGABYTES } from "./load-file.js";

/** Of an agent with all that it imports, data too. */
export const MAX_AGENT_MEGABYTES = 64;

/** An agent's file and those that it imports by a relative path. */
export interface Sources {
  /** Where the agent's file lay. */
  readonly folder: string;
  /** Its name. */
  readonly entry: string;
  /** Each text by its path from `folder`. */
  readonly files: Readonly<Record<string, string>>;
}

/** Encodings and line ends do not make an agent another. */
export function readSource(path: string): string {
  const megabytes = /\.json$/i.test(path) ? MAX_AGENT_MEGABYTES : MAX_CODE_MEGABYTES;
  return decodeText(readFileBytes(path, "agent file", megabytes));
}

/** Each copy's place, and the folder that it stands for. */
const copies = new Map<string, string>();

/** Loads the files where they lie if they are unchanged, and else from a copy that is then removed. */
export async function withSources<T>(
  { entry, files, ...sources }: Sources,
  load: (file: string) => Promise<T>,
): Promise<T> {
  const folder = resolve(sources.folder);
  const names = Object.keys(files);
  const unchanged = (name: string): boolean =>
    existsSync(join(folder, name)) && readSource(join(folder, name)) === files[name];
  if (names.every(unchanged)) return load(join(folder, entry));

  const prefix = `haggle-agent-${digest(folder).slice(0, 8)}-`;
  const root = realpathSync(mkdtempSync(join(tmpdir(), prefix)));
  try {
    const depth = Math.max(...names.map((name) => name.split("../").length - 1));
    const copy = join(root, "up/".repeat(depth), "agent");
    for (const name of names) {
      mkdirSync(dirname(join(copy, name)), { recursive: true });
      writeFileSync(join(copy, name), files[name]);
    }
    const packages = nearestPackages(existsSync(folder) ? folder : resolve("."));
    if (packages) symlinkSync(packages, join(root, "node_modules"), "junction");
    for (let [from, to] = [copy, folder]; from !== root; [from, to] = [dirname(from), dirname(to)])
      copies.set(inAnyProcess(from), to);
    return await load(join(copy, entry));
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

/** A stack frame, with the path that its file had when the agent was entered. */
export function originalFrame(frame: string): string {
  const general = inAnyProcess(frame);
  for (const [copy, folder] of copies)
    if (general.includes(copy)) return general.replace(copy, () => folder);
  return frame;
}

/** The frames of a stop come from the process that was stopped, which had a copy of its own. */
function inAnyProcess(path: string): string {
  return path.replace(/(?<=haggle-agent-\w{8}-)\w{6}/, "");
}

function nearestPackages(folder: string): string | undefined {
  if (existsSync(join(folder, "node_modules"))) return join(folder, "node_modules");
  return folder === dirname(folder) ? undefined : nearestPackages(dirname(folder));
}
