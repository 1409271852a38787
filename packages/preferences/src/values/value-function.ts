import { clamp, didYouMean, HaggleError, show } from "@haggle/core";

/** The formulas on numbers, with each parameter's default. `undefined` marks one that is required. */
export const FORMULAS = {
  const: { bias: 0 },
  identity: {},
  linear: { slope: undefined },
  affine: { slope: undefined, bias: 0 },
  quadratic: { a2: undefined, a1: 0, bias: 0 },
  triangular: { start: undefined, middle: undefined, end: undefined, scale: 1, bias: 0 },
  trapezoidal: {
    start: undefined,
    riseEnd: undefined,
    fallStart: undefined,
    end: undefined,
    scale: 1,
    bias: 0,
  },
  gaussian: { center: undefined, sigma: undefined, scale: 1, bias: 0 },
  exponential: { tau: 1, base: Math.E, bias: 0 },
  log: { tau: 1, base: Math.E, scale: 1, bias: 0 },
  sin: { amplitude: 1, multiplier: 1, phase: 0, bias: 0 },
  cos: { amplitude: 1, multiplier: 1, phase: 0, bias: 0 },
} as const;

type Formulas = typeof FORMULAS;
type Needed<Defaults> = {
  [Key in keyof Defaults]: Defaults[Key] extends undefined ? Key : never;
}[keyof Defaults];

/** A formula on numbers, such as `{ type: "gaussian", center: 5, sigma: 2 }`. */
export type Formula =
  | {
      [Type in keyof Formulas]: { readonly type: Type } & Readonly<
        Record<Needed<Formulas[Type]>, number> & Partial<Record<keyof Formulas[Type], number>>
      >;
    }[keyof Formulas]
  | {
      readonly type: "polynomial";
      readonly coefficients: readonly number[];
      readonly bias?: number;
    };

/** What each value of one issue is worth. All but a callback are plain data, and can be saved. */
export type ValueFunction<Value = unknown> =
  | ((value: Value) => number)
  | (Extract<Value, number> extends never
      ? unknown extends Value
        ? Formula
        : { readonly type: "const"; readonly bias?: number }
      : Formula)
  | { readonly type: "table"; readonly entries: readonly (readonly [Value, number])[] }
  | {
      readonly type: "sum";
      readonly terms: readonly { readonly weight: number; readonly value: ValueFunction<Value> }[];
      readonly bias?: number;
    }
  | {
      readonly type: "clamped";
      readonly value: ValueFunction<Value>;
      readonly min: number;
      readonly max: number;
    };

/** A formula with its defaults filled in. */
export type Filled<Type extends keyof Formulas> = { readonly type: Type } & Readonly<
  Record<keyof Formulas[Type], number>
>;
export type AnyFilled = { [Type in keyof Formulas]: Filled<Type> }[keyof Formulas];

/** The callable form of a value function. A formula gives 0 for `null`, an issue that is left out. */
export function valueFunction<Value = number>(
  spec: ValueFunction<Value>,
): (value: Value) => number {
  return compile(spec as ValueFunction, "The value function");
}

/** `subject` opens any error message. */
export function compile(spec: ValueFunction, subject: string): (value: unknown) => number {
  if (typeof spec === "function") return spec;
  const finite = (name: string, value: unknown): number =>
    Number.isFinite(value)
      ? (value as number)
      : refuse(subject, `needs a number for ${name}, got ${show(value)}`);
  const list = <T>(name: string, items: readonly T[]): readonly T[] =>
    Array.isArray(items) ? items : refuse(subject, `needs a list for ${name}, got ${show(items)}`);

  switch (spec?.type) {
    case "table": {
      const table = new Map(
        list("entries", spec.entries).map(([key, worth]) => [
          key,
          Number.isFinite(worth) ? worth : finite(show(key), worth),
        ]),
      );
      return (value) => table.get(value) ?? refuse(subject, `has no entry for ${show(value)}`);
    }
    case "sum": {
      const bias = finite("bias", spec.bias ?? 0);
      const terms = list("terms", spec.terms).map(
        (term) => [finite("weight", term.weight), compile(term.value, subject)] as const,
      );
      return (value) => terms.reduce((total, [weight, term]) => total + weight * term(value), bias);
    }
    case "clamped": {
      const [inner, min, max] = [
        compile(spec.value, subject),
        finite("min", spec.min),
        finite("max", spec.max),
      ];
      return (value) => clamp(inner(value), min, max);
    }
    case "polynomial": {
      const bias = finite("bias", spec.bias ?? 0);
      const coefficients = list("coefficients", spec.coefficients).map((each) =>
        finite("a coefficient", each),
      );
      return onNumbers(
        subject,
        (x) => bias + coefficients.reduceRight((inner, each) => (inner + each) * x, 0),
      );
    }
    case "const": {
      const { bias } = fill(spec, subject) as Filled<"const">;
      return () => bias;
    }
    default:
      return onNumbers(subject, curve(fill(spec, subject)));
  }
}

