import type { Runner } from "../kind.js";
import { runFactory } from "./factory.js";
import { runGenerator } from "./generator.js";
import { runReplay } from "./replay.js";

export const scml2019Kinds: Readonly<Record<string, Runner>> = {
  "scml2019.factory": runFactory,
  "scml2019.generator": runGenerator,
  "scml2019.replay": runReplay,
};
