import type { Runner } from "../kind.js";
import { runAgents } from "./agents.js";
import { runGenerator } from "./generator.js";
import { runPlay } from "./play.js";
import { runReplay } from "./replay.js";
import { runUFun } from "./ufun.js";

export const oneShotKinds: Readonly<Record<string, Runner>> = {
  "oneshot.ufun": runUFun,
  "oneshot.replay": runReplay,
  "oneshot.play": runPlay,
  "oneshot.generator": runGenerator,
  "oneshot.agents": runAgents,
  // Stock, forward contracts and middle levels are the same engine under other settings.
  "standard.ufun": runUFun,
  "standard.replay": runReplay,
  "standard.play": runPlay,
  "standard.generator": runGenerator,
  "standard.agents": runAgents,
};
