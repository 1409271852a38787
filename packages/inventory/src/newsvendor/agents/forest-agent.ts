import { HaggleError, refuseUnknownOptions, show } from "@haggle/core";
import { RandomForest } from "../forest/forest.js";
import type { ForestOptions } from "../forest/options.js";
import { type AgentOptions, readSaved, SAAAgent, WeightedSAAAgent } from "./agent.js";

/** Weighted SAA in which a training row counts by how often it shares a leaf with the query. */
export class RandomForestAgent extends WeightedSAAAgent {
  readonly #forest: RandomForest;

  constructor({
    underageCost,
    overageCost,
    preProcessors,
    ...options
  }: AgentOptions & ForestOptions = {}) {
    const forest = new RandomForest(options);
    super(forest, { underageCost, overageCost, preProcessors });
    this.#forest = forest;
  }

  /** R² of the forest's mean on the rows that each tree did not see, if `oobScore` was set. */
  get oobScore(): number | null {
    return this.#forest.oobScore;
  }
}

/** The built-in agent that `toJSON` gave. Pass the pre-processors that it was fitted with. */
export function parseAgent(
  saved: unknown,
  options: Pick<AgentOptions, "preProcessors"> & { readonly source?: string } = {},
): SAAAgent | RandomForestAgent {
  refuseUnknownOptions(options, ["preProcessors", "source"], "inventory/input");
  const { preProcessors, source = "saved agent" } = options;
  const { type } = readSaved(saved, source);
  if (type === "saa") return new SAAAgent({ preProcessors }).load(saved, source);
  if (type === "forest") return new RandomForestAgent({ preProcessors }).load(saved, source);
  throw new HaggleError(
    "inventory/agent",
    `The ${source} has a weight model of type ${show(type)}. Make an agent with that model, and call its load.`,
  );
}
