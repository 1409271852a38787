import type { Command } from "commander";
import { parseLevels, wholeNumber } from "../../terminal/arguments.js";
import { AGENTS_HELP, example } from "../world-grammar.js";

const GAME_HELP = "oneshot or standard";
const PYTHON_HELP = "your own Python, with scml 0.8 (default: the one that setup made)";

const actions = (): Promise<typeof import("./actions.js")> => import("./actions.js");

export function addPythonCommands(program: Command): void {
  const python = program
    .command("python")
    .description("Meet the league's Python agents, and play in the official simulator")
    .addHelpText(
      "after",
      `${example("python setup")}\n  haggle tournament oneshot --agents my-agent.ts py:winners-2025`,
    );

  python
    .command("setup")
    .description("Install scml and the league's agents in an environment of Haggle's own")
    .option("--python <path>", "the Python to make it from, 3.11 or later (default: python3)")
    .option("--json", "print JSON")
    .addHelpText("after", example("python setup"))
    .action(async (flags) => (await actions()).setup(flags));

  python
    .command("agents")
    .description("List the league's winners and finalists by their short names")
    .argument("[game]", GAME_HELP)
    .option("--python <path>", PYTHON_HELP)
    .option("--json", "print JSON")
    .addHelpText("after", example("python agents oneshot"))
    .action(async (game, flags) => (await actions()).agents(game, flags));

  python
    .command("export")
    .description("Draw a world with the official generator, and store it as a scenario")
    .argument("<game>", GAME_HELP)
    .requiredOption("--out <file>", "the scenario to write")
    .option("--days <n>", "days in the world (default: as in the league)", wholeNumber(1))
    .option("--per-level <n,n>", "factories in each level (default: as in the league)", parseLevels)
    .option("--seed <n>", "for the generator (default: picked and shown)", wholeNumber(0))
    .option("--python <path>", PYTHON_HELP)
    .addHelpText("after", example("python export oneshot --days 20 --seed 7 --out official.json"))
    .action(async (game, flags) => (await actions()).exportWorld(game, flags));

  python
    .command("play")
    .description("Play a scenario in the official simulator")
    .argument("<game>", GAME_HELP)
    .requiredOption("--scenario <file>", "the scenario")
    .requiredOption("--agents <agents...>", `${AGENTS_HELP}; they fill the seats in turn`)
    .option("--seed <n>", "for the agents' draws (default: picked and shown)", wholeNumber(0))
    .option("--python <path>", PYTHON_HELP)
    .option("--json", "print JSON")
    .addHelpText(
      "after",
      example("python play oneshot --scenario official.json --agents my-agent.ts py:Rchan"),
    )
    .action(async (game, flags) => (await actions()).play(game, flags));

  python
    .command("run")
    .description("Run a Python script that imports haggle_bridge")
    .argument("<arguments...>", "for Python; put -- before them if any begins with -")
    .option("--python <path>", PYTHON_HELP)
    .addHelpText("after", example("python run my-tournament.py"))
    .action(async (args, flags) => (await actions()).run(args, flags));

  // What `haggle_bridge` starts for each agent that it wraps.
  python
    .command("serve", { hidden: true })
    .argument("<requests>", "a file descriptor", wholeNumber(3))
    .argument("<replies>", "a file descriptor", wholeNumber(3))
    .action(async (requests, replies) => (await actions()).serve(requests, replies));
}
