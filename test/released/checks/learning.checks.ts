import { GreedyOneShotAgent, generateOneShot, OneShotWorld, Random } from "haggle";
import { toBullwhipForecaster, toOneShotAgent, toQueueingAgent } from "haggle/learning";
import { readForecaster, readPolicy } from "haggle/learning/files";
import { exampleNetwork, simulate } from "haggle/queueing";
import { expect } from "vitest";
import { readJson, rounded } from "./json.js";

/** A file whose use gives these figures, and which is saved again as it was. */
const playing = (open, use, figures) => ({
  open: (path) => open(path),
  use,
  check(opened, path) {
    expect(opened.toJSON()).toEqual(readJson(path));
    expect(rounded(use(opened))).toEqual(figures);
  },
});

const line = exampleNetwork("simple_reentrant_line", { initialState: [3, 3, 3] });
const scenario = generateOneShot({ nDays: 3, agentsPerLevel: 2 }, 1);
const busyDay = { features: [1], serviceLevel: [0.7] };

export default {
  "queueing-policy-1.json": playing(
    readPolicy,
    (policy) => [simulate(line, toQueueingAgent(policy), { steps: 50, seed: 1 }).totalCost],
    [841.5],
  ),
  "oneshot-policy-1.json": playing(
    readPolicy,
    (policy) => {
      const agents = [toOneShotAgent(policy, { fallback: GreedyOneShotAgent })];
      return new OneShotWorld({ scenario, agents, seed: 1 }).run().seats.map(({ score }) => score);
    },
    [0.960523609, 0.945360979, 0.98004314, 1.022619603],
  ),
  "continuous-policy-1.json": playing(
    readPolicy,
    (policy) => [...policy.act(busyDay), ...policy.act(busyDay, new Random(1))],
    [62.423177025, 68.38403847],
  ),
  "forecaster-1.json": playing(
    readForecaster,
    (forecaster) => {
      const { mean, standardDeviation } = toBullwhipForecaster(forecaster)([
        10, 21, 42, 20, 11, 22,
      ]);
      return [mean[5], standardDeviation[5]];
    },
    [25.421439631, 13.891736015],
  ),
};
