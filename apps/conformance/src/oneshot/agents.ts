import { standardAgents } from "@haggle/agents/standard";
import { mean } from "@haggle/stats";
import type { AgentClass } from "@haggle/world";
import { Sample } from "../compare.js";
import type { CaseContext } from "../kind.js";
import { gameFor, rulesOf } from "./scenario.js";

interface Input {
  readonly preset: string;
  readonly nDays: number;
  readonly lineup: readonly (readonly string[])[];
}

/** More worlds than were recorded make the test stricter, and cost little. */
const OVERSAMPLING = 10;

/** How the built-in agents fare. */
export function runAgents({ preset, nDays, lineup }: Input, context: CaseContext): unknown {
  const agents = lineup.flat().map(byClassName);
  const game = gameFor(preset);
  const options = {
    preset,
    nDays,
    rules: rulesOf(context),
    agentsPerLevel: lineup.map((level) => level.length),
  };
  const worlds = Array.from({ length: OVERSAMPLING * context.sampleSize }, (_, seed) => {
    const world = game.createWorld({
      scenario: game.generate(options, seed),
      agents,
      seed,
    });
    const agreed: number[] = [];
    const rounds: number[] = [];
    world.on("negotiationEnded").subscribe(({ result }) => {
      agreed.push(Number(result.status === "agreement"));
      rounds.push(result.steps);
    });
    return { seats: world.run().seats, agreed: mean(agreed), rounds: mean(rounds) };
  });
  return {
    scores: agents.map((_, place) => new Sample(worlds.map(({ seats }) => seats[place].score))),
    agreementRate: new Sample(worlds.map(({ agreed }) => agreed)),
    roundsPerNegotiation: new Sample(worlds.map(({ rounds }) => rounds)),
  };
}

function byClassName(name: string): AgentClass {
  // Standard's list holds OneShot's agents too.
  const found = standardAgents.find(({ agent }) => agent.name === name);
  if (!found) throw new Error(`there is no built-in agent ${name}`);
  return found.agent;
}
