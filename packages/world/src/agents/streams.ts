import { Random, type RandomState } from "@haggle/core";

/** The positions of a seat's streams: its own first, then its forks, each with its seed. */
export type SavedStreams = readonly (readonly [seed: string, state: RandomState])[];

/** A seat's random stream, with those that its agent forks from it while it is being set up. */
export class SeatStreams {
  readonly root: Random;
  readonly #all: Random[] = [];
  #settingUp = true;

  /** The seed is drawn, not named after the world's, from which the whole scenario would follow. */
  constructor(source: Random) {
    const word = (): string => source.integer(0, 2 ** 32 - 1).toString(36);
    this.root = this.adopt(`${word()}-${word()}`);
  }

  /** A later fork is the agent's own to save: it may make a new one every day. */
  seal(): void {
    this.#settingUp = false;
  }

  adopt(seed: string): Random {
    if (!this.#settingUp) return new Random(seed);
    const stream = new AdoptedStream(seed, this);
    this.#all.push(stream);
    return stream;
  }

  save(): SavedStreams {
    return this.#all.map((stream) => [stream.seed, stream.saveState()]);
  }

  /** A stream that an edited agent has added since stays at its start. */
  load(saved: SavedStreams): void {
    const bySeed = new Map<string, RandomState[]>();
    for (const [seed, state] of saved) bySeed.set(seed, [...(bySeed.get(seed) ?? []), state]);
    for (const stream of this.#all) {
      const state = bySeed.get(stream.seed)?.shift();
      if (state) stream.loadState(state);
    }
  }
}

class AdoptedStream extends Random {
  readonly #family: SeatStreams;

  constructor(seed: string, family: SeatStreams) {
    super(seed);
    this.#family = family;
  }

  override fork(name: string | number): Random {
    return this.#family.adopt(`${this.seed}/${name}`);
  }
}
