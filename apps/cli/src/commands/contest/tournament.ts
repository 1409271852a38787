import { HaggleError, printable } from "@haggle/core";
import {
  type Matchup,
  planTournament,
  runTournament,
  type TournamentResult,
} from "@haggle/tournament";
import type { Command } from "commander";
import { gameSource } from "../../games/registry.js";
import { counted, printJson, printTable } from "../../terminal/output.js";
import { withProgress } from "../../terminal/progress.js";
import { planResultsReport, writeResultsReport } from "../report/results.js";
import { inFlagTerms } from "../world-flags.js";
import { heading, interval, printTrouble, SCORE_COLUMNS, signed } from "./figures.js";
import { type ContestFlags, contestOptions } from "./flags.js";
import { replayOne } from "./replay.js";
import { isTournamentFile, readTournamentFile } from "./tournament-file.js";

interface TournamentFlags extends ContestFlags {
  readonly agents?: readonly string[];
  readonly configs?: number;
  readonly runs?: number;
  readonly perWorld?: number;
}

export async function tournament(subject: string, command: Command): Promise<void> {
  const { game, ...fromFile } = isTournamentFile(subject)
    ? await readTournamentFile(subject, command)
    : { game: subject };
  const flags: TournamentFlags = { ...fromFile, ...command.opts() };
  const { agents, configs, runs, perWorld } = flags;
  const source = gameSource(game);
  if (agents === undefined) {
    throw new HaggleError(
      "tournament/entrants",
      "A tournament needs --agents, as in: --agents my-agent.ts greedy",
    );
  }
  const options = { ...(await contestOptions(flags)), agents, configs, runs, perWorld };
  const start = ["tournament", game];
  if (flags.world !== undefined)
    return replayOne(source, () => planTournament(source, options), flags, { options, start });

  planResultsReport(flags);
  const result = await inFlagTerms(() =>
    withProgress((onProgress) => runTournament(source, { ...options, onProgress })),
  );
  if (flags.json) printJson(result);
  else printRanking(result);
  printTrouble(result.ranking, result);
  await writeResultsReport(result, start, flags);
}

function printRanking(result: TournamentResult): void {
  const { worlds, configs, ranking } = result;
  console.log(
    heading(result, `${counted(worlds, "world")} from ${counted(configs, "configuration")}`),
  );
  printTable(ranking, [
    { title: "Rank", cell: (_, place) => place + 1, align: "right" },
    ...SCORE_COLUMNS,
    {
      title: "Could rank",
      cell: ({ bestRank, worstRank }) =>
        bestRank === worstRank ? bestRank : `${bestRank} to ${worstRank}`,
    },
  ]);

  const close = closeCalls(result);
  console.log(
    close.length === 0
      ? "\nEach rank is clearly above the next."
      : "\nToo close to call; more --configs may tell:",
  );
  for (const gap of close) {
    const size = `${signed(gap.difference)} (${interval(gap, signed)})`;
    console.log(printable(`  ${gap.agent} over ${gap.rival}: ${size}`));
  }
}

/** The undecided pairs of neighbours, and those that a clear gap between them would seem to decide. */
function closeCalls({ ranking, matchups }: TournamentResult): Matchup[] {
  const places = new Map(ranking.map(({ agent }, place) => [agent, place]));
  const placeOf = (agent: string): number => places.get(agent) as number;
  const span = ({ agent, rival }: Matchup): number => placeOf(rival) - placeOf(agent);
  const gaps = matchups.filter((pair) => pair.apart && span(pair) === 1);
  const hidesGap = ({ agent, rival }: Matchup): boolean =>
    gaps.some((gap) => placeOf(agent) <= placeOf(gap.agent) && placeOf(gap.agent) < placeOf(rival));
  return matchups.filter((pair) => !pair.apart && (span(pair) === 1 || hidesGap(pair)));
}
