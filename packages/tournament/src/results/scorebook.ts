import type { WorldOutcome } from "../play/player.js";
import { wasIdle } from "../play/suspensions.js";
import { FaultTally } from "./fault-tally.js";

/** One entrant's counted seats, in the order of their worlds, as columns. */
export interface ScoreSheet {
  readonly agent: string;
  readonly world: number[];
  readonly seat: string[];
  readonly level: number[];
  readonly points: number[];
  runs: number;
  idle: number;
  faults: number;
}

/** Keeps the few numbers of each world that the statistics need. */
export class Scorebook {
  readonly sheets: readonly ScoreSheet[];
  /** By world; NaN where the game has no such figure. */
  readonly tightness: number[] = [];
  readonly faults = new FaultTally();
  /** Each seat's id comes back as a new string, and one copy is enough. */
  readonly #seatIds = new Map<string, string>();

  constructor(agents: readonly string[]) {
    this.sheets = agents.map((agent) => ({
      agent,
      ...{ world: [], seat: [], level: [], points: [] },
      ...{ runs: 0, idle: 0, faults: 0 },
    }));
  }

  get worlds(): number {
    return this.tightness.length;
  }

  add({ seats, tightness }: WorldOutcome): void {
    const world = this.worlds;
    const idle = new Set<ScoreSheet>();
    this.tightness.push(tightness ?? Number.NaN);
    for (const seat of seats) {
      if (seat.entrant !== null || wasIdle(seat)) this.faults.add(seat.agent, seat.faults, world);
      if (seat.entrant === null) continue;
      const sheet = this.sheets[seat.entrant];
      sheet.faults += seat.faults.count;
      if (wasIdle(seat)) idle.add(sheet);
      if (seat.points === null) continue;
      if (!this.#seatIds.has(seat.id)) this.#seatIds.set(seat.id, seat.id);
      if (sheet.world.at(-1) !== world) sheet.runs++;
      sheet.world.push(world);
      sheet.seat.push(this.#seatIds.get(seat.id) as string);
      sheet.level.push(seat.level);
      sheet.points.push(seat.points);
    }
    for (const sheet of idle) sheet.idle++;
  }
}
