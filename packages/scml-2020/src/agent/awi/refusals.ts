import type { Factory } from "../../engine/factory.js";
import { isMistake, type Refusal, type Verdict } from "../../verdict.js";

/** Publishes a refusal, and hands the verdict on. A mistake also goes into the agent's log. */
export function reported<V extends Verdict>(
  { id, market }: Factory,
  action: string,
  verdict: V,
): V {
  if (verdict.ok) return verdict;
  const { bus, day } = market;
  const { code, reason } = verdict;
  const refusal: Refusal = { ok: false, code, reason };
  if (bus.wants("actionRefused"))
    bus.publish({ type: "actionRefused", day, seat: id, action, refusal });
  if (bus.wants("agentLogged") && isMistake(refusal))
    bus.publish({ type: "agentLogged", day, seat: id, line: `${action} was refused: ${reason}` });
  return verdict;
}
