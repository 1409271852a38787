import { execFile, spawnSync } from "node:child_process";
import { copyFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, test } from "vitest";
import { PAGES, ROOT, read } from "./manual.ts";

// Inside the repository, where "haggle" resolves as it does in a project that has installed it.
const scratch = join(ROOT, "test/.scratch");
rmSync(scratch, { recursive: true, force: true });
afterAll(() => rmSync(scratch, { recursive: true }), 120_000);

/** A page's fenced blocks, in a folder of its own. A `text` block straight after one is what it prints. */
function layOut(page) {
  const folder = join(scratch, page.replace(/\W/g, "-"));
  mkdirSync(folder, { recursive: true });
  cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  copyFileSync(join(ROOT, "examples/my-agent.ts"), join(folder, "my-agent.ts"));
  const blocks = [...read(page).matchAll(/^```(\w+)\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/gms)]
    .filter(([, language, code]) => language in RUNNERS && code !== "npm test\n")
    .map(([, language, code, output], place) => ({
      language,
      code,
      output,
      file: `${place}.${language}`,
    }));
  for (const { file, code } of blocks) writeFileSync(join(folder, file), code);
  return { page, folder, blocks };
}

/** Each takes a block, and checks what it prints. */
const RUNNERS = {
  async ts({ file, code, output }, { node, haggle, expect }) {
    if (!code.includes("export default class"))
      return expect(await node(file.replace(/ts$/, "js"))).toBe(output);
    const command = `run oneshot --agents ${file} equal-dist --seed 1 --json`;
    const { faults, scores } = JSON.parse(await haggle(command));
    expect([faults, scores[0].score > 0.9]).toEqual([0, true]);
  },
  async json({ file }, { haggle, expect }) {
    expect(await haggle(`run oneshot --scenario ${file}`)).toContain("01@1");
  },
  async yaml({ file }, { haggle, expect }) {
    expect(await haggle(`tournament ${file}`)).toContain("Could rank");
  },
  async sh({ code, output }, { haggle, expect }) {
    let printed = "";
    for (const line of code.trim().split("\n"))
      printed += await haggle(line.replace(/^(haggle|npm start -s --) /, ""));
    expect(printed).toEqual(output ?? expect.stringMatching(/\d/));
  },
};

const pages = PAGES.map(layOut).filter(({ blocks }) => blocks.length > 0);

const compilation = {};

// Compiling them all at once is quicker than a loader in each process.
beforeAll(() => {
  const flags =
    "--ignoreConfig --strict --noImplicitOverride --skipLibCheck --module nodenext --types node";
  const programs = pages.flatMap(({ folder, blocks }) =>
    blocks.filter(({ language }) => language === "ts").map(({ file }) => join(folder, file)),
  );
  const tsc = join(ROOT, "node_modules/.bin/tsc");
  Object.assign(
    compilation,
    spawnSync(tsc, [...flags.split(" "), ...programs], { encoding: "utf8" }),
  );
}, 120_000);

test("the programs pass strict type checking", ({ expect }) => {
  expect([compilation.stdout, compilation.status]).toEqual(["", 0]);
});

describe.concurrent.each(pages)("$page", ({ folder, blocks }) => {
  const options = { cwd: folder, env: { ...process.env, FORCE_COLOR: "0" } };
  const node = async (...args) =>
    (await promisify(execFile)(process.execPath, args, options)).stdout;
  const haggle = (command) => node(join(ROOT, "apps/cli/bin/haggle.js"), ...command.split(" "));

  // A block may use a file that an earlier one wrote.
  test.sequential.for(blocks)("$file runs", (block, { expect }) =>
    RUNNERS[block.language](block, { node, haggle, expect }),
  );
});
