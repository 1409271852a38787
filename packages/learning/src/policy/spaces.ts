import { type Box, type Environment, HaggleError, type MultiDiscrete, show } from "@haggle/core";
import { isList, LIMITS } from "../input.js";
import { type ActionCode, distributionOf, type Range } from "./actions.js";
import { type Entry, inputWidth, type Observation, type ObservationCode } from "./observations.js";

type ListSpace = MultiDiscrete | Box<number | readonly number[]>;

/** An environment that says what it shows and takes. Its last observation may be null. */
export interface LearningEnvironment extends Environment<Observation | null, number[]> {
  readonly observationSpace: ListSpace | Readonly<Record<string, ListSpace>>;
  readonly actionSpace: ListSpace;
}

type Spaces = Pick<LearningEnvironment, "observationSpace" | "actionSpace">;

export interface Codes {
  readonly observation: ObservationCode;
  readonly action: ActionCode;
}

/** A discrete entry with more values is read as a quantity. */
const MAX_CATEGORIES = 32;

// By shape, as an agent's file may bring its own copy of Haggle.
const isDiscrete = (space: unknown): space is MultiDiscrete => Array.isArray(Object(space).nvec);
const isBox = (space: unknown): space is Box<number | readonly number[]> =>
  isList(Object(space).shape) && "low" in Object(space) && "high" in Object(space);

export function checkEnvironment(env: LearningEnvironment): void {
  const { reset, step } = Object(env);
  if (typeof reset !== "function" || typeof step !== "function")
    throw refuse(`An environment has the methods reset and step, got ${show(env)}.`);
}

/** Numbers start unscaled. */
export function observationCodeOf({ observationSpace }: Spaces): ObservationCode {
  const lists: [string | null, unknown][] =
    isDiscrete(observationSpace) || isBox(observationSpace)
      ? [[null, observationSpace]]
      : Object.entries(observationSpace ?? {});
  const code = lists.map(([name, space]) => {
    const number = (): Entry => ({ mean: 0, scale: 1 });
    if (isBox(space)) return { name, entries: Array.from({ length: lengthOf(space) }, number) };
    if (!isDiscrete(space)) throw unsuitable("observationSpace", observationSpace);
    const entries = space.nvec.map((size) =>
      size > MAX_CATEGORIES ? number() : { categories: size },
    );
    return { name, entries };
  });
  if (code.length === 0) throw unsuitable("observationSpace", observationSpace);
  checkWidth(inputWidth(code), "observations need", "inputs");
  return code;
}

/** `scale` is the spread of an entry that lacks a bound. */
export function actionCodeOf({ actionSpace }: Spaces, scale: number): ActionCode {
  let code: ActionCode;
  if (isDiscrete(actionSpace)) {
    checkWidth(
      actionSpace.nvec.reduce((total, size) => total + size, 0),
      "actions need",
      "outputs",
    );
    code = { type: "discrete", sizes: [...actionSpace.nvec] };
  } else if (isBox(actionSpace)) {
    const at = (bound: number | readonly number[], place: number): number =>
      typeof bound === "number" ? bound : bound[place];
    const ranges = Array.from({ length: lengthOf(actionSpace) }, (_, place) =>
      rangeOf(at(actionSpace.low, place), at(actionSpace.high, place), scale),
    );
    code = { type: "continuous", ranges };
  } else throw unsuitable("actionSpace", actionSpace);
  checkWidth(distributionOf(code).width, "actions need", "outputs");
  return code;
}

/** Whether two codes are of the same spaces, whatever their scaling. */
export function sameSpaces(first: Codes, second: Codes): boolean {
  const outline = ({ observation, action }: Codes): string =>
    JSON.stringify([observation, action], (key, value) =>
      ["mean", "center", "scale"].includes(key) ? undefined : value,
    );
  return outline(first) === outline(second);
}

function rangeOf(low: number, high: number, scale: number): Range {
  if (!(low <= high)) throw refuse(`The actionSpace runs from ${low} to ${high}, which is empty.`);
  const bounds = { low: low > -Infinity ? low : null, high: high < Infinity ? high : null };
  if (high - low < Infinity)
    return { center: (low + high) / 2, scale: (high - low) / 2, ...bounds };
  const center = bounds.low !== null ? low + scale : bounds.high !== null ? high - scale : 0;
  return { center, scale, ...bounds };
}

function lengthOf({ shape: [length] }: ListSpace): number {
  if (length > LIMITS.width) checkWidth(length, "spaces have a list of", "numbers");
  return length;
}

function checkWidth(count: number, what: string, unit: string): void {
  if (count >= 1 && count <= LIMITS.width) return;
  throw new HaggleError(
    "learning/size",
    `The environment's ${what} ${count} ${unit}, and a policy takes 1 to ${LIMITS.width}.`,
  );
}

function unsuitable(name: string, space: unknown): HaggleError {
  const kinds = `a Box or a MultiDiscrete${name === "actionSpace" ? "" : ", or an object of them"}`;
  return refuse(`The environment's ${name} must be ${kinds}, got ${show(space)}.`);
}

function refuse(message: string): HaggleError {
  return new HaggleError("learning/environment", message);
}
