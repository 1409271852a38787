import { HaggleError, isHaggleError } from "@haggle/core";
import {
  calibrate,
  candidateDistances,
  distanceRange,
  type Flow,
  type FlowProblem,
  furnessFlow,
  hymanFlow,
  optimalFlow,
  proportionalFlow,
  shareByProxy,
} from "@haggle/supply-data/flows";
import { csvLine } from "@haggle/tables/write";
import { flagOf } from "../../terminal/arguments.js";
import { writeLargeFile } from "../../terminal/files.js";
import { figure, misuse, present } from "../../terminal/outcome.js";
import { counted } from "../../terminal/output.js";
import { withTableFile } from "../../terminal/table-file.js";
import type { TableFlags } from "../../terminal/table-flags.js";
import { productsOf, sideOf } from "./amounts.js";
import { distancesOf, observedOf } from "./routes.js";

type Model = "optimal" | "proportional" | "furness" | "hyman";

interface Flags extends TableFlags {
  readonly model?: Model;
  readonly beta?: number;
  readonly deterrence?: "exp" | "lin";
  readonly targetDistance?: number;
  readonly tolerance?: number;
  readonly candidates?: number;
  readonly observed?: string;
  readonly products?: readonly string[];
  readonly total?: number;
  readonly rescale?: "supply" | "demand";
  readonly out?: string;
  readonly json?: boolean;
}

interface Task {
  readonly product: string;
  readonly problem: FlowProblem;
}

type Solved = Flow & { readonly product: string; readonly beta?: number };

const FLAGS_OF = {
  furness: ["beta", "deterrence"],
  hyman: ["targetDistance", "tolerance", "observed"],
} as const;
const SHOWN_ROUTES = 20;
/** As many as `calibrate` takes. */
const MAX_NUMBERS = 200_000_000;

export async function flows(
  paths: Readonly<Record<"supply" | "demand" | "distances", string>>,
  flags: Flags,
): Promise<void> {
  const model = modelOf(flags);
  const from = await withTableFile(paths.supply, flags, sideOf);
  const to = await withTableFile(paths.demand, flags, sideOf);
  const routes = (path: string, read: typeof distancesOf): Promise<number[][]> =>
    withTableFile(path, flags, (table) => read(table, from, to));
  const distance = await routes(paths.distances, distancesOf);
  const observed =
    flags.observed === undefined ? undefined : await routes(flags.observed, observedOf);
  const [senders, receivers, { total, rescale }] = [from.names, to.names, flags];
  const tasks = productsOf(from, to, flags.products).map(({ name, ...sides }): Task => {
    const [supply, demand] = [sides.supply, sides.demand].map((amounts) =>
      total === undefined ? amounts : shareByProxy(amounts, { total }),
    );
    return { product: name, problem: { supply, demand, distance, senders, receivers, rescale } };
  });

  const kept = tasks.length * (observed ? (flags.candidates ?? 5) : 1);
  if (kept * senders.length * receivers.length > MAX_NUMBERS) {
    const message = `The flows would be over the limit of ${figure(MAX_NUMBERS)} numbers. Take fewer --products or --candidates.`;
    throw new HaggleError("flows/input", message);
  }
  const { solved, error } = observed
    ? calibrated(tasks, observed, flags)
    : { solved: tasks.map((task) => solve(task, model, flags)), error: undefined };
  const ranges =
    flags.candidates === undefined
      ? []
      : tasks.map(({ problem }) => ({
          ...distanceRange(problem),
          candidates: candidateDistances(problem, { count: flags.candidates }),
        }));
  if (flags.out !== undefined)
    await writeLargeFile(flags.out, "flows", lines(solved, senders, receivers));

  const gravity = model in FLAGS_OF;
  await present(
    {
      title: `The ${model} model`,
      subtitle: `${counted(senders.length, "sender")}, ${counted(receivers.length, "receiver")}`,
      facts:
        error === undefined
          ? []
          : [{ label: "Difference from the observed flows", value: figure(error) }],
      tables: [
        {
          title: "Products",
          columns: ["Product", "Mean distance", "Total cost", ...(gravity ? ["Beta"] : [])],
          rows: solved.map(({ product, meanDistance, totalCost, beta }) => [
            product,
            meanDistance,
            totalCost,
            beta?.toPrecision(4) ?? "",
          ]),
        },
        {
          title: "Mean distances",
          columns: ["Product", "Optimal", "Proportional", "Candidates"],
          rows: ranges.map(({ low, high, candidates }, place) => [
            tasks[place].product,
            low,
            high,
            candidates.map(figure).join("  "),
          ]),
        },
        {
          title: "Routes",
          columns: ["Product", "From", "To", "Largest flows"],
          rows: largest(solved).map(({ product, row, column, amount }) => [
            product,
            senders[row],
            receivers[column],
            amount,
          ]),
        },
      ],
      charts: () => [],
      json: {
        model,
        senders,
        receivers,
        error,
        products: solved.map((each, place) => ({ ...each, ...ranges[place] })),
      },
    },
    flags,
  );
}

