import { HaggleError, type Random } from "@haggle/core";
import { type QueueingNetwork, sharesActivities } from "../network/network.js";
import { binaryTracker } from "./binary.js";
import { feedbackTracker } from "./feedback.js";
import { openLoopTracker } from "./open-loop.js";
import type { Tracker } from "./tracker.js";

/** `none` is for rates that are 0 or 1 already. */
export type TrackerName = "feedback" | "binary" | "open-loop" | "none";

export function trackerFor(
  name: TrackerName | undefined,
  network: QueueingNetwork,
  random: Random,
): Tracker {
  const coupled = sharesActivities(network);
  if (name === "feedback" && coupled) {
    throw new HaggleError(
      "queueing/unsuited",
      `The feedback tracker needs resources that share no activity, and those of ${network.name} do. Use the tracker "binary".`,
    );
  }
  if (name === "open-loop" || name === "none") return openLoopTracker(network, random);
  return (name === "binary" || coupled ? binaryTracker : feedbackTracker)(network, random);
}
