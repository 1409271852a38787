import { runWithPeers } from "@haggle/conformance/python";
import { Random } from "@haggle/core";
import {
  type AnyOutcome,
  analyze,
  CategoricalIssue,
  LinearAdditiveUFun,
  OutcomeSpace,
  type UFun,
} from "@haggle/preferences";
import { quantile } from "@haggle/stats";

/** Worths by party, issue and value. */
type Tables = readonly (readonly (readonly number[])[])[];

interface Measurement {
  readonly name: string;
  readonly evaluationsPerSecond: number;
  readonly frontierMilliseconds: number;
  readonly frontierSize: number;
}

const PEER = new URL("../../peers/preferences.py", import.meta.url);
const ROUNDS = 9;
const VALUES = 10;

export function preferencesBenchmark(): void {
  console.log("Preferences: two additive functions over 5 issues, each a table of 10 values\n");
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    const tables = drawTables(5, round);
    const peer = runWithPeers(PEER, tables) as Measurement;
    const ours = {
      name: "Haggle",
      evaluationsPerSecond: evaluationRate(tables),
      ...timeFrontier(tables, 200),
    };
    const million = timeFrontier(drawTables(6, round), 20).frontierMilliseconds;
    console.log(
      `Round ${round + 1}: ${describe(peer)}; ${describe(ours)}; a million outcomes ${million.toFixed(1)} ms`,
    );
    return {
      evaluating: ours.evaluationsPerSecond / peer.evaluationsPerSecond,
      frontier: peer.frontierMilliseconds / ours.frontierMilliseconds,
      growth: million / ours.frontierMilliseconds,
    };
  });

  const median = (figure: keyof (typeof rounds)[number]): string =>
    quantile(
      rounds.map((round) => round[figure]),
      0.5,
    ).toFixed(1);
  console.log(`
Single evaluations a second: ${median("evaluating")} times the peer's (median; target: at least 20)
The frontier of 100,000 outcomes: ${median("frontier")} times as fast (median; target: at least 30)
A million outcomes cost ${median("growth")} times 100,000 (median; target: at most 13)`);
}

function describe({
  name,
  evaluationsPerSecond,
  frontierMilliseconds,
  frontierSize,
}: Measurement): string {
  return `${name} ${(evaluationsPerSecond / 1e6).toFixed(2)}M evaluations/s, frontier of ${frontierSize} in ${frontierMilliseconds.toFixed(1)} ms`;
}

function drawTables(issues: number, seed: number): Tables {
  const random = new Random(seed);
  return [0, 1].map(() =>
    Array.from({ length: issues }, () => Array.from({ length: VALUES }, () => random.next())),
  );
}

function build(tables: Tables): UFun[] {
  const labels = Array.from({ length: VALUES }, (_, place) => `v${place}`);
  const outcomeSpace = new OutcomeSpace(
    tables[0].map((_, place) => new CategoricalIssue(`i${place}`, labels)),
  );
  return tables.map((party) => {
    const byIssue = <T>(field: (table: readonly number[]) => T): Record<string, T> =>
      Object.fromEntries(party.map((table, place) => [`i${place}`, field(table)]));
    const values = byIssue((table) =>
      Object.fromEntries(labels.map((label, place) => [label, table[place]])),
    );
    return new LinearAdditiveUFun({
      outcomeSpace,
      values,
      weights: byIssue(() => 1 / party.length),
    });
  });
}

function cpuSeconds(work: () => void): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

function evaluationRate(tables: Tables): number {
  const [ufun] = build(tables);
  const outcomes = ufun.outcomeSpace.list().filter((_, place) => place % 100 === 0);
  const passes = 10_000;
  let total = 0;
  const seconds = cpuSeconds(() => {
    for (let pass = 0; pass < passes; pass++) total += sumOfUtilities(ufun, outcomes);
  });
  // Using the sum keeps the compiler from dropping the work.
  return total > 0 ? (passes * outcomes.length) / seconds : Number.NaN;
}

function sumOfUtilities(ufun: UFun, outcomes: readonly AnyOutcome[]): number {
  let sum = 0;
  for (const outcome of outcomes) sum += ufun.evaluate(outcome);
  return sum;
}

/** Each repeat builds new functions, so nothing is carried over but compiled code. */
function timeFrontier(
  tables: Tables,
  repeats: number,
): Pick<Measurement, "frontierMilliseconds" | "frontierSize"> {
  let frontierSize = 0;
  const run = (): void => {
    for (let repeat = 0; repeat < repeats; repeat++)
      frontierSize = analyze(build(tables)).frontier.length;
  };
  run();
  return { frontierMilliseconds: (1000 * cpuSeconds(run)) / repeats, frontierSize };
}
