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
import { printFaults, printJson, printTable } from "../../terminal/output.js";
import { writeScenario } from "../scenario-file.js";
import { inFlagTerms, type PlayFlags, playOptions } from "../world-flags.js";
import { fixed } from "./figures.js";
import type { ContestFlags } from "./flags.js";

interface ReplayFlags extends PlayFlags {
  readonly current?: boolean;
  readonly saveScenario?: string;
}

export async function replay(path: string, world: number, flags: ReplayFlags): Promise<void> {
  const options = { ...playOptions(flags), current: flags.current, signal: interruption() };
  const result = await inFlagTerms(() => replayStored(gameSource, path, world, options));
  if (flags.saveScenario) writeScenario(flags.saveScenario, result.scenario);
  printWorld(result, flags);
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
  options: ReplayOptions,
): Promise<void> {
  if (flags.seed === undefined && flags.out === undefined) {
    throw new HaggleError(
      "replay/seed",
      "--world needs the --seed that the others were played with.",
    );
  }
  const world = flags.world as number;
  printWorld(
    await inFlagTerms(async () => replayPlanned(source, await plan(), world, options)),
    flags,
  );
}

function printWorld({ scenario, observed: _, ...result }: ReplayResult, flags: PlayFlags): void {
  if (flags.json) {
    printJson(result);
  } else {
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
  }
  printFaults(result.faults, result.faultExamples);
}
