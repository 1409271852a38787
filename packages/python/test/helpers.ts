import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pythonAgent } from "@haggle/python";
import { resolveAgent } from "@haggle/tournament";
import { recordStatistics } from "@haggle/world";
import { gameSource, loadGame } from "../../../apps/cli/dist/games/registry.js";

export const ROOT = join(import.meta.dirname, "../../..");
export const COMMAND = join(ROOT, "apps/cli/bin/haggle.js");
export const fixture = (name) => join(import.meta.dirname, "fixtures", name);

/** Runs the command. `env` adds to this process's environment. */
export function haggle(args, { env = {}, cwd = ROOT } = {}) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], options);
  return { status, stdout, stderr };
}

export function inScratch(work) {
  const folder = mkdtempSync(join(tmpdir(), "haggle-python-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** An agent for both simulators: a Python class by its dotted name, or one of Haggle's. */
export const python = (path) => ({ python: path.replaceAll(".", "__") });
export const ours = (reference) => ({ haggle: reference });

export function playOfficially(worlds) {
  return inScratch((folder) => {
    const [input, output] = ["worlds.json", "played.json"].map((name) => join(folder, name));
    writeFileSync(input, JSON.stringify(worlds));
    const { status, stderr } = haggle(["python", "run", fixture("official.py"), input, output]);
    if (status !== 0) throw new Error(stderr);
    return JSON.parse(readFileSync(output, "utf8"));
  });
}

/** Plays in Haggle, and writes down what `official.py` does. */
export async function playHere({ scenario, agents, seed }) {
  const kit = await loadGame(scenario.game);
  const entrants = [];
  for (const { python, haggle } of agents) {
    entrants.push(
      python
        ? pythonAgent(`${fixture("reseeded.py")}:${python}`, scenario.game)
        : await resolveAgent(haggle, kit, gameSource(scenario.game)),
    );
  }
  const world = kit.game.createWorld({ scenario, agents: entrants, seed });
  const statistics = recordStatistics(world);
  const offers = new Map();
  const negotiations = [];
  world.on("offerMade").subscribe(({ negotiation, offer }) => {
    offers.set(negotiation, [...(offers.get(negotiation) ?? []), Object.values(offer)]);
  });
  world.on("negotiationEnded").subscribe(({ negotiation, parties, result }) => {
    if (result.reason === "aborted") return;
    const agreement = result.agreement && Object.values(result.agreement);
    negotiations.push([world.day, ...parties, offers.get(negotiation) ?? [], agreement]);
  });
  const { seats } = world.run();
  const balances = [...statistics.seats.values()].map((series) => [...series.balance]);
  return { negotiations, balances, faults: seats.flatMap((seat) => seat.faults.examples) };
}

/** A process that has ended and has yet to be reaped does not count. */
export function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
