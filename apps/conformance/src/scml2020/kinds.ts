import type { Runner } from "../kind.js";
import { runGenerator } from "./generator.js";
import { runReplay } from "./replay.js";
import { runScheduling } from "./scheduling.js";

export const scml2020Kinds: Readonly<Record<string, Runner>> = {
  "scml2020.replay": runReplay,
  "scml2020.scheduling": runScheduling,
  "scml2020.generator": runGenerator,
};
