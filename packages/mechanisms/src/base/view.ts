import type { Random } from "@haggle/core";
import type { OutcomeSpace } from "@haggle/preferences";
import type { NegotiationView } from "./participant.js";

type Fixed = "name" | "outcomeSpace" | "nSteps" | "timeLimit" | "notify";

interface Source<Outcome extends object> extends Pick<NegotiationView<Outcome>, Fixed> {
  parties(): readonly string[];
  random(): Random;
  lastOffer(): Outcome | undefined;
}

/** It is a class because getters in an object literal keep all that they reach from being collected young. */
export class View<Outcome extends object> implements NegotiationView<Outcome> {
  readonly name: string;
  readonly outcomeSpace: OutcomeSpace<Outcome>;
  readonly nSteps: number;
  readonly timeLimit: number;
  readonly notify: NegotiationView<Outcome>["notify"];
  readonly #source: Source<Outcome>;

  constructor(source: Source<Outcome>) {
    this.name = source.name;
    this.outcomeSpace = source.outcomeSpace;
    this.nSteps = source.nSteps;
    this.timeLimit = source.timeLimit;
    this.notify = source.notify;
    this.#source = source;
  }

  get parties(): readonly string[] {
    return this.#source.parties();
  }

  get random(): Random {
    return this.#source.random();
  }

  get lastOffer(): Outcome | null {
    const offer = this.#source.lastOffer();
    return offer ? this.outcomeSpace.copy(offer) : null;
  }
}
