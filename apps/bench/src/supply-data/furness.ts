import { runWithPeers } from "@haggle/conformance/python";
import { HaggleError, Random } from "@haggle/core";
import { furnessFlow } from "@haggle/supply-data/flows";

interface Measurement {
  readonly seconds: number;
  readonly passes: number;
  readonly meanDistance: number;
}

const SIZE = 1000;
const SIDE_KM = 1000;
const BETAS = [0.003, 0.01, 0.03];
const RUNS = 3;

const SCRIPT = new URL("../../peers/supply-data/furness.py", import.meta.url);
const REQUIREMENTS = new URL(
  "../../../conformance/peers/supply-data/requirements.txt",
  import.meta.url,
);

export function furnessBenchmark(): void {
  console.log(
    "Furness: 1,000 x 1,000 places in a square of 1,000 km, until every total holds to 1e-10\n",
  );
  const problem = workload();
  // These would hold OpenBLAS to an older processor's code.
  for (const name of ["OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"]) delete process.env[name];
  const peer = runWithPeers(SCRIPT, { ...problem, betas: BETAS }, REQUIREMENTS) as Measurement[][];
  for (const [place, beta] of BETAS.entries()) {
    const runs = Array.from({ length: RUNS }, (): Measurement => {
      const start = performance.now();
      const { passes, meanDistance } = furnessFlow(problem, { beta });
      return { seconds: (performance.now() - start) / 1000, passes, meanDistance };
    });
    const [ours] = runs.sort((a, b) => a.seconds - b.seconds);
    const [matrix, factors] = peer[place];
    if (
      peer[place].some(({ meanDistance }) => Math.abs(meanDistance / ours.meanDistance - 1) > 1e-7)
    )
      throw new HaggleError("bench/work", `The mean distances differ at beta ${beta}.`);
    const ratio = ({ seconds }: Measurement): string => (seconds / ours.seconds).toFixed(2);
    console.log(`Beta ${beta}, mean distance ${ours.meanDistance.toFixed(0)} km on both sides: Haggle ${shown(ours)}
  numpy scaling the matrix ${shown(matrix)}: Haggle's speed is ${ratio(matrix)} times that (target: at least 1)
  numpy scaling factors, with BLAS on all cores, ${shown(factors)}: ${ratio(factors)} times`);
  }
}

function workload(): { supply: number[]; demand: number[]; distance: number[][] } {
  const random = new Random(1);
  const draw = <Value>(make: () => Value): Value[] => Array.from({ length: SIZE }, make);
  const point = (): number[] => [random.uniform(0, SIDE_KM), random.uniform(0, SIDE_KM)];
  const [senders, receivers] = [draw(point), draw(point)];
  const supply = draw(() => random.uniform(10, 1000));
  const distance = senders.map(([x, y]) => receivers.map(([u, v]) => Math.hypot(x - u, y - v)));
  return { supply, demand: supply.toReversed(), distance };
}

function shown({ seconds, passes }: Measurement): string {
  return `${(1000 * seconds).toFixed(0)} ms in ${passes} passes`;
}
