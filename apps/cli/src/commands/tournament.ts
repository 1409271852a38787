import { runTournament } from "@haggle/tournament";
import { gameSource } from "../games/registry.js";
import { counted, printFaults, printJson, printTable } from "../terminal/output.js";
import { withProgress } from "../terminal/progress.js";
import { gameOptions, inFlagTerms, seedOf, type WorldFlags } from "./world-flags.js";

interface TournamentFlags extends WorldFlags {
  readonly agents: readonly string[];
  readonly configs?: number;
  readonly runs?: number;
  readonly perWorld?: number;
}

export async function tournament(id: string, flags: TournamentFlags): Promise<void> {
  const { agents, configs, runs, perWorld, workers, log } = flags;
  const settings = {
    agents,
    configs,
    runs,
    perWorld,
    workers,
    log,
    seed: seedOf(flags),
    options: gameOptions(flags),
  };
  const result = await inFlagTerms(() =>
    withProgress((onProgress) => runTournament(gameSource(id), { ...settings, onProgress })),
  );

  if (flags.json) {
    printJson(result);
  } else {
    const size = `${counted(result.worlds, "world")} from ${counted(result.configs, "configuration")}`;
    console.log(`${id}, ${result.rules} rules, ${size}, seed ${result.seed}\n`);
    printTable(result.ranking, [
      { title: "Rank", cell: (_, place) => place + 1, align: "right" },
      { title: "Agent", cell: (standing) => standing.agent },
      { title: "Score", cell: (standing) => standing.score.toFixed(4), align: "right" },
      {
        title: "95% interval",
        cell: ({ low, high }) => `${low.toFixed(4)} to ${high.toFixed(4)}`,
        align: "right",
      },
      { title: "Runs", cell: (standing) => standing.runs, align: "right" },
      { title: "Faults", cell: (standing) => standing.faults, align: "right" },
    ]);
  }
  const faults = result.ranking.reduce((sum, standing) => sum + standing.faults, 0);
  printFaults(faults, result.faultExamples);
}
