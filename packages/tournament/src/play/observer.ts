import type {
  AnyWorld,
  BaseScenario,
  CallWatcher,
  Game,
  NamedEntrant,
  WorldResult,
} from "@haggle/world";

export interface ObservedSetup {
  readonly game: Game;
  readonly scenario: BaseScenario;
  readonly seed: string;
  readonly entrants: readonly NamedEntrant[];
  /** Also reports each call into an agent to this watcher. */
  watchCalls(watcher: CallWatcher): void;
}

/**
 * Subscribes to a world before it is played, in whichever process that is. The function that it
 * returns is called afterwards, and its value is copied back to the organiser.
 */
export type Observer = (world: AnyWorld, setup: ObservedSetup) => (result: WorldResult) => unknown;

/** One watcher that tells two. */
export function bothWatchers(first: CallWatcher | undefined, second: CallWatcher): CallWatcher {
  if (!first) return second;
  const outers: number[] = [];
  return {
    enter(seat: number): number {
      outers.push(second.enter(seat));
      return first.enter(seat);
    },
    leave(outer: number): void {
      first.leave(outer);
      second.leave(outers.pop() as number);
    },
  };
}
