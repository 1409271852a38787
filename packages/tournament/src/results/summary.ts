import { type Contest, sizeOf } from "../plan/contest.js";
import type { LeaguePlan } from "../plan/league.js";
import { Analysis, type Sample } from "./analysis.js";
import { distributionsOf, worstRows } from "./distribution.js";
import type { Scorebook, ScoreSheet } from "./scorebook.js";
import type { ComparisonResult, JudgedGap, Matchup, TournamentResult } from "./types.js";

const SIGNIFICANCE = 0.05;

export function summarize(contest: Contest, book: Scorebook): TournamentResult | ComparisonResult {
  const { game, rules, statistic, seed, plan } = contest;
  const heading = { game, rules, track: plan.track, statistic, seed };
  const size = { worlds: book.worlds, plannedWorlds: sizeOf(contest) };
  const faultExamples = book.faults.examples;
  return plan.kind === "league"
    ? { kind: "tournament", ...heading, ...size, ...rank(contest, plan, book), faultExamples }
    : { kind: "comparison", ...heading, ...size, ...compare(contest, book), faultExamples };
}

type Own<Result> = Omit<Result, keyof (TournamentResult | ComparisonResult)>;

function rank(contest: Contest, plan: LeaguePlan, book: Scorebook): Own<TournamentResult> {
  const { sheets } = book;
  const analysis = new Analysis(contest, sheets, book);
  const results = sheets.map((_, sheet) => analysis.resultOf(sheet));
  // In an unfinished tournament an entrant may have no score yet.
  const key = (sheet: number): number =>
    sheets[sheet].runs > 0 ? results[sheet].score : -Infinity;
  const order = [...sheets.keys()].sort((a, b) => key(b) - key(a));

  const matchups = judgeTogether(
    order.flatMap((first, place) =>
      order.slice(place + 1).map((second) => ({
        agent: sheets[first].agent,
        rival: sheets[second].agent,
        ...analysis.overall.gap(first, second),
      })),
    ),
  );
  const above = new Map<string, number>();
  const below = new Map<string, number>();
  for (const { agent, rival } of matchups.filter(({ apart }) => apart)) {
    below.set(agent, (below.get(agent) ?? 0) + 1);
    above.set(rival, (above.get(rival) ?? 0) + 1);
  }

  const distributions = distributionsOf(sheets.map((sheet) => sheet.points));
  return {
    configs: plan.configs,
    perWorld: plan.perWorld,
    ranking: order.map((sheet) => ({
      ...results[sheet],
      bestRank: 1 + (above.get(sheets[sheet].agent) ?? 0),
      worstRank: order.length - (below.get(sheets[sheet].agent) ?? 0),
    })),
    matchups,
    details: order.map((sheet) => {
      const { agent, world, seat, points } = sheets[sheet];
      return {
        agent,
        ...distributions[sheet],
        ...analysis.breakdown(sheet, (sample) => sample.score(sheet)),
        worstWorlds: worstRows(points, world).map((row) => ({
          world: world[row],
          seat: seat[row],
          score: points[row],
        })),
      };
    }),
  };
}

/** Holm's method: the chance that any pair is wrongly called apart stays at 5%. */
function judgeTogether(pairs: readonly Omit<Matchup, "apart">[]): Matchup[] {
  const sorted = Float64Array.from(pairs, ({ p }) => p).sort();
  const failed = sorted.find((p, place) => !(p <= SIGNIFICANCE / (sorted.length - place)));
  const bar = failed === undefined || Number.isNaN(failed) ? Infinity : failed;
  return pairs.map((pair) => ({ ...pair, apart: pair.p < bar }));
}

function compare(contest: Contest, book: Scorebook): Own<ComparisonResult> {
  const [whole, second] = book.sheets;
  const first = firstRows(whole, second.points.length);
  const analysis = new Analysis(contest, [first, second], book);
  const differences = first.points.map((points, row) => points - second.points[row]);
  return {
    pairs: second.runs,
    ...judge(analysis.overall),
    agents: [analysis.resultOf(0), analysis.resultOf(1)],
    opponents: contest.agents.slice(2),
    ...analysis.breakdown(0, judge),
    ...distributionsOf([differences])[0],
    worstPairs: worstRows(differences, first.world).map((row) => ({
      world: first.world[row],
      seat: first.seat[row],
      difference: differences[row],
    })),
  };
}

/** An unfinished comparison may end on half a pair. */
function firstRows(sheet: ScoreSheet, count: number): ScoreSheet {
  const { world, level, points } = sheet;
  const [kept, ...rest] = [world, level, points].map((column) => column.slice(0, count));
  return { ...sheet, world: kept, level: rest[0], points: rest[1], runs: new Set(kept).size };
}

function judge(sample: Sample): JudgedGap {
  const gap = sample.gap(0, 1);
  return { ...gap, verdict: gap.low > 0 ? "better" : gap.high < 0 ? "worse" : "unclear" };
}
