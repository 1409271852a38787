import { type SpawnSyncOptions, spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { HaggleError } from "@haggle/core";

/** A PostgreSQL server of our own, on loopback. */
export interface Postgres {
  /** Makes an empty database, and returns its URL. */
  createDatabase(): string;
  /** Runs one of PostgreSQL's programs, such as `psql`, and returns what it printed. */
  run(program: string, args: readonly string[], input?: Uint8Array): string;
  /** Stops it, and removes its files. */
  stop(): Promise<void>;
}

const DEBIAN = "/usr/lib/postgresql";
/** PostgreSQL refuses to run as root, so it then runs as nobody. */
const USER = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;

/** Starts a server with default settings in a temporary folder. */
export async function startPostgres(): Promise<Postgres> {
  const bin = programsFolder();
  const run = (program: string, args: readonly string[], options: SpawnSyncOptions): string => {
    const { status, stdout, stderr, error } = spawnSync(join(bin, program), args, {
      ...options,
      encoding: "utf8",
      maxBuffer: 2 ** 30,
    });
    if (status === 0) return stdout;
    throw new HaggleError("peers/postgres", `${program} failed. ${error?.message ?? stderr}`);
  };
  const folder = mkdtempSync(join(tmpdir(), "haggle-postgres-"));
  const [password, port, asServer] = [randomUUID(), await freePort(), { ...USER, cwd: folder }];
  writeFileSync(join(folder, "password"), password);
  if (USER) for (const name of ["", "password"]) chownSync(join(folder, name), USER.uid, USER.gid);
  run(
    "initdb",
    "-D data -U haggle -A scram-sha-256 --pwfile password -E UTF8 --locale C --no-sync".split(" "),
    asServer,
  );

  const args = ["-D", "data", "-h", "127.0.0.1", "-p", String(port), "-k", ""];
  const server = spawn(join(bin, "postgres"), args, {
    ...asServer,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const ended = once(server, "exit");
  const kill = (): boolean => server.kill("SIGQUIT");
  process.once("exit", kill);
  await new Promise<void>((resolve, reject) => {
    let log = "";
    server.stderr.on("data", function listen(text: Buffer) {
      log += text;
      if (!log.includes("ready to accept connections")) return;
      server.stderr.off("data", listen).resume();
      resolve();
    });
    ended.then(
      () => reject(new HaggleError("peers/postgres", `PostgreSQL ended.\n${log}`)),
      reject,
    );
  });

  const urlOf = (name: string): string => `postgres://haggle:${password}@127.0.0.1:${port}/${name}`;
  let databases = 0;
  return {
    createDatabase() {
      run("psql", ["-X", "-c", `create database db${++databases}`, urlOf("postgres")], {});
      return urlOf(`db${databases}`);
    },
    run: (program, args, input) => run(program, args, { input }),
    async stop() {
      process.off("exit", kill);
      kill();
      await ended;
      rmSync(folder, { recursive: true });
    },
  };
}

/** Debian keeps the server's programs off the PATH. */
function programsFolder(): string {
  const versions = existsSync(DEBIAN)
    ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a))
    : [];
  const found = [
    ...versions.map((version) => join(DEBIAN, version, "bin")),
    ...(process.env.PATH ?? "").split(delimiter),
  ].find((folder) => existsSync(join(folder, "initdb")));
  if (found) return found;
  throw new HaggleError(
    "peers/postgres",
    "This needs PostgreSQL's server. On Debian: apt-get install postgresql",
  );
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
