/** A mark's colour, with a dash and a symbol that say the same without colour. */
export interface Look {
  readonly colour: string;
  readonly dash?: string;
  readonly symbol?: (typeof SYMBOLS)[number];
}

const DASHES = [undefined, "6 3", "1.5 3", "9 3 1.5 3", "3 3"];
const SYMBOLS = ["circle", "square", "triangle", "diamond", "star", "wye"] as const;
const N_COLOURS = 7;

export const GAIN = "var(--gain)";
export const LOSS = "var(--loss)";
export const INK = "var(--ink)";
export const MUTED = "var(--muted)";
export const FAINT = "var(--faint)";
export const CARD = "var(--card)";

/** The counts of colours, dashes and symbols share no factor, so looks do not soon repeat. */
export function lookAt(place: number): Look {
  return {
    colour: `var(--series-${place % N_COLOURS})`,
    dash: DASHES[place % DASHES.length],
    symbol: SYMBOLS[place % SYMBOLS.length],
  };
}

/** Cuts out the middle of a long name: two paths or settings tend to differ at the end. */
export function clipped(text: string, length: number): string {
  const characters = [...text];
  if (characters.length <= length) return text;
  const head = Math.max(1, Math.floor(length * 0.4));
  return `${characters.slice(0, head).join("")}…${characters.slice(characters.length - Math.max(0, length - head - 1)).join("")}`;
}
