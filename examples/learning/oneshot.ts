// node --import jiti/register examples/learning/oneshot.ts [STEPS]
import { Context, OneShotEnv } from "haggle";
import { comparePolicies, evaluatePolicy, randomPolicy, trainPpo } from "haggle/learning";
import { writePolicy } from "haggle/learning/files";
import { printInterval } from "./print.js";

const steps = Number(process.argv[2] ?? 400_000);

for (const role of ["supplier", "consumer"] as const) {
  // The league's worlds and opponents, with 4 to 8 factories in each level.
  const env = new OneShotEnv({ context: new Context({ role, options: { nDays: 20 } }) });
  const { policy } = await trainPpo(env, {
    steps,
    seed: 1,
    // A day takes a few steps and leaves nothing to the next, so much later rewards are only noise.
    discount: 0.95,
    lambda: 0.8,
    // The divergence is summed over an action's 16 entries.
    targetKl: 0.1,
    epochs: 3,
    learningRate: 0.003,
    valueHidden: [64],
  });
  writePolicy(policy, `${role}.json`, { overwrite: true });

  // Seeds from 0 on, which training never plays.
  const heldOut = { episodes: 200 };
  const random = randomPolicy(env);
  console.log(`Change in score as a ${role}`);
  printInterval("Random policy", evaluatePolicy(env, random, heldOut));
  printInterval("PPO", evaluatePolicy(env, policy, heldOut));
  const greedy = { act: (observation: number[]) => policy.act(observation) };
  printInterval("PPO, greedy", evaluatePolicy(env, greedy, heldOut));
  printInterval("Gained by PPO", comparePolicies(env, policy, random, heldOut));
}
