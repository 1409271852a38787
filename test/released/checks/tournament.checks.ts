import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readResults, replayWorld, runTuning } from "haggle";
import { expect } from "vitest";

const HAGGLE = join(import.meta.dirname, "../../../apps/cli/bin/haggle.js");

/** Where SQLite's header holds `user_version`. */
const USER_VERSION_OFFSET = 60;

export default {
  "results-1.db": {
    open: readResults,
    async check({ ranking, worlds }, path) {
      expect([worlds, ranking.map(({ agent, runs }) => `${agent} ${runs}`)]).toEqual([
        4,
        ["examples/my-agent.ts 4", "greedy 4"],
      ]);
      expect((await replayWorld(path, 3)).asStored).toBe(true);
    },
    makeNewer(path) {
      const bytes = readFileSync(path);
      bytes.writeUInt32BE(1000, USER_VERSION_OFFSET);
      writeFileSync(path, bytes);
    },
  },

  "tuning-1.json": {
    open: (out) =>
      runTuning("oneshot", {
        ...{ agent: "equal-dist", options: { nDays: 3, agentsPerLevel: [2, 2] }, seed: 1, out },
        ...{ generations: 3, population: 4, worlds: 2, pairs: 2, workers: 1, onNotice() {} },
      }),
    check({ generations }) {
      expect(generations.map(({ length }) => length)).toEqual([4, 4, 4]);
      expect(generations[0][0]).toEqual({
        params: { equal: true, overorderingMax: 0, overorderingMin: 2.74 },
        score: 0.7793392535179675,
      });
    },
  },

  "tournament-file-1.yaml": {
    open: (path) =>
      JSON.parse(
        execFileSync(process.execPath, [HAGGLE, "tournament", path, "--json"], { stdio: "pipe" }),
      ),
    check(result) {
      expect(result).toMatchObject({ game: "oneshot", seed: 4, worlds: 2, statistic: "median" });
      expect(result.ranking.map(({ agent }) => agent).sort()).toEqual([
        "greedy:concessionExponent=0.2",
        "nice",
      ]);
    },
    makeNewer(path) {
      writeFileSync(path, readFileSync(path, "utf8").replace("Version: 1", "Version: 1000"));
    },
  },
};
