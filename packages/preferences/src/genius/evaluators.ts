import { clamp } from "@haggle/core";
import type { RangeIssue } from "../outcomes/range-issues.js";
import type { ValueFunction } from "../values/value-function.js";

/** A value function in one of Genius's shapes: `scale * shape(x) + shift`, with the shape in 0 to 1. */
export interface Evaluator {
  readonly scale: number;
  readonly shift: number;
  readonly shape:
    | {
        readonly type: "line";
        readonly slope: number;
        readonly bias: number;
        /** Whether it is cut off, within the range, at 0 and at 1. */
        readonly cuts: readonly [low: boolean, high: boolean];
      }
    | {
        readonly type: "triangle";
        readonly start: number;
        readonly middle: number;
        readonly end: number;
      };
}

/** `undefined` if Genius has no such shape. */
export function evaluatorFor(spec: ValueFunction, range: RangeIssue): Evaluator | undefined {
  if (typeof spec === "function") return undefined;
  const line = lineOf(spec);
  if (line) return cutLine(line, range, -Infinity, Infinity);
  if (spec.type === "triangular") {
    const { start, middle, end, scale = 1, bias = 0 } = spec;
    return { scale, shift: bias, shape: { type: "triangle", start, middle, end } };
  }
  if (spec.type === "clamped") {
    const inner = lineOf(spec.value);
    return inner && cutLine(inner, range, spec.min, spec.max);
  }
  if (spec.type !== "sum" || spec.terms.length !== 1) return undefined;
  const [{ weight, value }] = spec.terms;
  const inner = evaluatorFor(value, range);
  return (
    inner && {
      shape: inner.shape,
      scale: weight * inner.scale,
      shift: weight * inner.shift + (spec.bias ?? 0),
    }
  );
}

type Line = [slope: number, bias: number];

/** A line that is cut off at `min` and `max`, stretched so that its values in the range span 0 to 1. */
function cutLine([slope, bias]: Line, range: RangeIssue, min: number, max: number): Evaluator {
  const ends = [range.min, range.max].map((x) => slope * x + bias);
  const [shift, top] = [clamp(Math.min(...ends), min, max), clamp(Math.max(...ends), min, max)];
  const scale = top - shift;
  const unit =
    scale === 0 ? { slope: 0, bias: 0 } : { slope: slope / scale, bias: (bias - shift) / scale };
  const cuts = [
    scale > 0 && Math.min(...ends) < shift,
    scale > 0 && Math.max(...ends) > top,
  ] as const;
  return { scale, shift, shape: { type: "line", ...unit, cuts } };
}

function lineOf(spec: ValueFunction): Line | undefined {
  if (typeof spec === "function") return undefined;
  if (spec.type === "identity") return [1, 0];
  if (spec.type === "const") return [0, spec.bias ?? 0];
  if (spec.type === "linear") return [spec.slope, 0];
  if (spec.type === "affine") return [spec.slope, spec.bias ?? 0];
  if (spec.type !== "sum") return undefined;
  return spec.terms.reduce<Line | undefined>(
    (sum, { weight, value }) => {
      const part = lineOf(value);
      return sum && part && [sum[0] + weight * part[0], sum[1] + weight * part[1]];
    },
    [0, spec.bias ?? 0],
  );
}
