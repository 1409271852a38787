// Times one workload in a process of its own, so that compiling and collecting garbage count too.
import {
  EqualDistOneShotAgent,
  GreedyOneShotAgent,
  RandDistOneShotAgent,
} from "@haggle/agents/oneshot";
import { generateOneShot, OneShotWorld } from "@haggle/scml-oneshot";
import type { Measurement, Workload } from "./workload.js";

const { firstSeed, worlds, days, perLevel }: Workload = JSON.parse(process.argv[2]);
const agents = [GreedyOneShotAgent, RandDistOneShotAgent, EqualDistOneShotAgent];

const start = process.cpuUsage();
let total = 0;
for (let seed = firstSeed; seed < firstSeed + worlds; seed++) {
  const scenario = generateOneShot({ nDays: days, agentsPerLevel: perLevel }, seed);
  const { seats } = new OneShotWorld({ scenario, agents, seed }).run();
  total += seats.reduce((sum, seat) => sum + seat.score, 0) / seats.length;
}
const { user, system } = process.cpuUsage(start);

const measurement: Measurement = {
  name: "Haggle",
  milliseconds: (user + system) / 1000 / worlds,
  meanScore: total / worlds,
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
};
console.log(JSON.stringify(measurement));
