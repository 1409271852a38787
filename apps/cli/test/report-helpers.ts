import { gunzipSync } from "node:zlib";
import { GreedyOneShotAgent, generateOneShot, NiceAgent, OneShotWorld } from "haggle";

export const ATTACK = "</script><img src=x onerror=alert(1)>";
export const FORMULA = "=1+1";

class Hostile extends NiceAgent {
  step() {
    this.log(ATTACK);
    this.log(FORMULA);
    throw new Error(ATTACK);
  }
}

/** Their names, log lines and errors would all run, if they were not kept as text. */
export const HOSTILE_AGENTS = [
  { agent: Hostile, name: ATTACK },
  { agent: GreedyOneShotAgent, name: FORMULA },
];

export function hostileWorld() {
  const scenario = generateOneShot({ nDays: 12, agentsPerLevel: [3, 3] }, 5);
  return new OneShotWorld({ scenario, agents: HOSTILE_AGENTS });
}

/** What a report's page is drawn from. */
export function dataOf(html) {
  const [, packed] = /data-packed="([^"]*)"/.exec(html);
  return JSON.parse(gunzipSync(Buffer.from(packed, "base64")));
}
