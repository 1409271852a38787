import { execSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { GAME_IDS } from "../apps/cli/dist/games/registry.js";

const ROOT = join(import.meta.dirname, "..");
const HAGGLE = `node "${join(ROOT, "apps/cli/bin/haggle.js")}"`;
const TSC = `"${join(ROOT, "node_modules/.bin/tsc")}"`;
const scratch = mkdtempSync(join(tmpdir(), "haggle tutorial "));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// npm tells its scripts about the project that they run in, which would mislead another npm.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD)/.test(name)),
);
// With --no, a broken link fails here rather than fetching a stranger's package of that name.
const run = (command, cwd) =>
  execSync(command.replace(/^haggle/, HAGGLE).replace(/^npx/, "npx --no"), {
    cwd,
    env,
    encoding: "utf8",
    stdio: "pipe",
  });

test("the tutorial, followed to the letter, prints what it says and beats the built-in agents", () => {
  const page = readFileSync(join(ROOT, "docs/tutorial.md"), "utf8");
  let folder = scratch;
  let printed = "";
  for (const [, language, code] of page.matchAll(/^```(\w+)\n(.*?)\n```/gms)) {
    if (language === "ts") writeFileSync(join(folder, "agent.ts"), code);
    if (language === "text") expect(printed).toContain(code);
    for (const line of language === "shell" ? code.split("\n") : []) {
      if (line.startsWith("cd ")) folder = join(folder, line.slice(3));
      else printed = run(line, folder);
    }
  }
  expect(printed).toMatch(/^ +1 +agent\.ts .* 1$/m);
  expect(existsSync(join(folder, "cup.html"))).toBe(true);
});

test.each(GAME_IDS)(
  "a new %s project is typed, passes its test, and is known for its game",
  (game) => {
    run(`haggle init ${game} --game ${game}`, scratch);
    const folder = join(scratch, game);
    expect(run(TSC, folder)).toBe("");
    expect(run("npm test", folder)).toMatch(/pass 1\n/);
    const checked = run("npx haggle check agent.ts --world last-day --level 0 --json", folder);
    expect(JSON.parse(checked).game).toBe(game);
  },
);

test("types reach the editor: a misspelt member is an error, and zod is at hand", () => {
  run("haggle init typed", scratch);
  const file = join(scratch, "typed/agent.ts");
  const source = readFileSync(file, "utf8").replace("currentStep", "current_step");
  writeFileSync(file, `import { z } from "zod";\nz.number();\n${source}`);
  expect(() => run(TSC, join(scratch, "typed"))).toThrow(
    expect.objectContaining({
      stdout: expect.stringMatching(/^[^\n]*Did you mean 'currentStep'\?\n$/),
    }),
  );
});
