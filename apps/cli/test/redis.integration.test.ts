import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { readResults } from "haggle";
import { expect, test } from "vitest";
import { folderWith, ROOT, spawnHaggle } from "./helpers.js";
import { PATIENTLY, start, startHaggle } from "./processes.js";

const PASSWORD = "s3cr@t/word";
const FILES = {
  "slow.ts": `import { NiceAgent } from "haggle";
    import { lot } from "./lot.js";
    const pause = Number(process.env.PAUSE ?? 0);
    export default class extends NiceAgent {
      init() { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause); }
      propose(partner) { return { ...super.propose(partner), quantity: Math.ceil(lot * Math.random()) }; }
    }`,
  "lot.ts": "export const lot: number = 5;",
  "exits.ts": `import { NiceAgent } from "haggle";
    export default class extends NiceAgent { step() { process.exit(1); } }`,
};
const folder = folderWith(FILES);
const elsewhere = folderWith({});

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await new Promise((resolve) => server.on("listening", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** It saves nothing, so a restart loses everything. */
async function startRedis(...flags) {
  const common = ["--bind", "127.0.0.1", "--save", "", "--requirepass", PASSWORD];
  const redis = start("redis-server", [...common, ...flags], { cwd: elsewhere });
  await expect.poll(() => redis.output.stdout, PATIENTLY).toContain("Ready to accept");
  return redis;
}

const urlOf = (port, scheme = "redis") =>
  `${scheme}://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;

async function startWorker(url, env) {
  const worker = startHaggle(`worker --redis ${url} --workers 1`, elsewhere, env);
  await expect.poll(() => worker.output.stderr, PATIENTLY).toContain("1 at a time");
  return worker;
}

function expectNoPassword(...programs) {
  for (const { output } of programs) expect(output.stdout + output.stderr).not.toContain("s3cr");
}

test("with a worker killed and Redis restarted on the way, the result is the local one", async () => {
  const command =
    "tournament oneshot --agents slow.ts exits.ts greedy --per-world 2 --configs 200 --days 3 --seed 5 --json";
  const local = await spawnHaggle(command, folder);
  const port = await freePort();
  const redis = await startRedis("--port", `${port}`);
  const organiser = startHaggle(`${command} --redis ${urlOf(port)} --out run.db`, folder);
  await expect.poll(() => organiser.output.stderr, PATIENTLY).toContain("No worker is at");
  // The workers can have the agents only from the server.
  for (const name of Object.keys(FILES)) rmSync(join(folder, name));

  const doomed = await startWorker(urlOf(port), { PAUSE: "20" });
  const survivor = await startWorker(urlOf(port), { PAUSE: "20" });
  const stored = async () => (await readResults(join(folder, "run.db"))).worlds;
  const slowly = { ...PATIENTLY, interval: 300 };
  await expect.poll(stored, slowly).toBeGreaterThan(100);
  await expect.poll(() => doomed.output.stderr, PATIENTLY).toContain("Playing oneshot");
  redis.child.kill("SIGKILL");
  await redis.ended;
  const atRestart = await stored();
  await startRedis("--port", `${port}`);
  await expect.poll(stored, slowly).toBeGreaterThan(atRestart + 100);
  doomed.child.kill("SIGKILL");
  expect(await stored()).toBeLessThan(1200);

  const { status, stdout, stderr } = await organiser.ended;
  expect([status, stdout]).toEqual([0, local.stdout]);
  expect(stderr).toMatch(/Lost Redis.*is back/s);
  survivor.child.kill("SIGINT");
  expect((await survivor.ended).status).toBe(0);
  expectNoPassword(organiser, doomed, survivor);
});

const SMALL = "compare oneshot nice greedy --pairs 5 --days 2 --seed 1 --json";

test("TLS works, with the password in the environment, and what fails says why", async () => {
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key.pem -out cert.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1`;
  execFileSync("openssl", request.split(" "), { cwd: elsewhere, stdio: "ignore" });
  const port = await freePort();
  const flags = `--port 0 --tls-port ${port} --tls-cert-file cert.pem --tls-key-file key.pem --tls-auth-clients no`;
  await startRedis(...flags.split(" "));
  const trusting = { NODE_EXTRA_CA_CERTS: join(elsewhere, "cert.pem") };
  const url = urlOf(port, "rediss");

  const worker = await startWorker(`rediss://127.0.0.1:${port}`, {
    ...trusting,
    HAGGLE_REDIS_PASSWORD: PASSWORD,
  });
  const organiser = startHaggle(`${SMALL} --redis ${url}`, folder, trusting);
  expect((await organiser.ended).stdout).toBe((await spawnHaggle(SMALL)).stdout);
  expectNoPassword(worker, organiser);

  for (const [wrong, env, reason] of [
    [url, {}, "NODE_EXTRA_CA_CERTS"],
    [url.replace("word", "verb"), trusting, "It needs another password"],
    [urlOf(port), {}, "rediss://"],
    [urlOf(await freePort()), {}, "Check that it runs there"],
  ]) {
    const refused = startHaggle(`worker --redis ${wrong}`, folder, env);
    expect(await refused.ended).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(reason),
    });
    expectNoPassword(refused);
  }
});

test("a worker of another version refuses, and both sides say so", async () => {
  const other = join(elsewhere, "other");
  for (const part of ["package.json", "bin", "dist"])
    cpSync(join(ROOT, "apps/cli", part), join(other, part), { recursive: true });
  symlinkSync(join(ROOT, "apps/cli/node_modules"), join(other, "node_modules"));
  appendFileSync(join(other, "dist/games/oneshot.js"), "// A later commit.\n");
  const port = await freePort();
  await startRedis("--port", `${port}`);

  const args = [join(other, "bin/haggle.js"), "worker", "--redis", urlOf(port)];
  const stranger = start(process.execPath, args);
  const organiser = startHaggle(`${SMALL} --redis ${urlOf(port)}`, folder);
  await expect.poll(() => stranger.output.stderr, PATIENTLY).toContain("Refused a tournament");
  await expect.poll(() => organiser.output.stderr, PATIENTLY).toContain("A worker refuses");
  await startWorker(urlOf(port));
  expect((await organiser.ended).status).toBe(0);
  expect(stranger.output.stderr).not.toContain("Playing");
});
