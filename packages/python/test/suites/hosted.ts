import { spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pythonAgent } from "@haggle/python";
import loader from "@haggle/python/loader";
import { afterAll, expect, test, vi } from "vitest";
import {
  generateOneShot,
  generateStandard,
  NiceAgent,
  OneShotWorld,
  StdWorld,
} from "../../../../apps/cli/dist/index.js";
import { COMMAND, fixture, haggle, inScratch, isRunning, ROOT } from "../helpers.js";

const scratch = mkdtempSync(join(tmpdir(), "haggle-python-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const reference = (name) => `py:${fixture("unruly.py")}:${name}`;

function worldOf(names, seed = 1, options = {}) {
  const scenario = generateOneShot({ nDays: 4, agentsPerLevel: [2, 2], ...options }, 1);
  const agents = names.map((name) =>
    typeof name === "string" ? pythonAgent(reference(name)) : name,
  );
  return new OneShotWorld({ scenario, agents, seed });
}
const scores = (world) => world.run().seats.map(({ score }) => score);

function quantities(world) {
  const offered = [];
  world
    .on("offerMade")
    .subscribe(({ party, offer }) => party === "02@1" && offered.push(offer.quantity));
  world.run();
  return [...new Set(offered)];
}
const buying = (agent) => worldOf([NiceAgent, NiceAgent, agent, NiceAgent]);

test("draws from its seat's seed, even while another world is under way", () => {
  const alone = scores(worldOf(["Plain"]));
  const [first, second] = [worldOf(["Plain"]), worldOf(["Plain"], 2)];
  while (first.step()) second.step();
  expect(scores(first)).toEqual(alone);
  expect(scores(second)).not.toEqual(alone);
});

test("shares class and module state within a world, and carries none to the next", () => {
  expect(quantities(buying("Remembering"))).toEqual([2]);
  expect(quantities(worldOf([NiceAgent, "Remembering", "Remembering", NiceAgent]))).toEqual([4]);
  expect(quantities(buying("Remembering"))).toEqual([2]);
});

test("takes parameters", () => {
  expect(quantities(buying("Plain:quantity=7"))).toEqual([7]);
});

test("comes back from a checkpoint", () => {
  const world = worldOf(["Plain"]);
  world.step();
  const restored = OneShotWorld.restore(world.checkpoint(), {
    agents: [pythonAgent(reference("Plain"))],
  });
  expect(scores(restored)).toEqual(scores(world));
});

test("sees void contracts leave its books under the corrected rules", () => {
  writeFileSync(
    join(scratch, "books.py"),
    `from unruly import Plain
class Books(Plain):
    def before_step(self):
        sold = self.awi.future_sales.values()
        assert not any(units and self.awi.is_bankrupt(buyer) for day in sold for buyer, units in day.items())
`,
  );
  writeFileSync(join(scratch, "unruly.py"), readFileSync(fixture("unruly.py")));
  const agents = [pythonAgent(join(scratch, "books.py"), "standard")];
  const faults = ["official-0.8", "corrected"].map((rules) => {
    const scenario = generateStandard(
      { rules, nDays: 12, agentsPerLevel: [2, 2], cashFactor: 0.1 },
      1,
    );
    return new StdWorld({ scenario, agents }).run().seats.some((seat) => seat.faults.count > 0);
  });
  expect(faults).toEqual([true, false]);
});

test("keeps its own helper modules, and its fingerprint follows them", async () => {
  const write = (folder, files) => {
    mkdirSync(join(scratch, folder), { recursive: true });
    for (const [name, text] of Object.entries(files))
      writeFileSync(join(scratch, folder, name), text);
    return `py:${join(scratch, folder, Object.keys(files)[0])}`;
  };
  const agent = (line) => `from scml.oneshot import OneShotAgent
class Mine(OneShotAgent):
    def propose(self, negotiator_id, state):
        ${line}
        return UNITS, *self.get_nmi(negotiator_id).random_outcome()[1:]
`;
  const plain = agent("from helpers import UNITS");
  const references = [
    write("v1", { "agent.py": plain, "helpers.py": "UNITS = 1" }),
    write("v2", { "agent.py": plain, "helpers.py": "UNITS = 2" }),
    write("v 3", { "random.py": plain, "helpers.py": "UNITS = 3" }),
    write("v4/team", {
      "agent.py": agent("from .helpers import UNITS"),
      "helpers.py": "UNITS = 4",
      "__init__.py": "",
    }),
  ];
  const world = worldOf([NiceAgent, ...references.map((each) => pythonAgent(each))], 1, {
    agentsPerLevel: [1, 4],
  });
  const offered = [];
  world.on("offerMade").subscribe(({ offer }) => offered.push(offer.quantity));
  world.run();
  expect(offered).toEqual([1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3, 4]);

  const importing = (folder, units) =>
    write(folder, { "agent.py": `import helpers\n${plain}`, "helpers.py": `UNITS = ${units}` });
  const [a, same, edited] = await Promise.all(
    [importing("a", 1), importing("b", 1), importing("c", 2)].map((each) =>
      loader.fingerprint(each, { id: "oneshot" }),
    ),
  );
  expect([same === a, edited === a]).toEqual([true, false]);
});

test("is charged with what it raises, at its own line", () => {
  const { examples } = buying("Raising").run().seats[2].faults;
  expect(examples).toMatchObject([
    { during: "before_step", day: 0, message: "KeyError: 'no such key'" },
    { during: "the negotiation with 00@0", message: "ZeroDivisionError: division by zero" },
    { during: "step", day: 0, message: "SystemExit: 1" },
  ]);
  const line = Number(/^at propose \(.*unruly\.py:(\d+)/.exec(examples[1].stack[0])[1]);
  expect(readFileSync(fixture("unruly.py"), "utf8").split("\n")[line - 1]).toContain("1 / 0");
  expect(buying("Unborn").run().seats[2].faults).toMatchObject({
    count: 1,
    examples: [{ during: "constructor", message: "RuntimeError: no model file" }],
  });
});

test("has what it returns explained", () => {
  const messages = (names, agentsPerLevel, seat) =>
    worldOf(names, 1, { agentsPerLevel, nDays: 1 })
      .run()
      .seats[seat].faults.examples.map(({ message }) => message);
  expect(messages([...Array(4).fill(NiceAgent), "Malformed"], [4, 1], 4)).toEqual([
    'quantity must be a whole number from 1 to 10, got "nan"',
    "quantity must be a whole number from 1 to 10, got 2.5",
    expect.stringContaining('got "(1, 2)"'),
    expect.stringContaining("cheap"),
  ]);
  expect(messages(["Malformed", NiceAgent], [1, 1], 0)).toEqual([
    "TypeError: counter_all must return a dict by partner id, got NoneType",
  ]);
});

test.each([
  ["Exiting", "exited with code 3"],
  ["Crashing", "was killed"],
])("that is %s goes idle, and the other Python seats play on unharmed", (name, cause) => {
  const { seats } = worldOf(["Plain", name, "Remembering", "Plain"]).run();
  expect(seats.map(({ faults }) => faults.count)).toEqual([0, 1, 0, 0]);
  expect(seats[1].faults.examples[0]).toMatchObject({
    day: 1,
    message: expect.stringContaining(cause),
  });
  expect(seats.map(({ score }) => score)).toEqual(
    scores(worldOf(["Plain", "Resigning", "Remembering", "Plain"])),
  );
});

test("gives the same bytes on any number of workers, whatever it prints", () => {
  const agents = [reference("Noisy"), reference("Remembering"), "py:examples/python/agent.py"];
  const [one, two] = ["1", "2"].map((workers) =>
    haggle([
      "tournament",
      "oneshot",
      ..."--configs 3 --days 4 --seed 1 --json --workers".split(" "),
      workers,
      "--agents",
      ...agents,
    ]),
  );
  expect(two.stdout).toBe(one.stdout);
  expect(JSON.parse(one.stdout).ranking.map(({ faults }) => faults)).toEqual([0, 0, 0]);
  expect(one.stderr).toContain('{"answer": "printed"}');
  expect(one.stderr).toContain('{"died": "written"}');
});

test("plays in a tournament that is stored", () => {
  const flags = "--configs 1 --days 3 --seed 1 --workers 1 --json --agents greedy".split(" ");
  const agent = "py:examples/python/agent.py";
  const { status, stdout } = inScratch((folder) =>
    haggle(["tournament", "oneshot", ...flags, agent, "--out", join(folder, "results.db")]),
  );
  expect([status, JSON.parse(stdout).worlds]).toEqual([0, 2]);
});

test("that hangs is stopped and named, and the world is played without it", () => {
  const flags = "--days 2 --per-level 1,1 --seed 1 --timeout 3 --json --agents".split(" ");
  const { stdout, stderr } = haggle([
    "run",
    "oneshot",
    ...flags,
    reference("Hanging"),
    reference("Plain"),
  ]);
  expect(JSON.parse(stdout).faultExamples).toMatchObject([{ kind: "timeout", seat: "00@0" }]);
  expect(stderr).toMatch(/was stopped\n +at step \(.*unruly\.py/);
});

test("does not outlive a command that is killed, and nor does what it started", async () => {
  const PID_FILE = join(scratch, "pids");
  const args = [COMMAND, "run", "oneshot", "--timeout", "600", "--agents", reference("Hanging")];
  const command = spawn(process.execPath, args, {
    cwd: ROOT,
    env: { ...process.env, PID_FILE },
    stdio: "ignore",
  });
  try {
    await vi.waitUntil(() => existsSync(PID_FILE), 300_000);
    const pids = readFileSync(PID_FILE, "utf8").split(" ");
    expect(pids.filter(isRunning)).toHaveLength(3);
    command.kill("SIGKILL");
    await vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), 30_000);
  } finally {
    command.kill("SIGKILL");
  }
});
