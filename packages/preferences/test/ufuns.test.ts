import { Random } from "@haggle/core";
import {
  AffineUFun,
  blur,
  CategoricalIssue,
  CombinedUFun,
  ConstUFun,
  ContinuousIssue,
  Distribution,
  ExpDiscountedUFun,
  IntegerIssue,
  LinDiscountedUFun,
  LinearAdditiveUFun,
  LinearUFun,
  LocScaleUFun,
  MappingUFun,
  normalizeTogether,
  OptionalIssue,
  outcomeSpace,
  ProbabilisticMappingUFun,
  randomLinearAdditive,
  valueFunction,
  WeightedUFun,
} from "@haggle/preferences";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  anyAdditive,
  anyFormula,
  anyRandom,
  anyRectangles,
  anyUFun,
  largestGap,
  SPACE,
  table,
  utilitiesOf,
  VAST,
} from "./helpers.js";

const ends = (values) => [Math.min(...values), Math.max(...values)];

describe("extremes", () => {
  test("are those of all the outcomes, whose bulk utilities are exactly their single ones", () => {
    const sum = fc
      .array(anyUFun, { minLength: 1, maxLength: 3 })
      .map((ufuns) => new WeightedUFun({ ufuns, weights: ufuns.map((_, k) => k - 0.7) }));
    fc.assert(
      fc.property(fc.oneof(anyUFun, sum), (ufun) => {
        expect([...ufun.utilities()]).toEqual(utilitiesOf(ufun));
        expect(largestGap(ufun.minmax(), ends(utilitiesOf(ufun)))).toBeLessThan(1e-9);
      }),
      { numRuns: 400 },
    );
  });

  test("of overlapping rectangles are exact", () => {
    const names = ["a", "b", "c", "d"];
    const space = outcomeSpace(names.map((name) => new IntegerIssue(name, 0, 4)));
    fc.assert(
      fc.property(
        anyRectangles(space, names),
        (ufun) => largestGap(ufun.minmax(), ends(utilitiesOf(ufun))) < 1e-9,
      ),
      { numRuns: 200 },
    );
  });

  test("of a formula over a continuous issue are beaten by no point in it", () => {
    const space = outcomeSpace([new ContinuousIssue("x", -3, 4)]);
    fc.assert(
      fc.property(anyFormula, fc.boolean(), (formula, hidden) => {
        const ufun = new LinearAdditiveUFun({
          outcomeSpace: space,
          values: { x: hidden ? valueFunction(formula) : formula },
        });
        const [[min, max], [low, high]] = [
          ufun.minmax(),
          ends(ufun.utilities(space.discretize({ levels: 701 }))),
        ];
        return min <= low + 1e-4 * hidden + 1e-9 && max >= high - 1e-4 * hidden - 1e-9;
      }),
      { numRuns: 300 },
    );
  });

  test("of a long integer range are exact", () => {
    const space = outcomeSpace([new IntegerIssue("x", 0, 1e9)]);
    const ufun = new LinearAdditiveUFun({
      outcomeSpace: space,
      values: { x: { type: "quadratic", a2: -1, a1: 2 * 12_345.3 } },
    });
    expect(ufun.extremeOutcomes()).toEqual([{ x: 1e9 }, { x: 12_345 }]);
  });

  test("swap for a negative weight, and come at once in 1e50 outcomes", () => {
    const weights = Object.fromEntries(
      VAST.issues.map(({ name }, place) => [name, place % 2 ? -1 : 2]),
    );
    const ufun = new LinearUFun({ outcomeSpace: VAST, weights });
    expect(ufun.minmax()).toEqual([-225, 450]);
    expect(ufun.extremeOutcomes()[1]).toMatchObject({ i0: 9, i1: 0 });
    expect(largestGap(ufun.normalize().minmax(), [0, 1])).toBeLessThan(1e-12);
    expect(() => ufun.utilities()).toThrow("too many to go through");
    expect(() => new MappingUFun({ outcomeSpace: VAST, utility: () => 1 }).minmax()).toThrow(
      "too many to go through",
    );
  });

  test("leave out what breaks a constraint, also after an operation", () => {
    const ufun = new LinearUFun({
      outcomeSpace: table([0, 0, 0, 0]).outcomeSpace,
      constraints: [({ x }) => x !== 3],
    });
    expect(utilitiesOf(ufun.normalize())).toEqual([0, 0.5, 1, -Infinity]);
    expect(utilitiesOf(new WeightedUFun({ ufuns: [ufun], weights: [0] }))).toEqual([
      0,
      0,
      0,
      -Infinity,
    ]);
    expect(ufun.isRational({ x: 3 })).toBe(false);
  });

  test("count an issue that is left out as 0", () => {
    expect(
      new LinearUFun({
        outcomeSpace: outcomeSpace([new OptionalIssue(new ContinuousIssue("x", 2, 4))]),
      }).extremeOutcomes(),
    ).toEqual([{ x: null }, { x: 4 }]);
  });
});

