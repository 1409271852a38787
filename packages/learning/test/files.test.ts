import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "@haggle/core";
import { parsePolicy, trainForecaster, trainPpo } from "@haggle/learning";
import { readForecaster, readPolicy, writeForecaster, writePolicy } from "@haggle/learning/files";
import { afterAll, expect, test } from "vitest";
import { Echo, QUICK_PPO, seasonal } from "./toys.js";

const folder = mkdtempSync(join(tmpdir(), "haggle learning "));
afterAll(() => rmSync(folder, { recursive: true }));
const [policyPath, forecasterPath] = ["policy.json", "forecaster.json"].map((name) =>
  join(folder, name),
);

const { policy } = await trainPpo(new Echo(), { ...QUICK_PPO, steps: 400 });
const { forecaster } = await trainForecaster([seasonal(1)], {
  context: 4,
  hidden: [2],
  iterations: 2,
});
writePolicy(policy, policyPath);
writeForecaster(forecaster, forecasterPath);

test("what is read plays exactly as what was written", () => {
  const actions = (player, random = new Random(1)) =>
    Array.from({ length: 300 }, (_, step) => player.act([step % 3], random));
  expect(actions(readPolicy(policyPath))).toEqual(actions(policy));
  expect(() => policy.act([1], 7)).toThrow("act draws from a Random, got 7");
  expect(readForecaster(forecasterPath).predict([3, 4])).toEqual(forecaster.predict([3, 4]));
});

test("files are checked, and not replaced unasked", () => {
  expect(() => writePolicy(policy, policyPath)).toThrow("set overwrite");
  writePolicy(policy, policyPath, { overwrite: true });
  expect(() => writePolicy({ policy }, join(folder, "new.json"))).toThrow("A policy comes from");
  expect(() => writePolicy(policy, join(folder, "no/such.json"))).toThrow("no such file or folder");
  expect(() => readPolicy(forecasterPath)).toThrow(
    'it is "haggle-forecaster". Is it the right file?',
  );
  const large = join(folder, "large.json");
  writeFileSync(large, "");
  truncateSync(large, 65 * 2 ** 20);
  expect(() => readForecaster(large)).toThrow("over the limit of 64 MB");
});

test.each([
  [
    (stored) => stored.layers[0].weights.pop(),
    "layer 0 needs 24 weights and 8 biases, and has 23 and 8",
  ],
  [(stored) => stored.action.sizes.push(2), "layer 1 needs 72 weights"],
  [(stored) => stored.layers[1].bias.fill(null), "layers[1].bias must be a list of numbers"],
  [(stored) => Object.assign(stored, { formatVersion: 2 }), "Upgrade Haggle"],
  [(stored) => Object.assign(stored, { format: undefined }), "it has none"],
])("a damaged policy is refused: $1", (damage, message) => {
  const stored = policy.toJSON();
  damage(stored);
  expect(() => parsePolicy(stored)).toThrow(message);
});

test("without TensorFlow.js saved files play, and training says what to install", () => {
  const hide = `export const resolve = (name, context, next) => next(name.replace("@tensorflow", "@absent"), context)`;
  const program = `
    import { register } from "node:module";
    register("data:text/javascript," + encodeURIComponent(${JSON.stringify(hide)}));
    const { trainForecaster } = await import("@haggle/learning");
    const { readForecaster, readPolicy } = await import("@haggle/learning/files");
    const [policy, forecaster] = process.argv.slice(1);
    const error = await trainForecaster([[1, 2]]).catch(({ code, message }) => [code, message]);
    console.log(JSON.stringify([readPolicy(policy).act([1]), readForecaster(forecaster).predict([3]).mean, ...error]));`;
  const { stdout } = spawnSync(
    process.execPath,
    ["--input-type=module", "-e", program, policyPath, forecasterPath],
    {
      cwd: import.meta.dirname,
      encoding: "utf8",
    },
  );
  expect(JSON.parse(stdout)).toEqual([
    policy.act([1]),
    forecaster.predict([3]).mean,
    "learning/peer",
    expect.stringContaining(
      "npm install @tensorflow/tfjs-core@4 @tensorflow/tfjs-layers@4 @tensorflow/tfjs-backend-wasm@4",
    ),
  ]);
});
