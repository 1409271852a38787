import { HaggleError } from "@haggle/core";
import { type GameKit, runSeries } from "@haggle/tournament";
import type { BaseScenario, Game } from "@haggle/world";
import { gameSource, loadGame } from "../games/registry.js";
import { interruption } from "../terminal/interruption.js";
import { counted, printFaults, printTable } from "../terminal/output.js";
import { withProgress } from "../terminal/progress.js";
import { commandWords } from "./report/command-words.js";
import { type OutputFlags, planOutputs, showWorld } from "./report/outputs.js";
import { readScenario, writeScenario } from "./scenario-file.js";
import { gameOptions, inFlagTerms, playOptions, seedOf, type WorldFlags } from "./world-flags.js";

interface RunFlags extends WorldFlags, OutputFlags {
  readonly agents?: readonly string[];
  readonly repeat?: number;
  readonly scenario?: string;
  readonly saveScenario?: string;
}

export async function run(id: string, flags: RunFlags): Promise<void> {
  const kit = await loadGame(id);
  const { game } = kit;
  const { repeat, workers } = flags;
  const seed = seedOf(flags);
  const stored =
    flags.scenario === undefined ? undefined : await storedScenario(flags.scenario, flags, game);
  const options = stored ? undefined : gameOptions(flags);
  const observer = await planOutputs(flags);

  const result = await inFlagTerms(async () => {
    const first = stored ?? game.generate(gameOptions(flags), seed);
    const seats = game.agentsPerLevel(first).reduce((sum, size) => sum + size);
    const agents = flags.agents ?? game.league.fillers.slice(0, seats);
    if (observer) await requireShowable(kit, first, agents, flags);
    return withProgress((showProgress) =>
      runSeries(gameSource(id), {
        agents,
        seed,
        repeat,
        scenario: stored,
        options,
        workers,
        observer,
        signal: interruption(),
        ...playOptions(flags),
        onProgress(progress) {
          // By now the agents have loaded, so bad input has not cost the user the file's old content.
          if (progress.done === 0 && flags.saveScenario) writeScenario(flags.saveScenario, first);
          showProgress(progress);
        },
      }),
    );
  });

  const printScores = (): void => {
    console.log(`${id}, ${result.rules} rules, ${counted(result.worlds, "world")}, seed ${seed}\n`);
    printTable(result.scores, [
      { title: "Seat", cell: (seat) => seat.id },
      { title: "Level", cell: (seat) => seat.level, align: "right" },
      { title: "Agent", cell: (seat) => seat.agent },
      {
        title: result.worlds > 1 ? "Mean score" : "Score",
        cell: (seat) => seat.score.toFixed(4),
        align: "right",
      },
    ]);
  };
  await showWorld(
    { result, printScores, command: commandWords(["run", id], { ...flags, seed }) },
    flags,
  );
  if (observer && result.worlds > 1)
    console.error("\n--report, --explain and --csv show the first world.");
  printFaults(result.faults, result.faultExamples);
}

/** Refuses, before any play, a world too large to record, or a seat or a day that it lacks. */
async function requireShowable(
  { game, agents: [builtIn] }: GameKit,
  scenario: BaseScenario,
  names: readonly string[],
  { explain, explainDay = 0 }: OutputFlags,
): Promise<void> {
  const { findSeat, requireDay, requireRecordable } = await import("@haggle/report");
  requireRecordable(game.agentsPerLevel(scenario), scenario.nDays);
  requireDay(explainDay, scenario.nDays);
  // A short name can stand for several Python agents, whose own names only their loader knows.
  if (explain === undefined || explain.startsWith("py:")) return;
  const standIns = names.map((name) => ({ name, agent: builtIn.agent }));
  findSeat(game.createWorld({ scenario, agents: standIns }).seats, explain);
}

/** A stored scenario can be played under other rules, but has settled everything else. */
async function storedScenario(path: string, flags: RunFlags, game: Game): Promise<BaseScenario> {
  const { days, perLevel, preset, set, rules } = flags;
  const drawing = Object.entries({
    "--days": days,
    "--per-level": perLevel,
    "--preset": preset,
    "--set": set,
  });
  const [clash] = drawing.find(([, value]) => value !== undefined) ?? [];
  if (clash) {
    throw new HaggleError(
      "run/flags",
      `${clash} is for drawing a world, and --scenario gives one. Leave one of them out.`,
    );
  }
  const scenario = await readScenario(path, game);
  return rules === undefined
    ? scenario
    : game.parseScenario({ ...scenario, rules }, { source: "with --rules" });
}
