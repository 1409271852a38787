import { NiceNegotiator, RandomNegotiator } from "./careless.js";
import type { NegotiatorClass } from "./negotiator.js";
import * as strategic from "./strategic.js";
import * as timeBased from "./time-based.js";

/** The negotiators that need only a utility function, by their names on the command line. */
export const builtInNegotiators: ReadonlyMap<string, NegotiatorClass> = new Map<
  string,
  NegotiatorClass
>([
  ["aspiration", timeBased.AspirationNegotiator],
  ["boulware", timeBased.BoulwareNegotiator],
  ["linear", timeBased.LinearNegotiator],
  ["conceder", timeBased.ConcederNegotiator],
  ["tough", strategic.ToughNegotiator],
  ["top-fraction", strategic.TopFractionNegotiator],
  ["micro", strategic.MiCRONegotiator],
  ["naive-tit-for-tat", strategic.NaiveTitForTatNegotiator],
  ["nice-tit-for-tat", strategic.NiceTitForTatNegotiator],
  ["hybrid", strategic.HybridNegotiator],
  ["cab", strategic.CABNegotiator],
  ["can", strategic.CANNegotiator],
  ["car", strategic.CARNegotiator],
  ["random", RandomNegotiator],
  ["nice", NiceNegotiator],
]);
