import { didYouMean, HaggleError, show } from "@haggle/core";
import type { GameKit, GameSource } from "@haggle/tournament";

/** Each is a module in this folder, loaded on first use. */
export const GAME_IDS = ["oneshot", "standard", "scml2020", "scml2019"] as const;

/** The name of a game. */
export type GameId = (typeof GAME_IDS)[number];

const SUBPATHS = [
  "mechanisms",
  "preferences",
  "stats",
  "python",
  "preferences/genius",
  "inventory",
  "inventory/network",
  "inventory/optimize",
  "inventory/bullwhip",
  "inventory/materials",
  "inventory/newsvendor",
  "inventory/helpers",
  "inventory/files",
  "report",
  "queueing",
  "scml2020",
  "scml2019",
  "simopt",
  "learning",
  "learning/files",
  "supply-data/flows",
  "supply-data/datacube",
  "supply-data/retail",
  "tables",
  "charts",
  "charts/export",
  "graph",
];

export function gameSource(id: string): GameSource {
  if (!GAME_IDS.some((known) => known === id)) {
    throw new HaggleError(
      "game/unknown",
      `Unknown game ${show(id)}.${didYouMean(String(id), GAME_IDS)} The games are: ${GAME_IDS.join(", ")}.`,
    );
  }
  const url = (path: string): string => new URL(`${path}.js`, import.meta.url).href;
  const subpaths = SUBPATHS.map((name) => [`haggle/${name}`, url(`../${name}`)]);
  return {
    kit: url(`./${id}`),
    modules: { haggle: url("../index"), ...Object.fromEntries(subpaths) },
    loaders: { py: url("./python"), policy: url("./policy") },
  };
}

export function gameSources(): Record<string, GameSource> {
  return Object.fromEntries(GAME_IDS.map((id) => [id, gameSource(id)]));
}

export async function loadGame(id: string): Promise<GameKit> {
  return (await import(gameSource(id).kit)).default;
}
