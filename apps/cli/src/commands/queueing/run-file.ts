// Writes what `parseComparison` reads.
import { HaggleError } from "@haggle/core";
import type { AgentCosts, QueueingComparison, QueueingNetwork } from "@haggle/queueing";
import { writeJsonFile } from "../../terminal/files.js";

const FORMAT_VERSION = 1;
const MAX_MEGABYTES = 500;
const MAX_RECORDS = 1_000_000;

/** Fails before the play, if the steps of all the first runs would not fit. */
export function requireRoom(steps: number, recordEvery = 1): void {
  const least = Math.ceil(steps / MAX_RECORDS);
  if (recordEvery >= least) return;
  throw new HaggleError(
    "queueing/size",
    `--out stores up to ${MAX_RECORDS.toLocaleString("en-US")} steps in all. Set --record-every to ${least} or more.`,
  );
}

export function summaryOf({ firstRun, meanCost, difference, agent, ...rest }: AgentCosts): object {
  const { estimate, low, high } = meanCost;
  return {
    agent,
    meanCost: estimate,
    low,
    high,
    difference,
    ...rest,
    explanations: firstRun.explanations,
  };
}

export function writeComparison(
  path: string,
  network: QueueingNetwork,
  result: QueueingComparison,
  options: object,
): void {
  let text = "";
  for (const piece of piecesOf(network, result, options)) {
    text += piece;
    // It will be refused, and a string cannot be much longer.
    if (text.length > MAX_MEGABYTES * 2 ** 20) break;
  }
  writeJsonFile(path, "results", text, MAX_MEGABYTES);
}

/** JSON with a line for each step. */
function* piecesOf(
  network: QueueingNetwork,
  { agents, ...result }: QueueingComparison,
  options: object,
): Generator<string> {
  const opened = (value: object): string => JSON.stringify(value).slice(0, -1);
  yield `${opened({ formatVersion: FORMAT_VERSION, network, ...options, ...result })},"agents":[`;
  for (const [place, costs] of agents.entries()) {
    const { records, plans } = costs.firstRun;
    yield `${place > 0 ? "," : ""}\n${opened(summaryOf(costs))}`;
    for (const [name, entries] of Object.entries({ plans, records })) {
      yield `,"${name}":[`;
      for (const [line, entry] of entries.entries())
        yield `${line > 0 ? "," : ""}\n${JSON.stringify(entry)}`;
      yield "]";
    }
    yield "}";
  }
  yield "]}\n";
}
