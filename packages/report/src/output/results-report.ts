import type { ComparisonResult, TournamentResult } from "@haggle/tournament";
import { gameTitle, titled } from "../analysis/format.js";
import { isUsersOwn } from "../analysis/seat-choice.js";
import { MATRIX_SIZE, type ResultsData } from "../browser/results/data.js";
import { appPage } from "./app-page.js";

type Result = TournamentResult | ComparisonResult;

/** Options of `resultsReport`. */
export interface ResultsReportOptions {
  /** Gives the command that plays one of the worlds again. Without it, only their numbers are shown. */
  readonly replay?: (world: number) => string;
}

/** A tournament or a comparison as one HTML file, which opens offline. */
export function resultsReport(result: Result, { replay }: ResultsReportOptions = {}): string {
  const agents = (result.kind === "tournament" ? result.ranking : result.agents).map(
    ({ agent }) => agent,
  );
  const data: ResultsData = {
    result: result.kind === "tournament" ? withTopMatchups(result) : result,
    agent: agents.find(isUsersOwn) ?? agents[0],
    replays: replay
      ? Object.fromEntries(namedWorlds(result).map((world) => [world, replay(world)]))
      : {},
  };
  return appPage("results", `${titled(result.kind)} report: ${gameTitle(result.game)}`, data);
}

/** The pairs grow with the square of the entrants, and the page shows only those at the top. */
function withTopMatchups(result: TournamentResult): TournamentResult {
  const top = new Set(result.ranking.slice(0, MATRIX_SIZE).map(({ agent }) => agent));
  return { ...result, matchups: result.matchups.filter(({ rival }) => top.has(rival)) };
}

function namedWorlds(result: Result): number[] {
  const worst =
    result.kind === "tournament"
      ? result.details.flatMap(({ worstWorlds }) => worstWorlds.map(({ world }) => world))
      : result.worstPairs.flatMap(({ world }) => [world, world + 1]);
  return [...worst, ...result.faultExamples.map(({ world }) => world)];
}
