import { fileURLToPath } from "node:url";
import { HaggleError } from "@haggle/core";
import {
  exportOfficial,
  finalists,
  playOfficial,
  requireBridged,
  runPython,
  serveAgent,
  setUpPython,
  shortName,
} from "@haggle/python";
import type { Scenario } from "@haggle/scml-oneshot/family";
import { expandAgents, type GameKit, resolveAgent } from "@haggle/tournament";
import { gameSource, loadGame } from "../../games/registry.js";
import { counted, printJson, printTable } from "../../terminal/output.js";
import { readScenario, writeScenario } from "../scenario-file.js";
import { inFlagTerms, type PlayFlags, seedOf, usePython, type WorldFlags } from "../world-flags.js";

const COMMAND = fileURLToPath(new URL("../../../bin/haggle.js", import.meta.url));

export function setup(flags: PlayFlags): void {
  const { python, versions } = setUpPython(flags.python);
  if (flags.json) {
    printJson({ python, versions });
    return;
  }
  const installed = Object.entries(versions).map((pair) => pair.join(" "));
  console.log(`Ready: ${installed.join(", ")}\n${python}`);
  console.log("\nTry: haggle tournament oneshot --agents py:winners-2025 rand-dist --configs 3");
}

export async function agents(only: string | undefined, flags: PlayFlags): Promise<void> {
  usePython(flags.python);
  if (only !== undefined) await bridgedGame(only, flags);
  const listed = finalists()
    .filter(({ game }) => (only ?? game) === game)
    .map((finalist) => ({ agent: `py:${shortName(finalist)}`, ...finalist }));
  if (flags.json) return printJson(listed);
  printTable(listed, [
    { title: "Game", cell: ({ game }) => game },
    {
      title: "Group",
      cell: ({ winner, year }) => `py:${winner ? "winners" : "finalists"}-${year}`,
    },
    { title: "Agent", cell: ({ agent }) => agent },
  ]);
  console.log("\nA year's finalists include its winners. A name that is unique needs no year.");
}

interface ExportFlags extends WorldFlags {
  readonly out: string;
  readonly days?: number;
}

export async function exportWorld(id: string, flags: ExportFlags): Promise<void> {
  const { game } = await bridgedGame(id, flags);
  const seed = seedOf(flags);
  // Haggle's generator checks the sizes, and settles any range.
  const sized = await inFlagTerms(async () =>
    game.generate({ nDays: flags.days, agentsPerLevel: flags.perLevel }, seed),
  );
  const perLevel = flags.perLevel === undefined ? undefined : game.agentsPerLevel(sized);
  const scenario = game.parseScenario(
    exportOfficial({ game: id, seed, days: flags.days, perLevel }),
  );
  writeScenario(flags.out, scenario);
  const factories = game.agentsPerLevel(scenario).join("+");
  console.log(
    `${flags.out}: ${counted(scenario.nDays, "day")}, ${factories} factories, seed ${seed}`,
  );
}

interface OfficialFlags extends WorldFlags {
  readonly scenario: string;
  readonly agents: readonly string[];
}

export async function play(id: string, flags: OfficialFlags): Promise<void> {
  const { game } = await bridgedGame(id, flags);
  const scenario = (await readScenario(flags.scenario, game)) as Scenario;
  const entrants = (await expandAgents(flags.agents, gameSource(id), game)) as string[];
  const seed = seedOf(flags);
  const { scml, seats } = playOfficial(scenario, entrants, seed);
  if (flags.json) return printJson({ seed, scml, scores: seats });
  console.log(`${id} in scml ${scml}, seed ${seed}\n`);
  printTable(seats, [
    { title: "Seat", cell: (seat) => seat.id },
    { title: "Level", cell: (seat) => seat.level, align: "right" },
    { title: "Agent", cell: (seat) => seat.agent },
    { title: "Score", cell: (seat) => seat.score.toFixed(4), align: "right" },
  ]);
}

export function run(args: readonly string[], flags: PlayFlags): void {
  prepare(flags);
  process.exitCode = runPython(args);
}

export function serve(requests: number, replies: number): Promise<void> {
  return serveAgent(requests, replies, async (game, agent) => {
    if (agent.startsWith("py:"))
      throw new HaggleError("agent/spec", `${agent} is in Python already: pass scml its class.`);
    return resolveAgent(agent, await loadGame(game), gameSource(game));
  });
}

async function bridgedGame(id: string, flags: PlayFlags): Promise<GameKit> {
  prepare(flags);
  gameSource(id);
  return loadGame(requireBridged(id));
}

/** Python starts this very Haggle for the agents that it wraps. */
function prepare({ python }: PlayFlags): void {
  usePython(python);
  process.env.HAGGLE_CLI = COMMAND;
}
