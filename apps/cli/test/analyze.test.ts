import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, haggle, ROOT } from "./helpers.js";

const GENIUS = "apps/conformance/cases/genius";
const jobOffer = readFileSync(join(ROOT, "examples/job-offer.json"), "utf8");
const folder = folderWith({
  "job.json": jobOffer,
  "legacy.json": Buffer.from(jobOffer.replace("Job offer", "Café"), "latin1"),
  "picky.json": jobOffer.replace('"reservedValue": 0.4', '"reservedValue": 2'),
  "typo.json": jobOffer.replace('["now", 1]', '["nov", 1]'),
  "vast.json": jobOffer.replace('"max": 5', '"max": 5000000'),
});

describe("analyze", () => {
  test("gives the frontier and the solutions as JSON, and draws them", async () => {
    const result = JSON.parse(
      (await haggle("analyze job.json --json --plot job.svg", folder)).stdout,
    );
    expect(result).toMatchObject({
      name: "Job offer",
      cardinality: 126,
      sampled: false,
      nash: [{ outcome: { salary: 70, homeDays: 3, start: "now" } }],
    });
    expect(result.frontier).toHaveLength(13);
    expect(readFileSync(join(folder, "job.svg"), "utf8")).toMatch(
      /^<svg .*Kalai-Smorodinsky.*Utility of employer/s,
    );
  });

  test("reads a Genius folder, and takes the parties asked for", async () => {
    const { stdout } = await haggle(`analyze ${GENIUS}/picnic --parties 3 ants`);
    expect(stdout).toMatch(/^picnic: 2 issues, 15 outcomes\n\nParty .*\ncrows .*\nants /);
  });

  test("says when it had to guess a file's code page", async () => {
    const { stdout, stderr } = await haggle("analyze legacy.json", folder);
    expect(stdout).toMatch(/^Café: 3 issues/);
    expect(stderr).toContain("read as Windows-1252");
  });

  test("says when there is no frontier, and when it looked at a sample", async () => {
    expect((await haggle("analyze picky.json", folder)).stdout).toContain("there is no frontier");
    expect((await haggle("analyze vast.json --sample 100", folder)).stdout).toContain(
      "analysed on a sample of 100 (seed 0)",
    );
  });

  test.each([
    [
      "analyze typo.json",
      'Invalid scenario typo.json: parties[0].ufun: The value function of issue "start" names "nov"',
    ],
    ["analyze vast.json", "as with --sample 100000"],
    ["analyze .", "there is no domain here"],
    ["analyze missing", "Cannot read the scenario missing"],
    ["analyze job.json --parties boss 2", 'has no party "boss". It has: employer, candidate'],
    ["analyze job.json --plot job.png", "must end in .svg"],
  ])("%s is refused", async (command, message) => {
    expect(await haggle(command, folder)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});
