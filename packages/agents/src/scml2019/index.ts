export { scml2019Agents } from "./catalog.js";
export { PriceConceder, type Shape, type Valuation } from "./conceder.js";
export { JustInTimeConsumer, ScheduleDrivenConsumer } from "./consumer.js";
export { DoNothingFactoryManager } from "./do-nothing.js";
export { DefaultGreedyManager, GreedyFactoryManager } from "./greedy.js";
export { ReactiveMiner } from "./miner.js";
export { type Casting, SCML2019World, scml2019Game } from "./world.js";
