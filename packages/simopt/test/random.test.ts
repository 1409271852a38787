import { Mrg32k3a } from "@haggle/simopt";
import { mean, standardDeviation } from "@haggle/stats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const times = (length, make) => Array.from({ length }, make);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const index = fc.tuple(fc.nat(), fc.nat(), fc.nat());

describe("streams", () => {
  test("follow the recurrence exactly, from any state", () => {
    const [m1, m2] = [4294967087n, 4294944443n];
    const part = (m) =>
      fc.array(fc.integer({ min: 1, max: Number(m) - 1 }), { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(part(m1), part(m2), (a, b) => {
        const generator = new Mrg32k3a([0, 0, 0], [...a, ...b]);
        const p = (1403580n * BigInt(a[1]) + (m1 - 810728n) * BigInt(a[0])) % m1;
        const q = (527612n * BigInt(b[2]) + (m2 - 1370589n) * BigInt(b[0])) % m2;
        expect(generator.next()).toBe(Number((p - q + m1) % m1 || m1) / Number(m1 + 1n));
        expect(generator.state).toEqual([a[1], a[2], Number(p), b[1], b[2], Number(q)]);
      }),
    );
  });

  test.each([
    ["stream", ([s]) => [s, 0, 0], ([s]) => [s + 1, 0, 0]],
    ["substream", ([s, t]) => [s, t, 0], ([s, t]) => [s, t + 1, 0]],
    ["subsubstream", (at) => at, ([s, t, u]) => [s, t, u + 1]],
  ])("reset to this %s, and advance to the next, after any draws", (level, current, next) => {
    fc.assert(
      fc.property(index, (at) => {
        const generator = new Mrg32k3a(at);
        generator.next();
        const copy = generator.copy();
        generator.advance(level);
        copy.reset(level);
        expect([generator.index, generator.state]).toEqual([
          next(at),
          new Mrg32k3a(next(at)).state,
        ]);
        expect([copy.index, copy.state]).toEqual([current(at), new Mrg32k3a(current(at)).state]);
      }),
    );
  });

  test("skip what they would have drawn, and resume from a state", () => {
    const [skipping, drawing, resumed] = times(3, () => new Mrg32k3a());
    skipping.skip(1234);
    times(1234, () => drawing.next());
    resumed.state = drawing.state;
    expect([skipping.next(), resumed.next()]).toEqual(Array(2).fill(drawing.next()));
  });

  test.each([
    [() => new Mrg32k3a([0, -1, 0]), "three whole numbers"],
    [() => new Mrg32k3a([0, 0, 0], [0, 0, 0, 1, 1, 1]), "neither three all 0"],
    [() => new Mrg32k3a().advance("river"), "substream"],
    [() => new Mrg32k3a().gamma(Number.NaN), "shape above 0"],
    [
      () =>
        new Mrg32k3a().multivariateNormal(
          [0, 0],
          [
            [1, 2],
            [2, 1],
          ],
        ),
      "positive definite",
    ],
  ])("refuse %s", (act, mention) => expect(act).toThrow(mention));
});

describe("variates", () => {
  test.each([
    ["gamma", [0.4, 2], 0.8, Math.sqrt(1.6)],
    ["gamma", [3, 2], 6, Math.sqrt(12)],
    ["poisson", [50], 50, Math.sqrt(50)],
    ["triangular", [0, 3, 3], 2, Math.sqrt(0.5)],
    ["integer", [1, 6], 3.5, Math.sqrt(35 / 12)],
    ["choice", [[1, 0, 3]], 1.5, Math.sqrt(0.75)],
  ])("%s%j has its moments", (name, parameters, centre, deviation) => {
    const generator = new Mrg32k3a();
    const draws = times(20_000, () => generator[name](...parameters));
    expect(Math.abs(mean(draws) - centre)).toBeLessThan(0.03 * deviation);
    expect(standardDeviation(draws) / deviation).toBeCloseTo(1, 1);
  });

  test("points of a simplex add up", () => {
    fc.assert(
      fc.property(
        index,
        fc.integer({ min: 1, max: 9 }),
        fc.integer({ min: 9, max: 50 }),
        (at, size, sum) => {
          const generator = new Mrg32k3a(at);
          const positive = generator.integerSimplex(size, sum, { zeros: false });
          expect([positive.length, total(positive), Math.min(...positive) > 0]).toEqual([
            size,
            sum,
            true,
          ]);
          expect(total(generator.integerSimplex(size, sum))).toBe(sum);
          expect(total(generator.simplex(size, sum))).toBeCloseTo(sum, 9);
          expect(total(generator.simplex(size, sum, { atMost: true }))).toBeLessThan(sum);
        },
      ),
    );
  });

  test("every point of an integer simplex is as likely", () => {
    const generator = new Mrg32k3a();
    const counts = new Map();
    for (const key of times(6000, () => String(generator.integerSimplex(3, 2))))
      counts.set(key, (counts.get(key) ?? 0) + 1);
    expect([...counts.values()].map((count) => Math.round(count / 200))).toEqual(Array(6).fill(5));
  });
});
