import { Random } from "@haggle/core";
import fc from "fast-check";
import { expect, test } from "vitest";

const draws = (random, count) => Array.from({ length: count }, () => random.next());
const sum = (values) => values.reduce((total, value) => total + value, 0);

test("a seed's stream never changes, as stored results depend on it", () => {
  expect(new Random("hello.").next()).toBe(0.4783254903741181);
  expect(draws(new Random(7), 3)).toEqual(draws(new Random("7"), 3));
});

test("a fork depends on its name, and not on earlier draws", () => {
  const used = new Random(1);
  draws(used, 10);
  expect(draws(used.fork("a"), 3)).toEqual(draws(new Random(1).fork("a"), 3));
  expect(draws(used.fork("a"), 3)).not.toEqual(draws(used.fork("b"), 3));
});

test("a saved position survives JSON", () => {
  const random = new Random(1);
  draws(random, 5);
  const other = new Random(2);
  other.loadState(JSON.parse(JSON.stringify(random.saveState())));
  expect(draws(other, 5)).toEqual(draws(random, 5));
});

test("integers include both ends, and normals have the mean and deviation asked for", () => {
  const random = new Random(3);
  expect(new Set(Array.from({ length: 200 }, () => random.integer(-1, 2)))).toEqual(
    new Set([-1, 0, 1, 2]),
  );
  const normals = Array.from({ length: 20_000 }, () => random.normal(5, 2));
  expect(sum(normals) / 20_000).toBeCloseTo(5, 1);
  expect(Math.sqrt(sum(normals.map((x) => (x - 5) ** 2)) / 20_000)).toBeCloseTo(2, 1);
});

test("every order of a shuffle is equally likely", () => {
  const random = new Random(4);
  const counts = {};
  for (let run = 0; run < 12_000; run++) {
    const order = random.shuffled("abc").join("");
    counts[order] = (counts[order] ?? 0) + 1;
  }
  expect(Object.keys(counts)).toHaveLength(6);
  for (const count of Object.values(counts)) expect(Math.abs(count - 2000)).toBeLessThan(150);
});

test("scatter places all that fits, and overfills no bin", () => {
  fc.assert(
    fc.property(
      fc.nat(60),
      fc.array(fc.integer({ min: -2, max: 12 })),
      fc.nat(),
      (units, caps, seed) => {
        const counts = new Random(seed).scatter(units, caps);
        const room = caps.map((cap) => Math.max(0, cap));
        expect(sum(counts)).toBe(Math.min(units, sum(room)));
        expect(counts.every((count, bin) => count <= room[bin])).toBe(true);
      },
    ),
  );
});

test("nonsense is refused", () => {
  expect(() => new Random(undefined)).toThrow("A seed is a number or text");
  expect(() => new Random(1).integer(3, 2)).toThrow("min <= max");
  expect(() => new Random(1).pick([])).toThrow("empty");
});
