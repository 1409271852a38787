import { Random } from "@haggle/core";
import * as api from "@haggle/preferences";
import { expect, test } from "vitest";

const price = new api.IntegerIssue("price", 0, 3);
const colour = new api.CategoricalIssue("colour", ["red", "blue"]);
const space = api.outcomeSpace([price, colour]);
const ufun = api.randomLinearAdditive(space, new Random(1));

test.each([
  (random) => space.sample(random),
  (random) => space.sampleMany(2, random, { distinct: true }),
  (random) => colour.sample(random),
  (random) => new api.ContinuousIssue("share", 0, 1).sample(random),
  (random) => new api.OptionalIssue(price).sample(random),
  (random) => api.randomLinearAdditive(space, random),
  (random) => api.randomMapping(space, random),
  (random) => api.randomPair(space, 0.5, random),
  (random) => api.randomPairWithFrontier(space, {}, random),
  (random) => api.randomAdditivePair(space, {}, random),
  (random) => api.blur(ufun, 0.1, random),
  (random) => api.Distribution.uniform(0, 1).sample(random),
  (random) => new api.Inverse(ufun).oneIn([0, 1], random),
  (random) => new api.Inverse(ufun).someIn([0, 1], 2, random),
])("a seed, or nothing, in place of a stream is refused: %s", (draw) => {
  expect(() => draw(4)).toThrow("such as new Random(seed), got 4.");
  expect(() => draw()).toThrow("such as new Random(seed), got undefined.");
});

test("arguments that belong in a list are refused as that", () => {
  expect(() => ufun.normalize(0, 1)).toThrow("The range must be a list");
  expect(() => api.analyze(ufun, ufun)).toThrow("ufuns must be a list");
});
