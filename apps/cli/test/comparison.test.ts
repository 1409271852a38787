import { NiceAgent, RandDistOneShotAgent, runComparison, runTournament } from "haggle";
import { mean, quantile } from "haggle/stats";
import { lastValueFrom, toArray } from "rxjs";
import { expect, test } from "vitest";
import { haggle } from "./helpers.js";

const small = { nDays: 3, agentsPerLevel: [2, 2] };

test("both agents meet the same seats, worlds and opponents", async () => {
  const seen = { A: [], B: [], X: [], Y: [] };
  const spy = (name) => ({
    name,
    agent: class extends NiceAgent {
      init() {
        seen[name].push([this.id, this.awi.currentBalance, this.random.next()].join());
      }
    },
  });
  const result = await runComparison("oneshot", {
    agents: [spy("A"), spy("B")],
    opponents: [spy("X"), spy("Y")],
    pairs: 20,
    options: small,
  });

  expect(seen.A).toEqual(seen.B);
  expect(new Set(seen.A).size).toBe(20);
  expect([seen.X.length + seen.Y.length, new Set([...seen.X, ...seen.Y]).size]).toEqual([120, 60]);
  expect(result).toMatchObject({ pairs: 20, difference: 0, low: 0, high: 0, verdict: "unclear" });
  expect(result.byLevel.map(({ level }) => level)).toEqual([0, 1]);
});

test("a copy that differs only in its random stream is called different about one time in twenty", async () => {
  class Twin extends RandDistOneShotAgent {
    init() {
      this.random.next();
      super.init();
    }
  }
  const agents = [RandDistOneShotAgent, Twin];
  const options = { ...small, nDays: 1 };
  const results = [];
  for (let seed = 0; seed < 200; seed++)
    results.push(await runComparison("oneshot", { agents, pairs: 30, seed, options }));

  expect(results.filter(({ low, high }) => low === high)).toEqual([]);
  // 3 to 18 holds a binomial count of 200 at 5% 99 times in 100.
  const claims = results.filter(({ verdict }) => verdict !== "unclear").length;
  expect(claims).toBeGreaterThanOrEqual(3);
  expect(claims).toBeLessThanOrEqual(18);
});

test("compare prints the difference and a verdict, in either order", async () => {
  const flags = "--pairs 30 --days 10 --seed 1 --workers 1";
  const text = await haggle(`compare oneshot greedy equal-dist ${flags}`);
  const { stdout } = await haggle(`compare oneshot equal-dist greedy ${flags} --json`);
  const { seed, pairs, difference, low, high } = JSON.parse(stdout);

  expect([seed, pairs, 0 < low && low < difference && difference < high]).toEqual([1, 30, true]);
  expect(text.stdout).toContain(`greedy is worse than equal-dist, by ${difference.toFixed(4)} ±`);
  expect(text.stdout).toMatch(/\n1 +\d+ +-0\.\d+ .* second is better\n/);
});

// By design, one seed in twenty sets the twins apart.
test("ranks are apart only where the worlds show it", async () => {
  const agents = ["do-nothing", NiceAgent, { agent: NiceAgent, name: "twin" }, "equal-dist"];
  const { ranking, matchups, details } = await runTournament("oneshot", {
    ...{ agents, configs: 25, perWorld: 4, seed: 3 },
    options: { nDays: 8, agentsPerLevel: [4, 4] },
  });
  expect(ranking.map(({ bestRank, worstRank }) => [bestRank, worstRank])).toEqual([
    [1, 1],
    [2, 3],
    [2, 3],
    [4, 4],
  ]);
  expect(matchups.filter(({ apart }) => !apart)).toHaveLength(1);
  for (const { byLevel, byTightness, histogram, worstWorlds, quantiles } of details) {
    const total = (counts) => counts.reduce((sum, count) => sum + count);
    const parts = [byLevel, byTightness].map((each) => each.map(({ seats }) => seats));
    expect([...parts, histogram.counts].map(total)).toEqual([100, 100, 100]);
    expect(worstWorlds[0].score).toBe(quantiles[0]);
  }
});

test.each([
  ["mean", mean],
  ["median", (values) => quantile(values, 0.5)],
])("an entrant's score can be the %s of its worlds", async (statistic, expected) => {
  const finals = [];
  class Accountant extends NiceAgent {
    start = this.awi.currentBalance;
    step() {
      const profit = this.ufun.withSignedContracts().fromOffers([]);
      if (this.awi.currentStep === 2) finals.push((this.awi.currentBalance + profit) / this.start);
    }
  }
  const { ranking } = await runTournament("oneshot", {
    ...{ statistic, configs: 9, options: small },
    agents: [Accountant, "do-nothing"],
  });
  expect(ranking[0].score).toBeCloseTo(expected(finals), 10);
});

test("progress is an Observable, and a signal stops the play", async () => {
  const options = { agents: [NiceAgent, "greedy"], configs: 2, options: small };
  const counts = await lastValueFrom(runTournament("oneshot", options).progress.pipe(toArray()));
  expect(counts).toEqual([0, 1, 2, 3, 4].map((done) => ({ done, total: 4 })));

  const controller = new AbortController();
  const endless = runTournament("oneshot", {
    ...{ agents: ["nice", "greedy"], configs: 1e6, workers: 1 },
    signal: controller.signal,
  });
  endless.progress.subscribe(({ done }) => done > 0 && controller.abort(new Error("enough")));
  await expect(endless).rejects.toThrow("enough");
});

test.each([
  [{ agents: ["nice"] }, "A comparison is of two agents, got 1"],
  [{ pairs: 1 }, "pairs must be at least 2"],
  [{ track: "standrad" }, 'Did you mean "standard"?'],
  [{ statistic: "mode" }, "statistic must be"],
  [{ timeout: 0 }, "timeout must be"],
  [{ agents: [NiceAgent, "nice"], out: "x.db" }, "a class can be neither stored nor sent"],
  [{ redis: "http://me:secret@127.0.0.1" }, /^(?!.*secret)Write the Redis URL as/],
])("%j is refused", async (options, message) => {
  await expect(
    runComparison("oneshot", { agents: ["nice", "greedy"], ...options }),
  ).rejects.toThrow(message);
});
