import { type Command, InvalidArgumentError } from "commander";
import { wholeNumber } from "../../terminal/arguments.js";
import { addGroup } from "../toolbox-grammar.js";
import { example } from "../world-grammar.js";

const SOURCE = "ids or .ts/.js files, each with optional :key=value,key=value";

export function addSimoptCommands(program: Command): void {
  const simopt = addGroup(
    program,
    "simopt",
    "Simulate and solve simulation-optimisation problems, and compare solvers",
    "solve SSCONT-1 --solvers ASTRODF NELDMD --report report.html",
  );

  simopt
    .command("list")
    .description("List the problems, models and solvers, or the factors of one")
    .argument("[id]", "a problem, a model or a solver: its id or its file")
    .option("--json", "print JSON")
    .addHelpText("after", example("simopt list MM1-1"))
    .action(async (id, flags) => (await import("./list.js")).list(id, flags));

  withOutputs(
    withFactors(
      simopt
        .command("simulate")
        .description("Estimate a model's responses, or a problem's objective at a point")
        .argument(
          "<target>",
          "a problem or a model: an id or a .ts/.js file, with optional :key=value",
        )
        .option("--x <n,n>", "a problem's point (default: its initial solution)")
        .option("--replications <n>", "(default: 100)", wholeNumber(1)),
    ),
  )
    .addHelpText("after", example("simopt simulate MM1 --vary mu=2,3,4 --set lambda=1.2"))
    .action(async (target, flags) =>
      (await import("./simulate.js")).simulateCommand(target, flags),
    );

  withAnalysis(
    withFactors(
      simopt
        .command("solve")
        .description("Run solvers on problems, and compare their progress")
        .argument("<problems...>", SOURCE)
        .option("--solvers <solvers...>", `${SOURCE} (default: all that suit)`)
        .option("--budget <n>", "replications in a run (default: the problem's)", wholeNumber(1))
        .option(
          "--macroreplications <n>",
          "runs of each solver on each problem (default: 10)",
          wholeNumber(1),
        )
        .option(
          "--postreplications <n>",
          "replications to judge each point (default: 100)",
          wholeNumber(1),
        )
        .option("--out <file.json>", "store the experiment, for `simopt report`"),
    ),
  )
    .addHelpText(
      "after",
      example("simopt solve MM1-1 SSCONT-1 --solvers ASTRODF ADAM:step=2 --report report.html"),
    )
    .action(async (problems, flags) => (await import("./solve.js")).solve(problems, flags));

  withAnalysis(
    simopt
      .command("report")
      .description("Analyse a stored experiment")
      .argument("<file>", "what `simopt solve --out` wrote"),
  )
    .addHelpText("after", example("simopt report experiment.json --alpha 0.2 --report report.html"))
    .action(async (path, flags) => (await import("./solve.js")).reportStored(path, flags));
}

function withFactors(command: Command): Command {
  return command
    .option("--set <factor=value...>", "factors of the model or problem, as in xstar=3,4")
    .option("--factors <file.json>", "the same, from a JSON object")
    .option(
      "--vary <factor=levels...>",
      "a design: levels such as mu=2,3,4 are crossed, and ranges such as mu=2.0..4.0 fill a Latin hypercube",
    )
    .option(
      "--seed <n>",
      "0 gives SimOpt's own streams (default: picked and shown)",
      wholeNumber(0),
    );
}

function withAnalysis(command: Command): Command {
  return withOutputs(
    command.option(
      "--alpha <share>",
      "a run has solved its problem with less of the gap left (default: 0.1)",
      share,
    ),
  );
}

function withOutputs(command: Command): Command {
  return command
    .option("--report <file.html>", "write a page with plots")
    .option("--csv <file.csv>", "write the table")
    .option("--json", "print JSON");
}

function share(text: string): number {
  if (Number(text) > 0 && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError("Give a number above 0 and at most 1.");
}
