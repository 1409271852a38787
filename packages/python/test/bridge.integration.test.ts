// One file, so that the suites share the environment that it sets up, and this thread's host.
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { haggle, inScratch } from "./helpers.js";

// Git ignores this folder, and it saves the next run the download.
process.env.XDG_CACHE_HOME = join(import.meta.dirname, "../.venv");
delete process.env.HAGGLE_PYTHON;

beforeAll(() => {
  const { status, stderr } = haggle(["python", "setup"]);
  if (status !== 0) throw new Error(stderr);
});

test("setup has the pinned releases, and installs nothing the second time", () => {
  const { stdout, stderr } = inScratch((cwd) => haggle(["python", "setup", "--json"], { cwd }));
  expect(stderr).toBe("");
  expect(JSON.parse(stdout).versions).toMatchObject({
    scml: "0.8.4",
    negmas: "0.16.0",
    "scml-agents": "0.5.2",
  });
});

describe("both simulators", () => import("./suites/agreement.js"));
describe("the league's best", () => import("./suites/league.js"));
describe("a Python agent", () => import("./suites/hosted.js"));
describe("a Haggle agent in scml", () => import("./suites/guest.js"));
describe("bad input", () => import("./suites/refusals.js"));
