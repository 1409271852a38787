import { didYouMean, HaggleError, show } from "@haggle/core";
import type { SeatInfo } from "@haggle/world";

/** Finds a seat by its id, its number, or its agent's name (the first that it holds). */
export function findSeat<Seat extends SeatInfo>(seats: readonly Seat[], choice: string): Seat {
  const found =
    seats.find(({ id }) => id === choice) ??
    seats.find(({ agent }) => agent === choice) ??
    (/^\d+$/.test(choice) ? seats[Number(choice)] : undefined);
  if (found) return found;
  const agents = [...new Set(seats.map(({ agent }) => agent))];
  const ids = seats.map(({ id }) => id);
  throw new HaggleError(
    "report/seat",
    `This world has no seat ${show(choice)}.${didYouMean(choice, [...ids, ...agents])} Name one of ${ids.join(", ")}, its number, or its agent: ${agents.join(", ")}.`,
  );
}

/** Whether an agent's name is a file's, which makes it the one that the reader cares about. */
export function isUsersOwn(agent: string): boolean {
  return /\.([cm]?[jt]s|py)(:|$)/i.test(agent);
}
