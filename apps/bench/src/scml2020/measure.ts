// Times one workload in a process of its own, so that compiling and collecting garbage count too.
import {
  DecentralizingAgent,
  MarketAwareIndDecentralizingAgent,
  SatisficerAgent,
} from "@haggle/agents/scml2020";
import { generateSCML2020, SCML2020World } from "@haggle/scml-2020";
import type { Measurement, Workload } from "./workload.js";

const agents = [DecentralizingAgent, MarketAwareIndDecentralizingAgent, SatisficerAgent];
const { firstSeed, worlds, days, perLevel }: Workload = JSON.parse(process.argv[2]);
const options = { preset: "scml2021", nDays: days, agentsPerLevel: perLevel } as const;

const start = process.cpuUsage();
let negotiations = 0;
let rounds = 0;
for (let seed = firstSeed; seed < firstSeed + worlds; seed++) {
  const world = new SCML2020World({ scenario: generateSCML2020(options, seed), agents, seed });
  world.run();
  const figures = world.figures();
  negotiations += figures.negotiations;
  rounds += figures.negotiations * (figures.roundsPerNegotiation ?? 0);
}
const { user, system } = process.cpuUsage(start);

const measurement: Measurement = {
  name: "Haggle",
  milliseconds: (user + system) / 1000 / worlds,
  negotiations: negotiations / worlds,
  rounds: rounds / worlds,
};
console.log(JSON.stringify(measurement));
