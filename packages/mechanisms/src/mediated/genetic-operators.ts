import type { Random } from "@haggle/core";
import type { OutcomeSpace } from "@haggle/preferences";
import { valueIn } from "../base/outcome-key.js";

/** What a genetic operator has to work with. */
export interface Breeding<Outcome extends object> {
  readonly outcomeSpace: OutcomeSpace<Outcome>;
  readonly random: Random;
}

/** Takes each issue from either parent, with equal chances. */
export function uniformCrossover<Outcome extends object>(
  mother: Outcome,
  father: Outcome,
  { outcomeSpace, random }: Breeding<Outcome>,
): Outcome {
  const genes = outcomeSpace.issues.map(({ name }) =>
    valueIn(random.chance(0.5) ? mother : father, name),
  );
  return outcomeSpace.fromValues(genes);
}

/** The members that no other outranks for every party. `ranks[member][party]` is 0 for the best. */
export function undominated<Outcome>(
  members: readonly Outcome[],
  ranks: readonly (readonly number[])[],
): Outcome[] {
  // In the first party's order, a member can be outranked only by one that is already in.
  const front = new Set<readonly number[]>();
  const outranks = (a: readonly number[], b: readonly number[]): boolean =>
    a.every((rank, party) => rank < b[party]);
  const isBeaten = (own: readonly number[]): boolean => {
    for (const other of front) if (outranks(other, own)) return true;
    return false;
  };
  for (const own of ranks.toSorted((a, b) => a[0] - b[0])) if (!isBeaten(own)) front.add(own);
  return members.filter((_, member) => front.has(ranks[member]));
}
