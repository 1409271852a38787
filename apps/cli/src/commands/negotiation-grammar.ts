import { type Command, InvalidArgumentError, Option } from "commander";
import { wholeNumber } from "../terminal/arguments.js";

export const MECHANISM_IDS = ["sao", "tau", "ga", "veto", "hill-climbing"] as const;

const NEGOTIATORS_HELP =
  "built-in ids (boulware, linear, conceder, micro, hybrid, ...) or .ts/.js files, each with optional :key=value,key=value";

export function addNegotiationCommands(program: Command): void {
  withSharedOptions(
    program
      .command("negotiate")
      .description("Play one negotiation over a scenario")
      .argument("<scenario>", "a Genius folder or a JSON scenario")
      .requiredOption("--negotiators <negotiators...>", `one for each party: ${NEGOTIATORS_HELP}`)
      .addOption(
        new Option("--mechanism <name>", "the protocol").choices(MECHANISM_IDS).default("sao"),
      )
      .option("--trace", "list every offer")
      .option("--plot <file.svg>", "draw the offers in utility space and over time"),
  )
    .addHelpText(
      "after",
      "\nExample:\n  haggle negotiate examples/job-offer.json --negotiators boulware linear --plot offers.svg",
    )
    .action(async (path, flags) => (await import("./negotiate.js")).negotiate(path, flags));

  withSharedOptions(
    program
      .command("negotiation-tournament")
      .description("Rank negotiators over every seating in some scenarios")
      .argument("<scenarios...>", "Genius folders or JSON scenarios")
      .requiredOption("--negotiators <negotiators...>", NEGOTIATORS_HELP)
      .option("--opponents <negotiators...>", "unscored negotiators for all seats but the first")
      .option("--runs <n>", "plays of each seating (default: 1)", wholeNumber(1))
      .option("--no-rotation", "keep each party in its own seat")
      .option("--no-self-play", "never give one negotiator every seat")
      .option("--no-normalize", "keep utilities as they are, rather than from 0 to 1")
      .option("--column <name>", "what to rank by, such as utility or welfare (default: advantage)")
      .option("--statistic <name>", "mean (default), median, truncated-mean, min or max")
      .option("--workers <n>", "worker processes (default: one for each core)", wholeNumber(1)),
  )
    .addHelpText(
      "after",
      "\nExample:\n  haggle negotiation-tournament examples/job-offer.json --negotiators boulware micro hybrid",
    )
    .action(async (paths, flags) =>
      (await import("./negotiation-tournament.js")).negotiationTournament(paths, flags),
    );
}

function withSharedOptions(command: Command): Command {
  return command
    .option("--parties <parties...>", "only these, by name or by number from 1")
    .option("--raw", "keep Genius evaluations undivided, as NegMAS does")
    .option("--steps <n>", "the limit on rounds (default: 100)", wholeNumber(1))
    .option("--time-limit <seconds>", "a limit in real time, as well", seconds)
    .option(
      "--seed <n>",
      "the same seed gives the same result (default: picked and shown)",
      wholeNumber(0),
    )
    .option("--json", "print JSON");
}

function seconds(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("Give a number of seconds above 0.");
}
