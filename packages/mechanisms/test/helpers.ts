import { Random } from "@haggle/core";
import { counter } from "@haggle/mechanisms";
import {
  CategoricalIssue,
  IntegerIssue,
  LinearUFun,
  outcomeSpace,
  randomMapping,
} from "@haggle/preferences";

export const space = outcomeSpace([new IntegerIssue("price", 0, 9)]);

export const sellsFrom = (least, over = space) =>
  new LinearUFun({ outcomeSpace: over, weights: { price: 1 }, reservedValue: least });
export const buysUpTo = (most, over = space) =>
  new LinearUFun({ outcomeSpace: over, weights: { price: -1 }, reservedValue: -most });

export const grid = outcomeSpace([
  new IntegerIssue("size", 1, 4),
  new CategoricalIssue("colour", ["red", "green", "blue"]),
  new IntegerIssue("days", 0, 2),
]);

/** Unrelated functions from 0 to 1 over `grid`, with these reserved values. */
export const randomUFuns = (seed, reservedValues) =>
  reservedValues.map((reserved, party) =>
    randomMapping(grid, new Random(`${seed}/${party}`)).withReservedValue(reserved),
  );

/** Plays its moves in turn: a number is an offer, a function is called. */
export function scripted(...moves) {
  const next = () => (typeof moves[0] === "function" ? moves.shift()() : moves.shift());
  const offer = (move) => (typeof move === "number" ? { price: move } : move);
  return {
    propose: () => offer(next()),
    respond() {
      const move = next();
      return typeof move === "number" ? counter(offer(move)) : move;
    },
  };
}

/** Offers one price for ever. `think` is called on each of its turns. */
export const stubborn = (price, think = () => {}) => ({
  propose: () => think() ?? { price },
  respond: () => think() ?? counter({ price }),
});

/** Seats the negotiators as A, B, C and so on. */
export const seated = (mechanism, negotiators) =>
  negotiators.reduce((table, each, place) => table.add(each, "ABCDEFG"[place]), mechanism);

export const pricesOf = (mechanism, party) =>
  mechanism.trace.filter((entry) => entry.party === party).map(({ offer }) => offer.price);

export function fakeClock() {
  let now = 100;
  return Object.assign(() => now, {
    pass(seconds) {
      now += seconds;
    },
  });
}
