import type { TraceEntry } from "./events.js";

/** Works out the state after a step from the latest offer by then. */
export type Recall<Outcome, State> = (steps: number, latest: TraceEntry<Outcome>) => State;

/** A negotiation's history and trace. Few are ever read, so their objects are made only then. */
export class Recording<Outcome extends object, State> {
  /** By step. A hole is a state that can be recalled from the trace. */
  #history: State[] = [];
  #filled = 0;
  #trace: TraceEntry<Outcome>[] = [];
  /** The offers that are not yet in `#trace`, each with its step and party. */
  #offers: Outcome[] = [];
  #steps: number[] = [];
  #parties: string[] = [];

  get trace(): readonly TraceEntry<Outcome>[] {
    for (const [at, offer] of this.#offers.entries()) {
      this.#trace.push({ step: this.#steps[at], party: this.#parties[at], offer: { ...offer } });
    }
    [this.#offers, this.#steps, this.#parties] = [[], [], []];
    return this.#trace;
  }

  history(steps: number, recall: Recall<Outcome, State> | undefined): readonly State[] {
    const { trace } = this;
    let latest = trace.length - 1;
    for (let step = steps - 1; recall && step >= this.#filled; step--) {
      while (latest > 0 && trace[latest].step > step) latest--;
      this.#history[step] ??= recall(step + 1, trace[latest]);
    }
    this.#filled = steps;
    return this.#history;
  }

  addState(step: number, state: State): void {
    this.#history[step] = state;
  }

  /** `offer` is the mechanism's own copy, which nobody changes. */
  addOffer(step: number, party: string, offer: Outcome): void {
    const at = this.#offers.length;
    this.#offers[at] = offer;
    this.#steps[at] = step;
    this.#parties[at] = party;
  }

  load(history: State[], trace: TraceEntry<Outcome>[], steps: number): void {
    this.#history = history;
    this.#trace = trace;
    this.#filled = steps;
  }
}