/** Checks a formula's parameters, and fills in its defaults. */
export function fill(spec: Exclude<Formula, { type: "polynomial" }>, subject: string): AnyFilled {
  const { type, ...given } = Object(spec) as typeof spec;
  if (!Object.hasOwn(FORMULAS, type)) {
    const types = [...Object.keys(FORMULAS), "polynomial", "table", "sum", "clamped"];
    refuse(
      subject,
      `must be a callback, a table or a formula, got ${show(spec)}`,
      didYouMean(String(type), types),
    );
  }
  const defaults: Readonly<Record<string, number | undefined>> = FORMULAS[type];
  const filled: Record<string, number> = {};
  for (const name of new Set([...Object.keys(given), ...Object.keys(defaults)])) {
    if (!Object.hasOwn(defaults, name))
      refuse(subject, `has no parameter ${name}`, didYouMean(name, Object.keys(defaults)));
    filled[name] = (given as typeof defaults)[name] ?? defaults[name] ?? Number.NaN;
    if (!Number.isFinite(filled[name])) refuse(subject, `needs a number for ${name}`);
  }
  const corners = ["start", "middle", "riseEnd", "fallStart", "end"].filter(
    (name) => name in filled,
  );
  if (corners.some((name, place) => place > 0 && filled[name] < filled[corners[place - 1]])) {
    refuse(subject, `needs ${corners.join(" <= ")}`);
  }
  if (filled.sigma <= 0 || filled.base <= 0 || (type === "log" && filled.base === 1)) {
    refuse(subject, "needs a sigma above 0, or a base above 0 (for a log, other than 1)");
  }
  return { type, ...filled } as AnyFilled;
}

function curve(f: AnyFilled): (x: number) => number {
  switch (f.type) {
    case "const":
      return () => f.bias;
    case "identity":
      return (x) => x;
    case "linear":
      return (x) => f.slope * x;
    case "affine":
      return (x) => f.slope * x + f.bias;
    case "quadratic":
      return (x) => f.a2 * x * x + f.a1 * x + f.bias;
    case "triangular":
      return (x) => f.bias + f.scale * plateau(x, f.start, f.middle, f.middle, f.end);
    case "trapezoidal":
      return (x) => f.bias + f.scale * plateau(x, f.start, f.riseEnd, f.fallStart, f.end);
    case "gaussian":
      return (x) => f.bias + f.scale * Math.exp(-((x - f.center) ** 2) / (2 * f.sigma ** 2));
    case "exponential":
      return (x) => f.base ** (f.tau * x) + f.bias;
    case "log":
      return (x) => (f.scale * Math.log(f.tau * x)) / Math.log(f.base) + f.bias;
    case "sin":
    case "cos":
      return (x) => f.amplitude * Math[f.type](f.multiplier * x + f.phase) + f.bias;
  }
}

function plateau(
  x: number,
  start: number,
  riseEnd: number,
  fallStart: number,
  end: number,
): number {
  if (x >= riseEnd && x <= fallStart) return 1;
  if (x <= start || x >= end) return 0;
  return x < riseEnd ? (x - start) / (riseEnd - start) : (end - x) / (end - fallStart);
}

function onNumbers(subject: string, formula: (x: number) => number): (value: unknown) => number {
  return (value) => {
    if (typeof value === "number") return formula(value);
    return value === null ? 0 : refuse(subject, `takes numbers, got ${show(value)}`);
  };
}

function refuse(subject: string, problem: string, hint = ""): never {
  throw new HaggleError("ufun/value-function", `${subject} ${problem}.${hint}`);
}
