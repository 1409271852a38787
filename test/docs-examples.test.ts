import { execFile, spawnSync } from "node:child_process";
import { copyFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, test } from "vitest";
import { runInProcess } from "../apps/cli/test/in-process.js";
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

function commandsIn(code) {
  return code.match(/.+/g).map((line) => line.replace(/^(haggle|npm start -s --) /, ""));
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
    for (const command of commandsIn(code)) printed += await haggle(command);
    expect(printed).toEqual(output ?? expect.stringMatching(/\d/));
  },
};

const pages = PAGES.map(layOut).filter(({ blocks }) => blocks.length > 0);

// The first example of each command gets a process of its own. The others are spared its start.
const firsts = new Map();
for (const { language, code } of pages.flatMap(({ blocks }) => blocks)) {
  for (const command of language === "sh" ? commandsIn(code) : []) {
    const [name] = /^((inventory|queueing|simopt|data) )?\S+/.exec(command);
    if (!firsts.has(name)) firsts.set(name, command);
  }
}
const spawned = new Set(firsts.values());

const compilation = {};

// Compiling them all at once is quicker than a loader in each process.
beforeAll(() => {
  const flags =
    "--ignoreConfig --strict --noImplicitOverride --skipLibCheck --checkers 1 --module nodenext --types node";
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
  async function haggle(command) {
    const words = command.split(" ");
    if (spawned.has(command)) return node(join(ROOT, "apps/cli/bin/haggle.js"), ...words);
    const { status, stdout, stderr } = await runInProcess(words, folder);
    if (status !== 0) throw new Error(`haggle ${command} exited with ${status}:\n${stderr}`);
    return stdout;
  }

  // A block may use a file that an earlier one wrote.
  test.sequential.for(blocks)("$file runs", (block, { expect }) =>
    RUNNERS[block.language](block, { node, haggle, expect }),
  );
});
