import {
  type DiscountState,
  ExpDiscountedUFun,
  Inverse,
  LinDiscountedUFun,
  RankOnlyUFun,
  rank,
  type UFun,
  type UtilityRange,
} from "@haggle/preferences";
import {
  buildOutcome,
  buildSpace,
  buildUFun,
  type RecordedIssue,
  type RecordedOutcome,
  type RecordedUFun,
  recordOutcome,
} from "./build.js";

interface Subject {
  readonly issues: readonly RecordedIssue[];
  readonly ufun: RecordedUFun;
}

type WithOutcomes = Subject & { readonly outcomes: readonly RecordedOutcome[] };

function build({ issues, ufun }: Subject): UFun {
  return buildUFun(buildSpace(issues), ufun);
}

function evaluateAll(
  ufun: UFun,
  outcomes: readonly RecordedOutcome[],
  state?: DiscountState,
): number[] {
  return outcomes.map((outcome) => ufun.evaluate(buildOutcome(ufun.outcomeSpace, outcome), state));
}

export function runEvaluate(input: WithOutcomes): unknown {
  return { utilities: evaluateAll(build(input), input.outcomes) };
}

interface DiscountInput extends WithOutcomes {
  readonly dynamicReservation: boolean;
  readonly discounts: readonly {
    readonly type: "exponential" | "linear";
    readonly factor: keyof DiscountState;
  }[];
  readonly states: readonly (DiscountState | null)[];
}

export function runDiscount(input: DiscountInput): unknown {
  const { dynamicReservation } = input;
  const discounted = input.discounts.reduce((ufun: UFun, { type, ...options }) => {
    const Wrapper = type === "linear" ? LinDiscountedUFun : ExpDiscountedUFun;
    return new Wrapper({ ufun, dynamicReservation, ...options });
  }, build(input));
  return {
    utilities: input.states.map((state) =>
      evaluateAll(discounted, input.outcomes, state ?? undefined),
    ),
  };
}

type Operation =
  | { readonly type: "normalize"; readonly to: readonly [number, number] }
  | { readonly type: "scaleBy"; readonly scale: number; readonly includeReserved: boolean }
  | { readonly type: "shiftBy"; readonly offset: number; readonly includeReserved: boolean }
  | { readonly type: "scaleMin" | "scaleMax" | "shiftMin" | "shiftMax"; readonly to: number };

function apply(ufun: UFun, operation: Operation): UFun {
  if (operation.type === "normalize") return ufun.normalize(operation.to);
  if (operation.type === "scaleBy") return ufun.scaleBy(operation.scale, operation);
  if (operation.type === "shiftBy") return ufun.shiftBy(operation.offset, operation);
  return ufun[operation.type](operation.to);
}

export function runTransform(input: Subject & { readonly operation: Operation }): unknown {
  const result = apply(build(input), input.operation);
  return {
    utilities: result.outcomeSpace.list().map((outcome) => result.evaluate(outcome)),
    reservedValue: result.reservedValue,
  };
}

export function runMinmax(
  input: Subject & { readonly probes: readonly RecordedOutcome[] },
): unknown {
  const ufun = build(input);
  const [min, max] = ufun.minmax();
  const [worst, best] = ufun
    .extremeOutcomes()
    .map((outcome) => recordOutcome(ufun.outcomeSpace, outcome));
  const normalized = (aboveReserve: boolean): number[] =>
    input.probes.map((probe) =>
      ufun.evaluateNormalized(buildOutcome(ufun.outcomeSpace, probe), { aboveReserve }),
    );
  return {
    min,
    max,
    worst,
    best,
    aboveReserve: ufun.minmax({ aboveReserve: true }),
    normalized: normalized(false),
    normalizedAboveReserve: normalized(true),
  };
}

export function runRank(input: WithOutcomes & { readonly descending: boolean }): unknown {
  const ufun = build(input);
  const groups = rank(
    ufun,
    input.outcomes.map((outcome) => buildOutcome(ufun.outcomeSpace, outcome)),
    input,
  );
  const ranks = new RankOnlyUFun({ ufun });
  return {
    groups: groups.map((group) => group.positions),
    groupUtilities: groups.map((group) => group.utility),
    denseRanks: [...ranks.utilities(), ranks.reservedValue],
  };
}

export function runInverse(
  input: Subject & { readonly ranges: readonly UtilityRange[]; readonly normalized: boolean },
): unknown {
  const ufun = build(input);
  const space = ufun.outcomeSpace;
  const inverse = new Inverse(ufun, { normalized: input.normalized });
  const results = input.ranges.map((range) => ({
    all: inverse.allIn(range).map((outcome) => recordOutcome(space, outcome)),
    worst: recordOutcome(space, inverse.worstIn(range)),
    best: recordOutcome(space, inverse.bestIn(range)),
    closestToLow: recordOutcome(space, inverse.closest(range[0])),
  }));
  return { results };
}
