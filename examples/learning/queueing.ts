// node --import jiti/register examples/learning/queueing.ts [STEPS]
import {
  comparePolicies,
  evaluatePolicy,
  randomPolicy,
  toQueueingAgent,
  trainPpo,
  trainReinforce,
} from "haggle/learning";
import { writePolicy } from "haggle/learning/files";
import {
  compareAgents,
  exampleNetwork,
  hedgehogAgent,
  maxWeightAgent,
  QueueingEnv,
  randomNonIdlingAgent,
} from "haggle/queueing";
import { printInterval } from "./print.js";

const steps = Number(process.argv[2] ?? 200_000);
const episodeLength = 500;
const line = exampleNetwork("simple_reentrant_line", { initialState: [10, 10, 10] });
// The shares of the buffers would not tell a full line from an empty one.
const env = new QueueingEnv(line, { episodeLength, normalize: false });

const ppo = await trainPpo(env, { steps, seed: 1 });
const reinforce = await trainReinforce(env, { steps, seed: 1, baseline: true });
writePolicy(ppo.policy, "line.json", { overwrite: true });

// Seeds from 0 on, which training never plays.
const episodes = 200;
const random = randomPolicy(env);
console.log("Holding cost per step");
printInterval("Random policy", evaluatePolicy(env, random, { episodes }), -1 / episodeLength);
for (const [name, { policy }] of Object.entries({ PPO: ppo, REINFORCE: reinforce })) {
  printInterval(name, evaluatePolicy(env, policy, { episodes }), -1 / episodeLength);
  printInterval(
    `Saved by ${name}`,
    comparePolicies(env, policy, random, { episodes }),
    1 / episodeLength,
  );
}

console.log("As agents");
const agents = [
  toQueueingAgent(ppo.policy),
  maxWeightAgent(),
  randomNonIdlingAgent(),
  hedgehogAgent(),
];
const comparison = await compareAgents(line, agents, {
  steps: episodeLength,
  runs: episodes,
  seed: 0,
});
for (const { agent, meanCost } of comparison.agents) printInterval(agent, meanCost);
