import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { checkAgent } from "haggle";

const agent = fileURLToPath(new URL("agent.ts", import.meta.url));

test("it plays every level of ordinary and extreme worlds with no problem", async () => {
  const { problems } = await checkAgent("oneshot", agent);
  assert.deepEqual(problems, []);
});
