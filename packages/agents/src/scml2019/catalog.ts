import type { BuiltInAgent } from "@haggle/world";
import { DoNothingFactoryManager } from "./do-nothing.js";
import { DefaultGreedyManager, GreedyFactoryManager } from "./greedy.js";

/** The built-in managers of the 2019 game. */
export const scml2019Agents: readonly BuiltInAgent[] = [
  {
    id: "greedy",
    agent: GreedyFactoryManager,
    summary: "Sells whatever it can schedule, then calls for the inputs",
  },
  {
    id: "default",
    agent: DefaultGreedyManager,
    summary: "The league's filler: greedy, insured, and never selling at a forecast loss",
  },
  { id: "do-nothing", agent: DoNothingFactoryManager, summary: "Refuses every negotiation" },
];
