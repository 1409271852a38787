import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import {
  EqualDistOneShotAgent,
  GreedyOneShotAgent,
  RandDistOneShotAgent,
} from "@haggle/agents/oneshot";
import { GreedyStdAgent, SyncRandomStdAgent } from "@haggle/agents/standard";
import { finalists, pythonAgent, setUpPython } from "@haggle/python";
import { oneShotGame } from "@haggle/scml-oneshot";
import { standardGame } from "@haggle/scml-standard";
import { mean } from "@haggle/stats";
import type { AgentClass, BaseScenario, Game } from "@haggle/world";

const PEER = fileURLToPath(new URL("../../peers/bridge.py", import.meta.url));
const BRIDGE = fileURLToPath(new URL("../../../../packages/python/py", import.meta.url));
/** Haggle's worlds are short, so it plays each several times. */
const REPEATS = 5;

interface Work {
  readonly game: Game;
  readonly winner: string;
  readonly days: number;
  readonly perLevel: readonly number[];
  /** They fill the other seats in turn, as in `peers/oneshot.py`. */
  readonly fillers: readonly AgentClass[];
}

const WORK: readonly Work[] = [
  {
    game: oneShotGame,
    winner: "CostAverseAgent",
    days: 100,
    perLevel: [6, 6],
    fillers: [GreedyOneShotAgent, RandDistOneShotAgent, EqualDistOneShotAgent],
  },
  {
    game: standardGame,
    winner: "AS0",
    days: 40,
    perLevel: [4, 4, 4],
    fillers: [GreedyStdAgent, SyncRandomStdAgent],
  },
];

/** A scenario, and the winner's place in it. */
interface Fixture {
  readonly scenario: BaseScenario;
  readonly seat: number;
}

interface Timing {
  readonly milliseconds: number;
  readonly score: number;
}

export function bridgeBenchmark(): void {
  const python = process.env.HAGGLE_PYTHON ?? setUpPython().python;
  console.log("Bridge: one Python winner among built-in agents, once in each level\n");
  for (const work of WORK) {
    const { game, winner, days, perLevel } = work;
    const fixtures = perLevel.map((size, level) => ({
      scenario: game.generate({ nDays: days, agentsPerLevel: perLevel }, level),
      seat: level * size,
    }));
    const ours = inHaggle(work, fixtures);
    const peer = inScml(python, work, fixtures);
    console.log(
      `${game.id}, ${perLevel.join("+")} factories, ${days} days, ${winner}: scml ${describe(peer)}; Haggle ${describe(ours)}\n` +
        `  ${(peer.milliseconds / ours.milliseconds).toFixed(1)} times as fast (target: at least 5)`,
    );
  }
}

/** Wall time, as the work is shared by two processes that take turns. Starting Python is left out. */
function inHaggle({ game, winner, fillers }: Work, fixtures: readonly Fixture[]): Timing {
  const agent = pythonAgent(winner, game === oneShotGame ? "oneshot" : "standard");
  const plays = Array.from({ length: REPEATS }, () => fixtures).flat();
  const start = performance.now();
  const scores = plays.map(({ scenario, seat }, seed) => {
    const seats = game.agentsPerLevel(scenario).reduce((sum, size) => sum + size);
    const agents = Array.from({ length: seats }, (_, place) =>
      place === seat ? agent : fillers[place % fillers.length],
    );
    return game.createWorld({ scenario, agents, seed }).run().seats[seat].score;
  });
  return { milliseconds: (performance.now() - start) / plays.length, score: mean(scores) };
}

function inScml(python: string, { game, winner }: Work, fixtures: readonly Fixture[]): Timing {
  const path = finalists().find((each) => each.name === winner && each.game === game.id)?.path;
  const input = JSON.stringify({ winner: path, fixtures });
  const env = { ...process.env, PYTHONPATH: BRIDGE };
  return JSON.parse(execFileSync(python, [PEER], { input, env, encoding: "utf8" }));
}

function describe({ milliseconds, score }: Timing): string {
  return `${milliseconds.toFixed(0)} ms a world (its mean score ${score.toFixed(3)})`;
}
