import { scml2020Agents } from "@haggle/agents/scml2020";
import { scml2020Game } from "@haggle/scml-2020";
import type { GameKit } from "@haggle/tournament";

const kit: GameKit = { game: scml2020Game, agents: scml2020Agents };

export default kit;
