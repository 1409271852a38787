import { HaggleError, Random } from "@haggle/core";
import {
  blur,
  CategoricalIssue,
  CombinedUFun,
  ContinuousIssue,
  ExpDiscountedUFun,
  GeneralizedAdditiveUFun,
  HyperRectangleUFun,
  IntegerIssue,
  LinDiscountedUFun,
  LinearAdditiveUFun,
  LocScaleUFun,
  MappingUFun,
  NonlinearAggregationUFun,
  OptionalIssue,
  outcomeSpace,
  PolynomialAggregationUFun,
  parseScenario,
  RankOnlyUFun,
  serializeScenario,
  WeightedUFun,
} from "@haggle/preferences";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyUFun, SPACE, VAST } from "./helpers.js";

const scenarioOf = (...ufuns) => ({
  outcomeSpace: ufuns[0].outcomeSpace,
  parties: ufuns.map((ufun, place) => ({ name: `p${place}`, ufun })),
});
const throughJson = (scenario) =>
  parseScenario(JSON.parse(JSON.stringify(serializeScenario(scenario))));
const STATE = { step: 2, relativeTime: 0.5, time: 3 };
const behaviour = (ufun) =>
  [null, ...ufun.outcomeSpace.list()].map((outcome) => [
    ufun.evaluate(outcome, STATE) + 0,
    ufun.distribution?.(outcome).scale,
  ]);

function oneOfEach() {
  const common = { outcomeSpace: SPACE, reservedValue: 0.5 };
  const values = {
    colour: { red: 1, green: 0.5, blue: 2 },
    size: { type: "exponential" },
    price: { type: "log" },
  };
  const additive = new LinearAdditiveUFun({ ...common, values });
  return [
    additive.normalize(),
    new HyperRectangleUFun({
      ...common,
      rectangles: [{ utility: 2, ranges: { size: { min: 0, max: Infinity } } }],
    }),
    new MappingUFun({ ...common, entries: [[SPACE.at(3), 1]] }),
    new MappingUFun({
      ...common,
      utility: ({ size }) => size ** 2,
      constraints: [({ price }) => price < 5],
    }),
    new NonlinearAggregationUFun({ ...common, values, combine: "product" }),
    new PolynomialAggregationUFun({
      ...common,
      values,
      terms: [{ coefficient: 2, powers: { colour: 2, size: 1 } }],
    }),
    new GeneralizedAdditiveUFun({
      ...common,
      factors: [{ issues: ["price", "colour"], utilities: [1, 2, 3, 4, 5, 6, 7, 8, 9] }],
    }),
    new WeightedUFun({
      ufuns: [additive, new RankOnlyUFun({ ufun: additive })],
      reservedValue: Infinity,
    }),
    new CombinedUFun({ ufuns: [additive, additive.scaleBy(2)], combine: "max" }),
    new ExpDiscountedUFun({
      discount: 0.9,
      factor: "time",
      ufun: new LinDiscountedUFun({
        ufun: additive,
        cost: 0.1,
        power: 2,
        dynamicReservation: false,
      }),
    }),
    blur(additive, 0.2, new Random(1)),
    new LocScaleUFun({
      loc: additive,
      scale: additive.normalize([1, 2]),
      type: "normal",
      reservedValue: -Infinity,
    }),
  ];
}

test("every kind of function comes back the same", () => {
  const ufuns = oneOfEach();
  expect(throughJson(scenarioOf(...ufuns)).parties.map(({ ufun }) => behaviour(ufun))).toEqual(
    ufuns.map(behaviour),
  );
  fc.assert(
    fc.property(anyUFun, (ufun) => {
      expect(behaviour(throughJson(scenarioOf(ufun)).parties[0].ufun)).toEqual(behaviour(ufun));
    }),
  );
});

test("every kind of issue comes back the same", () => {
  const space = outcomeSpace([
    new OptionalIssue(new ContinuousIssue("x", -Infinity, 1)),
    new IntegerIssue("n", 0, Infinity),
    new CategoricalIssue("7", ["Infinity", 1, "1", true]),
  ]);
  expect(throughJson({ name: "N", outcomeSpace: space, parties: [] })).toEqual({
    name: "N",
    outcomeSpace: space,
    parties: [],
  });
});

test("a callback that cannot be stored as a table is refused", () => {
  expect(() =>
    serializeScenario(scenarioOf(new MappingUFun({ outcomeSpace: VAST, utility: () => 1 }))),
  ).toThrow('The utility function of "p0" cannot be saved');
});

test.each([
  [(stored) => Object.assign(stored, { formatVersion: 2 }), "format version 2"],
  [
    (stored) => Object.assign(stored.issues[1], { min: 9 }),
    'issues: Issue "size" needs whole numbers with min <= max',
  ],
  [
    (stored) => Object.assign(stored.issues[1], { type: "integr" }),
    'issues[1].type must be "integer" or',
  ],
  [
    (stored) => Object.assign(stored.parties[0].ufun, { type: "linearAditive" }),
    'Did you mean "linearAdditive"?',
  ],
  [
    (stored) => Object.assign(stored.parties[0].ufun, { reserved: 1 }),
    'unknown entry "parties[0].ufun.reserved". Did you mean "reservedValue"?',
  ],
  [
    (stored) => Object.assign(stored.parties[0].ufun.weights, { color: 1 }),
    'parties[0].ufun: weights names "color"',
  ],
  [
    (stored) => Object.assign(stored, { name: JSON.parse(`${"[".repeat(99)}${"]".repeat(99)}`) }),
    "nested more than 64 deep",
  ],
])("a damaged file is refused, naming the entry (%#)", (damage, message) => {
  const stored = serializeScenario(scenarioOf(oneOfEach()[0]));
  damage(stored);
  expect(() => parseScenario(stored, { source: "s.json" })).toThrow(message);
});

test("any change to a file gives a scenario or a HaggleError", () => {
  const text = JSON.stringify(
    serializeScenario(scenarioOf(...oneOfEach().filter((_, place) => ![3, 7, 10].includes(place)))),
  );
  fc.assert(
    fc.property(fc.nat(700), fc.jsonValue({ maxDepth: 2 }), (target, replacement) => {
      let seen = 0;
      try {
        return (
          parseScenario(JSON.parse(text, (_, value) => (seen++ === target ? replacement : value)))
            .parties.length >= 0
        );
      } catch (error) {
        return error instanceof HaggleError;
      }
    }),
    { numRuns: 600 },
  );
});
