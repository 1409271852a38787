import {
  accept,
  counter,
  end,
  leave,
  type Reply,
  reject,
  type SAOState,
  skip,
  wait,
} from "@haggle/mechanisms";
import type { AnyOutcome } from "@haggle/preferences";
import { recordOutcome } from "../preferences/build.js";
import { buildSAO, type RecordedSAO, recordResult } from "./build.js";

const REPLIES = { accept, end, leave, skip, wait, refuse: reject };

type Move = readonly unknown[] | keyof typeof REPLIES | "throw";

/** Each negotiator plays its next move whenever it is asked, whatever is on the table. */
export function runSAOProtocol(
  input: RecordedSAO & { readonly scripts: readonly Move[][] },
): unknown {
  const mechanism = buildSAO(input);
  const space = mechanism.outcomeSpace;
  const calls: unknown[] = [];
  for (const [place, script] of input.scripts.entries()) {
    const moves = [...script];
    const play = ({
      step,
      relativeTime,
      currentOffer,
    }: SAOState<AnyOutcome>): Reply<AnyOutcome> => {
      calls.push([step, place, relativeTime, recordOutcome(space, currentOffer)]);
      const move = moves.shift() ?? "end";
      if (move === "throw") throw new Error("scripted");
      return typeof move === "string" ? REPLIES[move]() : counter(space.fromValues(move));
    };
    mechanism.add({ open: play, respond: play, propose: () => null });
  }
  return { ...recordResult(space, mechanism.run()), calls };
}
