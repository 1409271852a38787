// A worker loads this by its URL, to watch the worlds of a check.
import { createHash } from "node:crypto";
import type { ObservedSetup } from "@haggle/tournament";
import { type AnyWorld, ownFrames } from "@haggle/world";

/** When in a world something happened. */
export interface Moment {
  readonly day: number;
  /** The phase of the day, or `SETTING_UP`. */
  readonly phase: string;
}

export interface TimedCall extends Moment {
  readonly seconds: number;
}

/** What one play of a world showed. The lists by seat have holes. */
export interface Observation {
  /** For each day, a digest of every offer, agreement and transfer. */
  readonly digests: readonly string[];
  /** By seat: the slowest call in each phase of each day, where it was noticeable. */
  readonly slowCalls: readonly (readonly TimedCall[] | undefined)[];
  /** By seat: its first use of `Math.random`. */
  readonly mathRandom: readonly ((Moment & { readonly stack: readonly string[] }) | undefined)[];
}

export const SETTING_UP = "set-up";
/** The least that can count as slow, in seconds. */
export const NOTICEABLE = 0.001;
const NOBODY = -1;

export default function observe(world: AnyWorld, { watchCalls }: ObservedSetup): () => Observation {
  let now: Moment = { day: 0, phase: SETTING_UP };
  world.on("phaseStarted").subscribe(({ day, phase }) => {
    now = { day, phase };
  });

  let running = NOBODY;
  const open: { readonly outer: number; readonly since: number }[] = [];
  const slowest: Map<Moment, number>[] = [];
  watchCalls({
    enter(seat) {
      open.push({ outer: running, since: performance.now() });
      running = seat;
      return 0;
    },
    leave() {
      const { outer, since } = open.pop() as (typeof open)[number];
      const seconds = (performance.now() - since) / 1000;
      if (seconds >= NOTICEABLE) {
        slowest[running] ??= new Map();
        slowest[running].set(now, Math.max(seconds, slowest[running].get(now) ?? 0));
      }
      running = outer;
    },
  });

  const mathRandom: Observation["mathRandom"][number][] = [];
  const { random } = Math;
  Math.random = () => {
    if (running !== NOBODY) mathRandom[running] ??= { ...now, stack: ownFrames(new Error()) };
    return random();
  };

  const digests = digestDays(world);
  return () => {
    Math.random = random;
    const slowCalls = slowest.map((calls) =>
      [...calls].map(([when, seconds]) => ({ ...when, seconds })),
    );
    return { digests, slowCalls, mathRandom };
  };
}

function digestDays(world: AnyWorld): string[] {
  const digests: string[] = [];
  let today = createHash("sha1");
  const note = (...facts: readonly unknown[]): void => void today.update(JSON.stringify(facts));
  world.on("offerMade").subscribe(({ party, offer }) => note(party, offer));
  world
    .on("negotiationEnded")
    .subscribe(({ negotiation, result }) => note(negotiation, result.reason));
  world.on("transfer").subscribe(note);
  world.on("dayEnded").subscribe(() => {
    digests.push(today.digest("base64"));
    today = createHash("sha1");
  });
  return digests;
}
