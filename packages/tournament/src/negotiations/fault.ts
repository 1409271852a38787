import { show } from "@haggle/core";
import type { NegotiationResult } from "@haggle/mechanisms";
import { type Fault, ownFrames } from "@haggle/world";

/** Something that a negotiator did wrong. It costs that negotiation, and stops nothing else. */
export type NegotiatorFault = Pick<Fault, "kind" | "message" | "stack">;

const MAX_MESSAGE_LENGTH = 500;

/** The fault that ended a negotiation, if one did. */
export function faultOf({
  reason,
  error,
}: Pick<NegotiationResult<unknown>, "reason" | "error">): NegotiatorFault | undefined {
  if (reason === "invalid-offer") return { kind: reason, message: String(error), stack: [] };
  if (reason === "invalid-reply")
    return { kind: "invalid-return", message: String(error), stack: [] };
  if (reason !== "exception") return undefined;
  if (!(error instanceof Error))
    return { kind: reason, message: `threw ${show(error)}`, stack: [] };
  const message = `${error.name}: ${error.message}`.slice(0, MAX_MESSAGE_LENGTH);
  return { kind: reason, message, stack: ownFrames(error) };
}
