import { standardAgents } from "@haggle/agents/standard";
import { standardGame } from "@haggle/scml-standard";
import type { GameKit } from "@haggle/tournament";

const kit: GameKit = { game: standardGame, agents: standardAgents };

export default kit;
