import type { Fault, SeatInfo } from "@haggle/world";
import type { Conditions } from "./job.js";
import type { SeatOutcome, WorldOutcome } from "./player.js";

const MIN_STOPS = 3;
const MIN_SHARE = 0.25;

/**
 * Takes out an entrant that keeps being stopped, as each stop may cost a whole timeout. Worlds
 * are counted in the order of their numbers, so the verdict does not depend on who played them when.
 */
export class Suspensions {
  /** By their places in the list. */
  entrants: readonly number[] = [];
  readonly #records = new Map<number, { worlds: number; stops: number }>();

  /** Whether the world was played without those who are suspended by now. */
  allow({ seats }: WorldOutcome): boolean {
    return seats.every(
      (seat) => seat.entrant === null || !this.entrants.includes(seat.entrant) || isSuspended(seat),
    );
  }

  count({ seats }: WorldOutcome): void {
    for (const entrant of new Set(seats.map((seat) => seat.entrant))) {
      if (entrant === null || this.entrants.includes(entrant)) continue;
      const record = this.#records.get(entrant) ?? { worlds: 0, stops: 0 };
      this.#records.set(entrant, record);
      record.worlds++;
      if (seats.some((seat) => seat.entrant === entrant && wasStopped(seat))) record.stops++;
      if (record.stops >= Math.max(MIN_STOPS, MIN_SHARE * record.worlds))
        this.entrants = [...this.entrants, entrant];
    }
  }
}

const STOPS: readonly Fault["kind"][] = ["timeout", "exit", "memory"];

function wasStopped({ faults }: SeatOutcome): boolean {
  return STOPS.includes(faults.examples[0]?.kind);
}

function isSuspended({ faults }: SeatOutcome): boolean {
  return faults.examples[0]?.kind === "suspended";
}

/** Whether the seat's agent took no part in the world. Its only fault says why. */
export function wasIdle(seat: SeatOutcome): boolean {
  return wasStopped(seat) || isSuspended(seat);
}

/** The faults that keep seats idle in one world. `lineup` has an entry for each seat. */
export function idleSeats(
  seats: readonly SeatInfo[],
  lineup: readonly (number | string)[],
  { suspended, stops = [] }: Conditions,
): Fault[] {
  return seats.flatMap(({ id }, place): Fault[] => {
    const who = lineup[place];
    const own = stops.filter(({ seat }) => lineup[seat] === who);
    const stop = own.find(({ seat }) => seat === place);
    if (stop) return [{ ...stop, seat: id }];
    const message = suspended.some((entrant) => entrant === who)
      ? `It was stopped in a quarter of its worlds, and at least ${MIN_STOPS}, so it sits out the rest.`
      : own.length > 1 && "It was stopped in two seats, so its others in this world are idle too.";
    if (!message) return [];
    return [{ kind: "suspended", seat: id, day: 0, during: "this world", message, stack: [] }];
  });
}
