import { didYouMean, HaggleError, type Seed, show } from "@haggle/core";
import type { Fixture } from "@haggle/tournament";
import type { BaseScenario, CheckWorld, Game } from "@haggle/world";

/** One of a game's check worlds, with the agent in the first seat of one level. */
export interface Case {
  readonly world: string;
  readonly summary: string;
  readonly level: number;
  /** The place of the agent's seat. */
  readonly seat: number;
  readonly fixture: Fixture;
}

export interface Selection {
  readonly seed: Seed;
  readonly rules?: string;
  readonly world?: string;
  readonly level?: number;
}

/** A case is the same whichever others are selected, so that one can be played alone. */
export function casesOf(game: Game, selection: Selection): Case[] {
  const { world, level } = selection;
  const names = game.checkWorlds.map(({ name }) => name);
  if (world !== undefined && !names.includes(world)) {
    throw new HaggleError(
      "check/world",
      `Unknown world ${show(world)}.${didYouMean(world, names)} Those of ${game.id} are: ${names.join(", ")}.`,
    );
  }
  const cases = game.checkWorlds
    .filter(({ name }) => (world ?? name) === name)
    .flatMap((checkWorld) => casesIn(checkWorld, game, selection));
  const selected = cases.filter((each) => (level ?? each.level) === each.level);
  if (selected.length > 0) return selected;
  const last = Math.max(...cases.map((each) => each.level));
  throw new HaggleError("check/level", `There is no level ${level}. The levels are 0 to ${last}.`);
}

function casesIn(world: CheckWorld<BaseScenario>, game: Game, { seed, rules }: Selection): Case[] {
  const { name, summary, options, partners = game.league.fillers } = world;
  const ownSeed = `${seed}/check/${name}`;
  const drawn = game.generate(rules === undefined ? options : { ...options, rules }, ownSeed);
  const sizes = game.agentsPerLevel(drawn);
  const levels = sizes.flatMap((size, level) => Array.from({ length: size }, () => level));
  return sizes.map((_, level) => {
    const seat = levels.indexOf(level);
    const lineup = levels.map((_, place) =>
      place === seat ? 0 : partners[place % partners.length],
    );
    const scenario = world.adjust?.(drawn, seat) ?? drawn;
    return { world: name, summary, level, seat, fixture: { scenario, seed: ownSeed, lineup } };
  });
}

/** A rough measure of how long it takes. */
export function sizeOf({ fixture }: Case): number {
  return fixture.scenario.nDays * fixture.lineup.length;
}
