import { scml2019Agents, scml2019Game } from "@haggle/agents/scml2019";
import type { GameKit } from "@haggle/tournament";

const kit: GameKit = { game: scml2019Game, agents: scml2019Agents };

export default kit;
