// Short names for the league's best agents, from the lists in scml-agents.
import { didYouMean, HaggleError, show } from "@haggle/core";
import { errand } from "../environment/errand.js";
import { interpreter } from "../environment/interpreter.js";

export interface Finalist {
  /** Its class. With the year it is a short name, as in `Rchan-2025`. */
  readonly name: string;
  readonly game: string;
  readonly year: number;
  /** Whether it took a prize. */
  readonly winner: boolean;
  /** Its module and class. */
  readonly path: string;
}

const GROUP = /^(winners|finalists)-(\d+)$/i;

const byInterpreter = new Map<string, readonly Finalist[]>();

/** Year by year, the winners first. */
export function finalists(): readonly Finalist[] {
  const python = interpreter();
  const found = byInterpreter.get(python) ?? errand<Finalist[]>("finalists", null, python);
  byInterpreter.set(python, found);
  return found;
}

export function shortName({ name, year }: Finalist): string {
  return `${name}-${year}`;
}

/** The short names in a group such as `winners-2025`, or `undefined` if this is no group. */
export function groupMembers(group: string, game: string): string[] | undefined {
  const [, kind, year] = GROUP.exec(group.toLowerCase()) ?? [];
  if (kind === undefined) return undefined;
  const belongs = (each: Finalist): boolean =>
    each.game === game && (each.winner || kind === "finalists");
  const members = finalists().filter((each) => belongs(each) && each.year === Number(year));
  if (members.length > 0) return members.map(shortName);
  throw new HaggleError(
    "agent/unknown",
    `scml-agents lists no ${game} ${kind} for ${year}. It has: ${groupsOf(game)
      .map((name) => `py:${name}`)
      .join(", ")}.`,
  );
}

/** A finalist by its short name. The year may be left out if only one has that class name. */
export function findFinalist(name: string, game: string): Finalist {
  const named = finalists().filter((each) => each.name === name || shortName(each) === name);
  const playing = named.filter((each) => each.game === game);
  if (playing.length === 1) return playing[0];
  if (playing.length > 1) {
    const choices = playing.map((each) => `py:${shortName(each)}`).join(" or ");
    throw new HaggleError(
      "agent/unknown",
      `Several finalists are called ${name}. Write ${choices}.`,
    );
  }
  const listing = `\`haggle python agents ${game}\` lists the short names.`;
  if (named.length > 0) {
    const message = `py:${name} plays ${named[0].game}, not ${game}. ${listing}`;
    throw new HaggleError("agent/wrong-game", message);
  }
  const known = finalists().filter((each) => each.game === game);
  const hint = didYouMean(name, [...groupsOf(game), ...known.map(shortName)]);
  throw new HaggleError(
    "agent/unknown",
    `Unknown Python agent ${show(name)}.${hint} Write py:module.Class, py:agent.py:Class, or a short name. ${listing}`,
  );
}

function groupsOf(game: string): string[] {
  const groups = finalists()
    .filter((each) => each.game === game)
    .flatMap(({ winner, year }) => [...(winner ? [`winners-${year}`] : []), `finalists-${year}`]);
  return [...new Set(groups)];
}
