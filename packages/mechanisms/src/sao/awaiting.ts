/** How often a wait for an answer looks at the clock. */
const POLL_MILLISECONDS = 10;

export function isPromise<T>(value: unknown): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | null)?.then === "function";
}

/** An answer that has been promised, and what to do with it. */
export class Awaited {
  /** Hands the answer over, or throws what the promise was rejected with. */
  deliver: (() => void) | undefined;
  #wake: (() => void) | undefined;

  static of<T>(promise: PromiseLike<T>, use: (answer: T) => void): Awaited {
    const awaited = new Awaited();
    const settle = (deliver: () => void): void => {
      awaited.deliver = deliver;
      awaited.interrupt();
    };
    Promise.resolve(promise).then(
      (answer) => settle(() => use(answer)),
      (error) =>
        settle(() => {
          throw error;
        }),
    );
    return awaited;
  }

  /** Resolves when the answer is in, on `interrupt`, or once `overdue` says so. */
  async arrival(overdue: (() => boolean) | undefined): Promise<void> {
    if (this.deliver) return;
    const timer = overdue && setInterval(() => overdue() && this.interrupt(), POLL_MILLISECONDS);
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
    });
    clearInterval(timer);
  }

  interrupt(): void {
    this.#wake?.();
  }
}
