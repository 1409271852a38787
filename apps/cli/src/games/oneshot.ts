import { oneShotAgents } from "@haggle/agents/oneshot";
import { oneShotGame } from "@haggle/scml-oneshot";
import type { GameKit } from "@haggle/tournament";

const kit: GameKit = { game: oneShotGame, agents: oneShotAgents };

export default kit;
