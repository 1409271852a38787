// SQLite keeps any value in any column, and people edit their results. So what is read is checked.
import { z } from "zod";
import { MAX_AGENTS, statisticSchema } from "../options.js";
import { sizeOf } from "../plan/contest.js";
import { MAX_WORLDS } from "../plan/schedule.js";
import type { SeatOutcome, WorldOutcome } from "../play/player.js";

/** The columns that are read. */
export const COLUMNS = {
  contest: ["game", "rules", "seed", "statistic", "plan", "build"],
  agents: ["name", "hash", "sources"],
  worlds: ["world", "days", "tightness"],
  seats: [
    "world",
    "seat",
    "level",
    "agent",
    "entrant",
    "score",
    "points",
    "faults",
    "fault_examples",
  ],
} as const;

const count = z.int().min(1).max(MAX_WORLDS);
const common = { seed: z.string(), options: z.record(z.string(), z.unknown()), track: z.string() };

export const contestSchema = z
  .object({
    game: z.string(),
    rules: z.string(),
    seed: z.union([z.number(), z.string()]),
    agents: z.array(z.string()).min(2),
    statistic: statisticSchema,
    plan: z.discriminatedUnion("kind", [
      z.object({
        ...{ kind: z.literal("league"), ...common },
        ...{
          nEntrants: count.max(MAX_AGENTS),
          perWorld: count.max(100),
          configs: count,
          runs: count,
        },
      }),
      z.object({ kind: z.literal("pairs"), ...common, nOpponents: z.int().min(0), pairs: count }),
    ]),
  })
  .refine(({ plan, agents }) => {
    if (plan.kind === "pairs") return agents.length === 2 + plan.nOpponents;
    return agents.length === plan.nEntrants && plan.perWorld <= plan.nEntrants;
  }, "has a plan that does not fit its agents")
  .refine((contest) => sizeOf(contest) <= MAX_WORLDS, `plans more than ${MAX_WORLDS} worlds`);

export const bundleSchema = z.object({
  hash: z.string(),
  sources: z
    .object({ folder: z.string(), entry: z.string(), files: z.record(z.string(), z.string()) })
    .optional(),
});

const examplesSchema = z.array(
  z.object({
    kind: z.string(),
    during: z.string(),
    message: z.string(),
    stack: z.array(z.string()),
  }),
);

export interface WorldRow extends Pick<WorldOutcome, "days" | "tightness"> {
  readonly world: number;
}

export interface SeatRow extends Pick<SeatOutcome, "level" | "agent" | "entrant" | "points"> {
  readonly world: number;
  readonly seat: string;
  readonly score: number | null;
  readonly faults: number;
  readonly fault_examples: string | null;
}

/** Far above any game's. */
const MAX_LEVELS = 100;

// Plain tests, since there can be millions of rows.
const isIndex = (value: number, size = Infinity): boolean =>
  Number.isInteger(value) && value >= 0 && value < size;
const isFigure = (value: unknown): boolean => value === null || typeof value === "number";

export function worldOf({
  world,
  days,
  tightness,
}: WorldRow): WorldOutcome & { seats: SeatOutcome[] } {
  if (isIndex(days) && isFigure(tightness)) return { days, tightness, seats: [] };
  throw new Error(`world ${world} has a value of the wrong kind`);
}

export function seatOf(row: SeatRow, entrants: number): SeatOutcome {
  const { seat: id, level, agent, entrant, score, points } = row;
  const faults = { count: row.faults, examples: JSON.parse(row.fault_examples ?? "[]") };
  const isSound =
    typeof id === "string" &&
    typeof agent === "string" &&
    isIndex(level, MAX_LEVELS) &&
    (entrant === null || isIndex(entrant, entrants)) &&
    isFigure(score) &&
    isFigure(points) &&
    isIndex(faults.count) &&
    (row.fault_examples === null || examplesSchema.safeParse(faults.examples).success);
  if (!isSound) throw new Error(`a seat of world ${row.world} has a value of the wrong kind`);
  // SQLite stores NaN as NULL.
  return { id, level, agent, score: score ?? Number.NaN, faults, entrant, points };
}
