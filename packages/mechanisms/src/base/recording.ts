import type { TraceEntry } from "./events.js";

/** Works out the state after a step from the latest offer by then. */
export type Recall<Outcome, State> = (steps: number, latest: TraceEntry<Outcome>) => State;

/** A negotiation's history and trace. Few are ever read, so their objects are made only then. */
export class Recording<Outcome extends object, State> {
  /** By step. A hole is a state that can be recalled from the trace. */
  #history: State[] = [];
  #filled = 0;
  #trace: TraceEntry<Outcome>[] = [];
  /** The step, party and offer of each entry that is not yet in `#trace`. */
  #pending: (number | string | Outcome)[] = [];

  get trace(): readonly TraceEntry<Outcome>[] {
    const pending = this.#pending.splice(0);
    for (let at = 0; at < pending.length; at += 3) {
      const [step, party, offer] = pending.slice(at, at + 3) as [number, string, Outcome];
      this.#trace.push({ step, party, offer: { ...offer } });
    }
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
    this.#pending.push(step, party, offer);
  }

  load(history: State[], trace: TraceEntry<Outcome>[], steps: number): void {
    this.#history = history;
    this.#trace = trace;
    this.#filled = steps;
  }
}
