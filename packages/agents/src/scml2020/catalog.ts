import { OneShotAdapter } from "@haggle/scml-2020";
import type { AgentClass, BuiltInAgent } from "@haggle/world";
import { GreedyOneShotAgent } from "../oneshot/greedy.js";
import { EqualDistOneShotAgent, RandDistOneShotAgent } from "../oneshot/sync-random.js";
import * as agents from "./agents.js";
import { SatisficerAgent } from "./satisficer/agent.js";

const ENTRIES: readonly (readonly [id: string, agent: AgentClass, summary: string])[] = [
  [
    "decentralizing",
    agents.DecentralizingAgent,
    "Aims at full lines, with a controller for each day",
  ],
  [
    "ind-decentralizing",
    agents.IndDecentralizingAgent,
    "Aims at full lines, with independent negotiators",
  ],
  [
    "moving-range",
    agents.MovingRangeAgent,
    "Aims at full lines, weighing each side's offers together",
  ],
  ["satisficer", SatisficerAgent, "Takes any fair price for a modest daily quantity"],
  ["reactive", agents.ReactiveAgent, "Answers each contract on its other side"],
  [
    "independent-negotiations",
    agents.IndependentNegotiationsAgent,
    "Answers each contract on its other side; never produces",
  ],
  [
    "buy-cheap-sell-expensive",
    agents.BuyCheapSellExpensiveAgent,
    "The same strategy as independent-negotiations",
  ],
  ["random", agents.RandomAgent, "The same, with random utilities"],
  [
    "market-aware-decentralizing",
    agents.MarketAwareDecentralizingAgent,
    "The same strategy as market-aware-moving-range",
  ],
  [
    "market-aware-ind-decentralizing",
    agents.MarketAwareIndDecentralizingAgent,
    "Predicts from the published figures; signs only near them",
  ],
  [
    "market-aware-moving-range",
    agents.MarketAwareMovingRangeAgent,
    "Predicts from the published figures",
  ],
  ["market-aware-reactive", agents.MarketAwareReactiveAgent, "Signs only near the trading prices"],
  [
    "market-aware-independent-negotiations",
    agents.MarketAwareIndependentNegotiationsAgent,
    "Signs only near the trading prices",
  ],
  [
    "market-aware-buy-cheap-sell-expensive",
    agents.MarketAwareBuyCheapSellExpensiveAgent,
    "Signs only near the trading prices",
  ],
  ["oneshot-greedy", OneShotAdapter.hosting(GreedyOneShotAgent), "OneShot's greedy, in an adapter"],
  [
    "oneshot-rand-dist",
    OneShotAdapter.hosting(RandDistOneShotAgent),
    "OneShot's rand-dist, in an adapter",
  ],
  [
    "oneshot-equal-dist",
    OneShotAdapter.hosting(EqualDistOneShotAgent),
    "OneShot's equal-dist, in an adapter",
  ],
  ["do-nothing", agents.DoNothingAgent, "Declines every request; signs nothing"],
];

/** The built-in agents of this game. The command line, the manual and the tests all read this list. */
export const scml2020Agents: readonly BuiltInAgent[] = ENTRIES.map(([id, agent, summary]) => ({
  id,
  agent,
  summary,
}));