describe("normalizing", () => {
  test("maps every utility and the reserved value by one rising line", () => {
    fc.assert(
      fc.property(anyUFun, (ufun) => {
        const [min, max] = ufun.minmax();
        fc.pre(max - min > 1e-6);
        const normal = ufun.normalize([2, 5]);
        const expected = [...utilitiesOf(ufun), ufun.reservedValue].map(
          (utility) => 2 + (3 * (utility - min)) / (max - min),
        );
        expect(largestGap([...utilitiesOf(normal), normal.reservedValue], expected)).toBeLessThan(
          1e-7,
        );
      }),
    );
  });

  test("keeps a sum a sum, with weights that add to 1 and worths from 0 to 1", () => {
    fc.assert(
      fc.property(anyAdditive, (ufun) => {
        fc.pre(ufun.minmax()[1] - ufun.minmax()[0] > 1e-6);
        const { weights, values, bias } = ufun.normalize();
        expect(Object.values(weights).reduce((a, b) => a + b, bias)).toBeCloseTo(1, 9);
        for (const issue of SPACE.issues.filter(({ name }) => weights[name] !== 0)) {
          const worths = Array.from({ length: issue.cardinality }, (_, place) =>
            valueFunction(values[issue.name])(issue.at(place)),
          );
          expect([weights[issue.name] > 0, largestGap(ends(worths), [0, 1]) < 1e-6]).toEqual([
            true,
            true,
          ]);
        }
      }),
    );
  });

  test.each([
    [-Infinity, 1, 0],
    [3, 1, 0],
    [4, 0, 1],
    [Infinity, 0, 1],
  ])(
    "a constant 3 with reserved value %d keeps only whether agreeing pays",
    (reservedValue, utility, reserved) => {
      const ufun = new ConstUFun({ outcomeSpace: SPACE, value: 3, reservedValue });
      expect([new Set(utilitiesOf(ufun.normalize())), ufun.normalize().reservedValue]).toEqual([
        new Set([utility]),
        reserved,
      ]);
      expect(ufun.evaluateNormalized(SPACE.at(0))).toBe(utility);
    },
  );

  test("leaves an infinite reserved value infinite, even at a scale of 0", () => {
    expect([
      table([1, 2]).scaleBy(0).reservedValue,
      table([1, 2], Infinity).normalize().reservedValue,
    ]).toEqual([-Infinity, Infinity]);
    expect(table([1, 2]).difference(null, null)).toBe(0);
  });

  test("together keeps the gaps comparable", () => {
    expect(normalizeTogether([table([0, 8]), table([2, 4])]).map(utilitiesOf)).toEqual([
      [0, 1],
      [0.75, 1],
    ]);
  });
});

test("comparisons follow the utilities, with null at the reserved value", () => {
  const ufun = table([1, 4, 4], 2);
  expect([{ x: 0 }, { x: 2 }, null].map((other) => ufun.compare(other, { x: 1 }))).toEqual([
    -1, 0, -1,
  ]);
  expect([
    ufun.difference({ x: 1 }, null),
    ufun.isRational({ x: 0 }),
    ufun.isRational({ x: 1 }),
  ]).toEqual([2, false, true]);
});

test("a mapping takes entries or a callback, and gives unknown outcomes its default", () => {
  const [a, b, c] = VAST.sampleMany(3, new Random(1));
  const listed = new MappingUFun({
    outcomeSpace: VAST,
    entries: [
      [a, 2],
      [b, 1],
    ],
  });
  expect([listed.evaluate({ ...a }), listed.evaluate(c), listed.minmax()]).toEqual([
    2,
    -Infinity,
    [1, 2],
  ]);
  expect(
    new MappingUFun({ outcomeSpace: VAST, utility: () => undefined, default: 7 }).evaluate(a),
  ).toBe(7);
  expect(
    utilitiesOf(new CombinedUFun({ ufuns: [table([1, 5]), table([3, 2])], combine: "min" })),
  ).toEqual([1, 2]);
});

