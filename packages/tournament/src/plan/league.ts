import { Random } from "@haggle/core";
import type { BaseScenario, Configuration, Game, GameOptions } from "@haggle/world";
import type { Fixture, Schedule } from "./schedule.js";

/** A league tournament, as plain JSON. */
export interface LeaguePlan {
  readonly kind: "league";
  readonly seed: string;
  readonly options: GameOptions;
  readonly track: string;
  readonly nEntrants: number;
  readonly perWorld: number;
  readonly configs: number;
  readonly runs: number;
}

/** Every group of `perWorld` entrants plays each of its rotations, `runs` times. */
export function worldsPerConfig({
  nEntrants,
  perWorld,
  runs,
}: Pick<LeaguePlan, "nEntrants" | "perWorld" | "runs">): number {
  return binomial(nEntrants, perWorld) * perWorld * runs;
}

/** Worlds are numbered by configuration, then group, then run, then rotation. */
export function leagueSchedule(plan: LeaguePlan, { league }: Game): Schedule {
  const { nEntrants, perWorld, runs, options } = plan;
  const perConfig = worldsPerConfig(plan);
  const nSeats = perWorld * league.track(plan.track, options).seats;
  const random = new Random(plan.seed);
  let latest: (Configuration<BaseScenario> & { readonly config: number }) | undefined;

  return (index): Fixture => {
    const config = Math.floor(index / perConfig);
    const group = Math.floor((index % perConfig) / (perWorld * runs));
    const rotation = index % perWorld;
    if (latest?.config !== config)
      latest = { config, ...league.configure(nSeats, options, random.fork(`config/${config}`)) };
    const { scenario, fillers } = latest;

    const seating = random.fork(`config/${config}/group/${group}`);
    const seats = seating.shuffled(
      fillers.flatMap((filler, seat) => (filler === null ? [seat] : [])),
    );
    const entrants = seating.shuffled(combination(nEntrants, perWorld, group));
    const world = random.fork(`world/${index}`);
    return {
      scenario: league.redraw(scenario, world.fork("scenario")),
      seed: world.seed,
      lineup: fillers.map(
        (filler, seat) => filler ?? entrants[(seats.indexOf(seat) + rotation) % perWorld],
      ),
    };
  };
}

function binomial(n: number, k: number): number {
  let result = 1;
  for (let taken = 1; taken <= k; taken++) result = (result * (n - k + taken)) / taken;
  return Math.round(result);
}

/** The `rank`-th way to choose `k` of 0 to `n - 1`, in lexicographic order. */
function combination(n: number, k: number, rank: number): number[] {
  const chosen: number[] = [];
  for (let next = 0, left = rank; chosen.length < k; next++) {
    const startingHere = binomial(n - next - 1, k - chosen.length - 1);
    if (left < startingHere) chosen.push(next);
    else left -= startingHere;
  }
  return chosen;
}
