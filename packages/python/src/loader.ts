import type { AgentLoader } from "@haggle/tournament";
import { groupMembers } from "./agents/league.js";
import { fingerprintOf, pythonAgent } from "./agents/load.js";
import { requireBridged } from "./agents/reference.js";

/** The `py:` agents of tournaments. */
const loader: AgentLoader = {
  expand(reference, game) {
    requireBridged(game.id);
    return (
      groupMembers(reference.slice("py:".length), game.id)?.map((name) => `py:${name}`) ?? [
        reference,
      ]
    );
  },
  load: async (reference, game) => pythonAgent(reference, requireBridged(game.id)),
  fingerprint: async (reference, game) => fingerprintOf(reference, game.id),
};

export default loader;
