import type { NegotiationState } from "@haggle/scml-oneshot";

/** The relative time of the negotiation that has furthest to go. */
export function earliestTime(states: ReadonlyMap<string, NegotiationState>): number {
  let time = 1;
  for (const state of states.values()) time = Math.min(time, state.relativeTime);
  return time;
}
