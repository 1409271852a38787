// Times one workload in a process of its own, so that compiling and collecting garbage count too.
import { oneShotAgents } from "@haggle/agents/oneshot";
import { standardAgents } from "@haggle/agents/standard";
import { oneShotGame } from "@haggle/scml-oneshot";
import { standardGame } from "@haggle/scml-standard";
import type { Measurement, Workload } from "./workload.js";

const GAMES = {
  oneshot: {
    game: oneShotGame,
    builtIn: oneShotAgents,
    usual: ["greedy", "rand-dist", "equal-dist"],
  },
  standard: { game: standardGame, builtIn: standardAgents, usual: ["greedy", "sync-random"] },
};

const { firstSeed, worlds, days, perLevel, rules, ...work }: Workload = JSON.parse(process.argv[2]);
const { game, builtIn, usual } = GAMES[work.game];
const agents = (work.agents ?? usual).map((id) => {
  const found = builtIn.find((entry) => entry.id === id);
  if (!found) throw new Error(`${work.game} has no built-in agent "${id}".`);
  return found.agent;
});

const start = process.cpuUsage();
let total = 0;
for (let seed = firstSeed; seed < firstSeed + worlds; seed++) {
  const scenario = game.generate({ nDays: days, agentsPerLevel: perLevel, rules }, seed);
  const { seats } = game.createWorld({ scenario: scenario as never, agents, seed }).run();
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
