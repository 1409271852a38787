import {
  compareAgents,
  exampleNetwork,
  hedgehogAgent,
  maxWeightAgent,
  priorityAgent,
  type QueueingAgent,
  simulate,
} from "@haggle/queueing";
import { quantile } from "@haggle/stats";

const ROUNDS = 5;

const whole = (value: number): string => Math.round(value).toLocaleString("en-US");

/** The Python toolbox is not on PyPI, so the targets are speeds and not ratios. */
export function queueingBenchmark(): void {
  console.log(
    "Queueing: the simple re-entrant line from its default start, with the offline step\n",
  );
  printSpeed(maxWeightAgent(), 2_000_000, 500_000);
  printSpeed(hedgehogAgent(), 100_000, 20_000);
  printCosts();
  printStability();
}

function printSpeed(agent: QueueingAgent, steps: number, target: number): void {
  const speeds = Array.from({ length: ROUNDS }, (_, seed) => {
    const before = process.cpuUsage();
    simulate(exampleNetwork("simple_reentrant_line"), agent, { steps, seed });
    const { user, system } = process.cpuUsage(before);
    return steps / ((user + system) / 1e6);
  });
  console.log(
    `${agent.name}: ${whole(quantile(speeds, 0.5))} steps per CPU-second (median of ${ROUNDS} runs of ${whole(steps)}; the first, cold: ${whole(speeds[0])}; target: at least ${whole(target)})`,
  );
}

function printCosts(): void {
  const { agents, runs, steps } = compareAgents(
    exampleNetwork("simple_reentrant_line"),
    [maxWeightAgent(), hedgehogAgent()],
    { steps: 50_000, runs: 10, seed: 1 },
  );
  const [maxWeight, hedgehog] = agents;
  const { estimate, low, high } = hedgehog.difference;
  console.log(
    `\nMean cost over ${runs} paired runs of ${whole(steps)} steps: max-weight ${whole(maxWeight.meanCost.estimate)}, hedgehog ${whole(hedgehog.meanCost.estimate)}; the difference is ${whole(estimate)} (95%: ${whole(low)} to ${whole(high)})`,
  );
}

function printStability(): void {
  const { agents, steps } = compareAgents(
    exampleNetwork("ksrs_network_model"),
    [priorityAgent({ rate: true }), hedgehogAgent()],
    { steps: 300_000, seed: 1 },
  );
  const left = agents.map(({ agent, finalJobs }) => `${agent} ${whole(finalJobs)}`).join(", ");
  console.log(`Jobs in the KSRS network after ${whole(steps)} steps, from 400: ${left}`);
}