describe("time", () => {
  const base = table([10, 20], 4);
  const both = new ExpDiscountedUFun({
    discount: 0.5,
    ufun: new LinDiscountedUFun({ ufun: base, cost: 1, factor: (state) => 2 * state.step }),
  });

  test("makes a function state-dependent, unless the discount does nothing", () => {
    const idle = new ExpDiscountedUFun({ ufun: base, discount: 1 });
    expect(
      [base, idle, both, new WeightedUFun({ ufuns: [base, both] })].map(
        (ufun) => ufun.isStationary,
      ),
    ).toEqual([true, true, false, false]);
  });

  test("can be stopped, in any function built on a discounted one", () => {
    const state = { step: 1 };
    for (const ufun of [
      both,
      new WeightedUFun({ ufuns: [both], reservedValue: 1 }),
      new CombinedUFun({ ufuns: [both], combine: "max", reservedValue: 1 }),
    ]) {
      const frozen = ufun.toStationary(state);
      expect([
        frozen.isStationary,
        frozen.evaluate({ x: 1 }, { step: 9 }),
        frozen.reservedValue,
        frozen.minmax(),
      ]).toEqual([true, 9, 1, [4, 9]]);
    }
  });

  test("plays no part in extremes and normalizing, and survives them", () => {
    const normal = new ExpDiscountedUFun({ ufun: base, discount: 0.5 }).normalize();
    expect([
      both.minmax(),
      normal.evaluate({ x: 1 }),
      normal.evaluate({ x: 1 }, { step: 2 }),
    ]).toEqual([[10, 20], 1, 0.25]);
  });

  test("a volatile function is never cached, until it is frozen", () => {
    let mood = 1;
    const moody = new MappingUFun({
      outcomeSpace: base.outcomeSpace,
      utility: ({ x }) => mood * x + 0,
      volatile: true,
    });
    const [before, frozen] = [moody.minmax(), moody.toStationary()];
    mood = -3;
    expect([before, moody.minmax(), frozen.minmax()]).toEqual([
      [0, 1],
      [-3, 0],
      [0, 1],
    ]);
  });
});

describe("uncertainty", () => {
  test("distributions add, scale and compare", () => {
    expect(Distribution.normal(1, 3).plus(Distribution.normal(2, 4))).toEqual(
      Distribution.normal(3, 5),
    );
    expect(Distribution.uniform(1, 2).plus(Distribution.uniform(0, 1)).plus(10).interval).toEqual([
      11, 14,
    ]);
    expect(Distribution.uniform(1, 2).times(-1).interval).toEqual([-3, -1]);
    expect(
      [3.1, 3, Distribution.normal(4, 2)].map((other) => Distribution.uniform(1, 2).isBelow(other)),
    ).toEqual([true, false, false]);
    expect(Distribution.uniform(1, 2) * 2).toBe(4);
  });

  test("as a number it is the expected utility, which its samples average to", () => {
    const ufun = new ProbabilisticMappingUFun({
      outcomeSpace: table([0, 0, 0]).outcomeSpace,
      distributions: [Distribution.uniform(0, 1), Distribution.normal(2, 0.3), 5],
    });
    const random = new Random(1);
    const samples = Array.from({ length: 2000 }, () => ufun.sample(random));
    expect([utilitiesOf(ufun), utilitiesOf(ufun.toCrisp())]).toEqual([
      [0.5, 2, 5],
      [0.5, 2, 5],
    ]);
    expect(largestGap(utilitiesOf(new WeightedUFun({ ufuns: samples })), [0.5, 2, 5])).toBeLessThan(
      0.03,
    );
    expect(ufun.scaleBy(2).distribution({ x: 1 })).toEqual(Distribution.normal(4, 0.6));
    expect(new ProbabilisticMappingUFun({ outcomeSpace: SPACE }).distribution(SPACE.at(7))).toEqual(
      Distribution.uniform(0, 1),
    );
  });

  test("two crisp functions make a probabilistic one, of any size, and back", () => {
    const loc = randomLinearAdditive(VAST, new Random(1));
    const uncertain = new LocScaleUFun({
      loc,
      scale: new ConstUFun({ outcomeSpace: VAST, value: 0.5 }),
    });
    expect(largestGap(uncertain.minmax(), loc.shiftBy(0.25).minmax())).toBeLessThan(1e-12);
    expect(new LocScaleUFun({ loc }).toCrisp().minmax()).toEqual(loc.minmax());
    expect(uncertain.reservedValue).toBe(loc.reservedValue);
  });

  test("a blur covers the truth, and stays in the range", () => {
    fc.assert(
      fc.property(anyUFun, fc.constantFrom(0, 0.3, 1), anyRandom, (ufun, uncertainty, random) => {
        const [[min, max], blurred] = [ufun.minmax(), blur(ufun, uncertainty, random)];
        return SPACE.list().every((outcome) => {
          const [[low, high], truth] = [
            blurred.distribution(outcome).interval,
            ufun.evaluate(outcome),
          ];
          const rising = [min, low, truth, high, max].every(
            (value, place, all) => place === 0 || value > all[place - 1] - 1e-9,
          );
          return rising && Math.abs(high - low - uncertainty * (max - min)) < 1e-9;
        });
      }),
    );
  });
});