function modelOf(flags: Flags): Model {
  const implied = (["furness", "hyman"] as const).flatMap((model) =>
    FLAGS_OF[model].filter((flag) => flags[flag] !== undefined).map((flag) => ({ model, flag })),
  );
  const model = flags.model ?? implied[0]?.model ?? "optimal";
  const stray = implied.find((each) => each.model !== model);
  if (stray)
    throw misuse(`${flagOf(stray.flag)} is for the ${stray.model} model, not the ${model} one.`);
  if (model === "furness" && flags.beta === undefined && flags.deterrence !== "lin")
    throw misuse("The furness model needs --beta. With --target-distance, it is found for you.");
  if (model === "hyman" && (flags.targetDistance === undefined) === (flags.observed === undefined))
    throw misuse("The hyman model needs either --target-distance or --observed.");
  return model;
}

function solve(task: Task, model: Model, flags: Flags): Solved {
  const { beta, deterrence, targetDistance = 0, tolerance } = flags;
  const models: Record<Model, (problem: FlowProblem) => Flow> = {
    optimal: optimalFlow,
    proportional: proportionalFlow,
    furness: (problem) => furnessFlow(problem, { beta, deterrence }),
    hyman: (problem) => hymanFlow(problem, { targetDistance, tolerance }),
  };
  return { product: task.product, ...naming(task, models[model]) };
}

function calibrated(
  tasks: readonly Task[],
  observed: number[][],
  flags: Flags,
): { solved: Solved[]; error: number } {
  const candidates = tasks.map((task) =>
    naming(task, (problem) => candidateDistances(problem, { count: flags.candidates })).map(
      (targetDistance) => solve(task, "hyman", { ...flags, targetDistance }),
    ),
  );
  const { choice, error } = calibrate(
    candidates.map((each) => each.map(({ flow }) => flow)),
    observed,
  );
  return { solved: choice.map((place, product) => candidates[product][place]), error };
}

/** Has errors say which product they are about, and which flag helps. */
function naming<Result>(
  { product, problem }: Task,
  work: (problem: FlowProblem) => Result,
): Result {
  try {
    return work(problem);
  } catch (error) {
    if (!isHaggleError(error)) throw error;
    throw new HaggleError(
      error.code,
      `${product}: ${error.message.replace("set rescale", "set --rescale")}`,
    );
  }
}

function largest(
  solved: readonly Solved[],
): { product: string; row: number; column: number; amount: number }[] {
  const top: ReturnType<typeof largest> = [];
  for (const { product, flow } of solved) {
    for (const [row, amounts] of flow.entries()) {
      for (const [column, amount] of amounts.entries()) {
        if (amount <= (top[SHOWN_ROUTES - 1]?.amount ?? 0)) continue;
        top.splice(top.findLastIndex((each) => each.amount >= amount) + 1, 0, {
          product,
          row,
          column,
          amount,
        });
        top.splice(SHOWN_ROUTES);
      }
    }
  }
  return top;
}

async function* lines(
  solved: readonly Solved[],
  senders: readonly string[],
  receivers: readonly string[],
): AsyncGenerator<string> {
  yield csvLine(["product", "from", "to", "flow"]);
  for (const { product, flow } of solved)
    for (const [row, amounts] of flow.entries())
      yield amounts
        .map((amount, column) => csvLine([product, senders[row], receivers[column], amount]))
        .join("");
}
