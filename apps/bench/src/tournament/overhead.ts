import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { haggle } from "./command.js";

/** One-day worlds cost the organiser and the server what long ones do, and take little time. */
const COMMAND = "tournament oneshot --agents greedy rand-dist equal-dist --per-world 3 --days 1";
/** The difference between two sizes leaves out what starting costs. */
const WORLDS = [3_000, 18_000];

/** What a world costs everything but the process that plays it, when it goes through Redis. */
export async function measureOverhead(folder: string): Promise<void> {
  if (spawnSync("redis-server", ["--version"]).status !== 0) {
    console.log("Job overhead is not measured: redis-server is not installed.");
    return;
  }
  const port = String(await freePort());
  const flags = ["--bind", "127.0.0.1", "--port", port, "--save", ""];
  const server = spawn("redis-server", flags, { cwd: folder, stdio: "ignore" });
  try {
    await delay(1_000);
    const small = await play(WORLDS[0], port, folder);
    const large = await play(WORLDS[1], port, folder);
    const each = (figure: keyof Cost): number =>
      (large[figure] - small[figure]) / (WORLDS[1] - WORLDS[0]);
    const micro = (figure: keyof Cost): string => `${(1e6 * each(figure)).toFixed(0)} µs`;
    console.log(
      `Through Redis, CPU a world: organiser ${micro("organiser")} (database and statistics included), Redis ${micro("redis")}, a worker's relay ${micro("relay")}; ${each("bytes").toFixed(0)} bytes to the server`,
    );
  } finally {
    server.kill();
  }
}

interface Cost {
  readonly organiser: number;
  readonly redis: number;
  readonly relay: number;
  readonly bytes: number;
}

async function play(worlds: number, port: string, folder: string): Promise<Cost> {
  const redis = `--redis redis://127.0.0.1:${port}`;
  const before = serverTotals(port);
  const worker = haggle(`worker ${redis} --workers 1`);
  const out = join(folder, `redis-${worlds}.db`);
  const organiser = await haggle(
    `${COMMAND} --seed 1 --configs ${worlds / 3} ${redis} --out`,
    out,
  ).finished.finally(() => worker.child.kill());
  const after = serverTotals(port);
  return {
    organiser: organiser.cpuSeconds,
    relay: (await worker.finished).cpuSeconds,
    redis: after.seconds - before.seconds,
    bytes: after.bytes - before.bytes,
  };
}

function serverTotals(port: string): { readonly seconds: number; readonly bytes: number } {
  const info = execFileSync("redis-cli", ["-p", port, "info"], { encoding: "utf8" });
  const read = (name: string): number => Number(new RegExp(`^${name}:(.*)`, "m").exec(info)?.[1]);
  return {
    seconds: read("used_cpu_sys") + read("used_cpu_user"),
    bytes: read("total_net_input_bytes"),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
