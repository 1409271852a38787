import { runWithPeers } from "@haggle/conformance/python";
import { HaggleError } from "@haggle/core";
import { simulate } from "@haggle/simopt";
import { quantile } from "@haggle/stats";

interface Measurement {
  /** Of CPU time. */
  readonly seconds: number;
  readonly mean: number;
}

const PEER = new URL("../../peers/simopt/replications.py", import.meta.url);
const REQUIREMENTS = new URL("requirements.txt", PEER);
const PROBLEMS = ["SSCONT-1", "MM1-1"];
const REPLICATIONS = 5000;
const ROUNDS = 5;
/** Haggle's side is repeated, since once is too short to time. */
const REPEATS = 20;

export function simoptBenchmark(): void {
  console.log(
    `Simulation optimisation: the same ${REPLICATIONS} replications of each initial solution\n`,
  );
  for (const problem of PROBLEMS) measure(problem);
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    const job = { problems: PROBLEMS, replications: REPLICATIONS };
    const peer = runWithPeers(PEER, job, REQUIREMENTS) as { name: string; problems: Measurement[] };
    return PROBLEMS.map((problem, place) => {
      const [theirs, ours] = [peer.problems[place], measure(problem)];
      if (!(Math.abs(ours.mean / theirs.mean - 1) < 1e-9))
        throw new HaggleError(
          "bench/mismatch",
          `${problem}: the means differ, ${ours.mean} and ${theirs.mean}.`,
        );
      const each = ({ seconds }: Measurement): string =>
        `${((1e6 * seconds) / REPLICATIONS).toFixed(1)} µs`;
      console.log(
        `Round ${round + 1}, ${problem}: ${peer.name} ${each(theirs)}, Haggle ${each(ours)} a replication`,
      );
      return theirs.seconds / ours.seconds;
    });
  });
  console.log();
  for (const [place, problem] of PROBLEMS.entries()) {
    const ratio = quantile(
      rounds.map((round) => round[place]),
      0.5,
    );
    console.log(
      `${problem}: ${ratio.toFixed(1)} times as fast, with the same mean (median; target: at least 30)`,
    );
  }
}

function measure(problem: string): Measurement {
  const start = process.cpuUsage();
  const [mean] = Array.from(
    { length: REPEATS },
    () => simulate(problem, { replications: REPLICATIONS }).solution.objective.mean,
  );
  const { user, system } = process.cpuUsage(start);
  return { seconds: (user + system) / 1e6 / REPEATS, mean };
}
