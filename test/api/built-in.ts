import { builtInNegotiators } from "haggle/mechanisms";
import { GAME_IDS, loadGame } from "../../apps/cli/dist/games/registry.js";

const kits = await Promise.all(GAME_IDS.map(loadGame));

const entry = (id, { params }) => [
  `  ${id}`,
  ...Object.keys(params?.shape ?? {}).map((name) => `    ${name}`),
];

/** The names that flags take as values: games, built-in agents and negotiators, and their parameters. */
export const builtInLines = [
  ...kits.flatMap(({ game, agents }) => [
    game.id,
    ...agents.flatMap(({ id, agent }) => entry(id, agent)),
  ]),
  "negotiators",
  ...[...builtInNegotiators].flatMap(([id, negotiator]) => entry(id, negotiator)),
];
