import { distance } from "./libraries.js";

const MAX_WORD_LENGTH = 200;

/** ` Did you mean "greedy"?` when one of `choices` is close to `word`, or else an empty string. */
export function didYouMean(word: string, choices: Iterable<string>): string {
  const typed = simplify(word.slice(0, MAX_WORD_LENGTH));
  let nearest: string | undefined;
  let smallest = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const choice of choices) {
    const known = simplify(choice);
    const edits = distance(typed, known);
    const overlaps = Math.min(typed.length, known.length) >= 3 && known.includes(typed);
    const gap = overlaps ? Math.min(edits, 2) : edits;
    if (gap < smallest && gap < known.length) {
      nearest = choice;
      smallest = gap;
    }
  }
  return nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
}

function simplify(word: string): string {
  return word.toLowerCase().replace(/[-_ ]/g, "");
}
