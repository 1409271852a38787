import { explainPromise, show } from "@haggle/core";
import type { Factory } from "./factory.js";

/** What an answer must be. */
export interface Expectation<T> {
  /** As in "a list of 3 booleans". */
  readonly what: string;
  /** What the world is to keep of the answer, or `undefined` if it will not do. */
  read(answer: unknown): T | undefined;
}

/** Asks an agent's code for a decision. A throw or a bad answer is a fault, and gives `undefined`. */
export function ask<T>(
  { seat: { guard } }: Factory,
  during: string,
  question: () => unknown,
  expected: Expectation<T>,
): T | undefined {
  let decision: T | undefined;
  guard.call(during, () => {
    const answer = question();
    decision = expected.read(answer);
    if (decision !== undefined) return;
    const problem = explainPromise(answer) ?? `must return ${expected.what}, got ${show(answer)}`;
    guard.charge("invalid-return", during, problem);
  });
  return decision;
}