const values = {
  colour: { red: 1, green: 0, blue: 2 },
  size: { type: "identity" },
  price: { 1: 0, 2.5: 1, 5: 3 },
};
const additive = (changes, more) =>
  new LinearAdditiveUFun({ outcomeSpace: SPACE, values: { ...values, ...changes }, ...more });

test("labels that look alike, and fields in any order, are evaluated alike", () => {
  const labels = ["", "axb", "ayb", "azb"];
  const space = outcomeSpace([new CategoricalIssue("label", labels), new IntegerIssue("7", 0, 1)]);
  const ufun = new LinearAdditiveUFun({
    outcomeSpace: space,
    values: { label: { "": 1, axb: 2, ayb: 3, azb: 4 }, 7: (n) => 10 * n },
  });
  expect(labels.map((label) => ufun.evaluate({ note: "", label, 7: 1 }))).toEqual([11, 12, 13, 14]);
  expect(additive().evaluate({ colour: "blue", price: 2.5, size: -1 })).toBe(2);
});

test("a table may be an object, for numbers too", () => {
  expect(additive().evaluate({ colour: "blue", size: -1, price: 2.5 })).toBe(2);
});

test.each([
  [
    () => additive({ colour: { rde: 1 } }),
    'names "rde", but a value must be one of ["red", "green", "blue"]. Did you mean "red"?',
  ],
  [() => additive({ colour: { red: 1 } }).minmax(), 'issue "colour" has no entry for "green"'],
  [() => additive({ color: {} }), 'Did you mean "colour"?'],
  [() => additive({ size: undefined }), 'values has nothing for issue "size"'],
  [() => additive({ size: { type: "gausian" } }), 'Did you mean "gaussian"?'],
  [() => additive({ size: { type: "gaussian", centre: 1, sigma: 1 } }), 'Did you mean "center"?'],
  [
    () => additive({ size: { type: "triangular", start: 2, middle: 1, end: 3 } }),
    "start <= middle <= end",
  ],
  [() => additive({ size: { type: "log" } }).minmax(), 'issue "size" gives NaN for -2'],
  [
    () => additive({}, { reserved: 1 }),
    'There is no option "reserved". Did you mean "reservedValue"?',
  ],
  [() => additive({}, { weights: [1, 1, 1] }), "weights must be an object by issue name"],
  [
    () => additive().evaluate({ colour: "red", price: 1 }),
    'issue "size" takes numbers, got undefined',
  ],
  [() => new AffineUFun({ outcomeSpace: SPACE }), 'Issue "colour" is categorical'],
  [() => additive().scaleBy(-1), "would reverse the preferences"],
  [() => table([0, 1]).scaleMin(1), "shift instead"],
  [() => table([0, 1]).normalize([1, 1]), "empty range"],
  [() => table([-Infinity]).minmax(), "No outcome has a finite utility"],
  [() => table([Number.NaN]), "must be a number"],
  [() => new WeightedUFun({ ufuns: [table([1]), table([1, 2])] }), "must share one outcome space"],
  [
    () =>
      new ExpDiscountedUFun({ ufun: table([1]), discount: 0.5, factor: "time" }).evaluate(
        { x: 0 },
        { step: 1 },
      ),
    'reads "time"',
  ],
])("bad input is refused (%#)", (call, message) => {
  expect(call).toThrow(message);
});
