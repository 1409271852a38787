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

/** Aborts on the first Ctrl-C or request to end, so that play can stop in good order. */
export function interruption(advice = ""): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.once(name, () => {
      const exitCode = 128 + constants.signals[name];
      controller.abort(new Interruption(`Interrupted. ${advice}`.trim(), exitCode));
    });
  }
  return controller.signal;
}
