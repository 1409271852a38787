// Times worlds in a process of its own, so that the first pays for compiling, as a user's does.
import { DefaultGreedyManager, SCML2019World } from "@haggle/agents/scml2019";
import type { Timing, Workload } from "./workload.js";

const { seeds, options }: Workload = JSON.parse(process.argv[2]);

const timings = seeds.map((seed): Timing => {
  const start = performance.now();
  const cpu = process.cpuUsage();
  const world = SCML2019World.leagueWorld({ ...options, managers: [DefaultGreedyManager], seed });
  let negotiations = 0;
  world.on("negotiationOpened").subscribe(() => negotiations++);
  world.run();
  const { user, system } = process.cpuUsage(cpu);
  const seconds = (performance.now() - start) / 1000;
  return {
    seconds,
    cpuSeconds: (user + system) / 1e6,
    factories: world.seats.length,
    negotiations,
  };
});
console.log(JSON.stringify(timings));
