import { constants } from "node:os";

/** Why play was stopped from outside. */
export class Interruption extends Error {
  constructor(
    message: string,
    readonly exitCode: number,
  ) {
    super(message);
  }
}

const listeners = new Map<NodeJS.Signals, () => void>();

/** Aborts on the first Ctrl-C or request to end, so that play can stop in good order. */
export function interruption(advice = ""): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    const exitCode = 128 + constants.signals[name];
    const abort = (): void =>
      controller.abort(new Interruption(`Interrupted. ${advice}`.trim(), exitCode));
    listeners.set(name, abort);
    process.once(name, abort);
  }
  return controller.signal;
}

/** Lets Ctrl-C end the process again. Statistics and reports are one long turn, in which no listener runs. */
export function stopListening(): void {
  for (const [name, abort] of listeners) process.off(name, abort);
  listeners.clear();
}
