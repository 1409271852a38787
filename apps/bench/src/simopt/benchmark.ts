import { runWithPeers } from "@haggle/conformance/python";
import { HaggleError } from "@haggle/core";
import { Mrg32k3a, Problem, Solution } from "@haggle/simopt";
import { quantile } from "@haggle/stats";

interface Measurement {
  /** Of CPU time. */
  readonly seconds: number;
  readonly mean: number;
}

const PEER = new URL("../../peers/simopt/replications.py", import.meta.url);
const REQUIREMENTS = new URL("requirements.txt", PEER);
const REPLICATIONS = { "SSCONT-1": 5000, "MM1-1": 500 };
const ROUNDS = 5;
/** Haggle's side is repeated, since once is too short to time. */
const REPEATS = 20;

export function simoptBenchmark(): void {
  console.log("Simulation optimisation: the same replications of each initial solution\n");
  const jobs = Object.entries(REPLICATIONS);
  for (const job of jobs) measure(...job);
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    const peer = runWithPeers(PEER, REPLICATIONS, REQUIREMENTS) as {
      name: string;
      problems: Measurement[];
    };
    return jobs.map(([id, replications], place) => {
      const [theirs, ours] = [peer.problems[place], measure(id, replications)];
      if (!(Math.abs(ours.mean / theirs.mean - 1) < 1e-9))
        throw new HaggleError(
          "bench/mismatch",
          `${id}: the means differ, ${ours.mean} and ${theirs.mean}.`,
        );
      const each = ({ seconds }: Measurement): string =>
        `${((1e6 * seconds) / replications).toFixed(1)} µs`;
      console.log(
        `Round ${round + 1}, ${id}: ${peer.name} ${each(theirs)}, Haggle ${each(ours)} a replication`,
      );
      return theirs.seconds / ours.seconds;
    });
  });
  console.log();
  for (const [place, [id]] of jobs.entries()) {
    const ratio = quantile(
      rounds.map((round) => round[place]),
      0.5,
    );
    console.log(
      `${id}: ${ratio.toFixed(1)} times as fast, with the same mean (median; target: at least 30)`,
    );
  }
}

function measure(id: string, replications: number): Measurement {
  const problem = new Problem(id);
  const { generators: length } = problem.definition.model;
  const generators = Array.from({ length }, (_, place) => new Mrg32k3a([0, place, 0]));
  const start = process.cpuUsage();
  const [mean] = Array.from(
    { length: REPEATS },
    () =>
      new Solution(problem, problem.initial, generators).simulateUpTo(replications).objective.mean,
  );
  const { user, system } = process.cpuUsage(start);
  return { seconds: (user + system) / 1e6 / REPEATS, mean };
}
