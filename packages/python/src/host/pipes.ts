import { execFileSync } from "node:child_process";
import {
  closeSync,
  constants,
  mkdtempSync,
  openSync,
  readdirSync,
  rmdirSync,
  unlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface Pipe {
  readonly read: number;
  readonly write: number;
}

/** Node's own pipes never block, so these are named ones whose names are removed at once. */
export function blockingPipes(count: number): Pipe[] {
  const folder = mkdtempSync(join(tmpdir(), "haggle-"));
  try {
    const paths = Array.from({ length: count }, (_, place) => join(folder, String(place)));
    execFileSync("mkfifo", paths, { env: { PATH: `${process.env.PATH}:/usr/bin:/bin` } });
    return paths.map((path) => {
      // Opening either end waits for the other, unless that is already open.
      const opener = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      const write = openSync(path, constants.O_WRONLY);
      const read = openSync(path, constants.O_RDONLY);
      closeSync(opener);
      return { read, write };
    });
  } finally {
    // Not `rmSync`, which stats each pipe. After that Node stops following links to resolve the
    // next module, and so misses the dependencies of a package that pnpm has linked.
    for (const name of readdirSync(folder)) unlinkSync(join(folder, name));
    rmdirSync(folder);
  }
}
