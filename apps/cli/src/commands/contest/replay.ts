import { HaggleError } from "@haggle/core";
import {
  type GameSource,
  type planTournament,
  type ReplayOptions,
  type ReplayResult,
  replayPlanned,
  replayStored,
} from "@haggle/tournament";
import { gameSource } from "../../games/registry.js";
import { interruption } from "../../terminal/interruption.js";
import { printFaults, printTable } from "../../terminal/output.js";
import { commandWords } from "../report/command-words.js";
import { type OutputFlags, planOutputs, showWorld } from "../report/outputs.js";
import { writeScenario } from "../scenario-file.js";
import { inFlagTerms, type PlayFlags, playOptions } from "../world-flags.js";
import { fixed } from "./figures.js";
import type { ContestFlags } from "./flags.js";

interface ReplayFlags extends PlayFlags, OutputFlags {
  readonly current?: boolean;
  readonly saveScenario?: string;
}

export async function replay(path: string, world: number, flags: ReplayFlags): Promise<void> {
  const observer = await planOutputs(flags);
  const options = {
    ...playOptions(flags),
    current: flags.current,
    observer,
    signal: interruption(),
  };
  const result = await inFlagTerms(() => replayStored(gameSource, path, world, options));
  if (flags.saveScenario) writeScenario(flags.saveScenario, result.scenario);
  await printWorld(result, ["replay", path, String(world)], flags);
  if (result.asStored === false && !flags.current) {
    console.error(
      "\nThese are not the stored scores. An agent may read a clock or a file, or keep state between worlds; or Haggle has changed.",
    );
  }
}

/** For `--world` on a command that plans many. */
export async function replayOne(
  source: GameSource,
  plan: () => ReturnType<typeof planTournament>,
  flags: ContestFlags,
  { options, start }: { readonly options: ReplayOptions; readonly start: readonly string[] },
): Promise<void> {
  if (flags.seed === undefined && flags.out === undefined) {
    throw new HaggleError(
      "replay/seed",
      "--world needs the --seed that the others were played with.",
    );
  }
  const world = flags.world as number;
  const observer = await planOutputs(flags);
  const result = await inFlagTerms(async () =>
    replayPlanned(source, await plan(), world, { ...options, observer }),
  );
  await printWorld(result, start, { ...flags, seed: Number(result.seed) });
}

async function printWorld(
  { scenario, ...result }: ReplayResult,
  start: readonly string[],
  flags: ReplayFlags | ContestFlags,
): Promise<void> {
  const printScores = (): void => {
    const { game, rules, world, seed } = result;
    console.log(
      `${game}, ${rules} rules, world ${world} of seed ${seed}, ${scenario.nDays} days\n`,
    );
    printTable(result.scores, [
      { title: "Seat", cell: (seat) => seat.id },
      { title: "Level", cell: (seat) => seat.level, align: "right" },
      { title: "Agent", cell: (seat) => seat.agent },
      { title: "Score", cell: (seat) => fixed(seat.score), align: "right" },
    ]);
  };
  await showWorld({ result, printScores, command: commandWords(start, flags) }, flags);
  printFaults(result.faults, result.faultExamples);
}
