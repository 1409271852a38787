// Times the environment in a process of its own, so that compiling and collecting garbage count too.
import { Context, OneShotEnv } from "@haggle/agents/training";
import { Random } from "@haggle/core";
import type { Episodes, Stepping } from "./episodes.js";

const { episodes, days }: Episodes = JSON.parse(process.argv[2]);

const start = process.cpuUsage();
const context = new Context({
  role: "supplier",
  consumers: 4,
  competitors: 3,
  options: { nDays: days },
});
const env = new OneShotEnv({ context });
const random = new Random("actions");
let steps = 0;
for (let seed = 0; seed < episodes; seed++) {
  env.reset(seed);
  do steps++;
  while (!env.step(env.actionSpace.sample(random)).terminated);
}
const { user, system } = process.cpuUsage(start);

const stepping: Stepping = {
  name: "Haggle",
  steps,
  days: episodes * days,
  seconds: (user + system) / 1e6,
};
console.log(JSON.stringify(stepping));
