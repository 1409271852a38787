import type { AnyJob, Stop } from "../play/job.js";
import type { Batch } from "../play/venue.js";

export interface Limits {
  /** The seconds that one call into an agent may take. Default 10. */
  readonly timeout?: number;
  /** The megabytes that one worker process may hold. Default 1024. */
  readonly memory?: number;
}

export const DEFAULT_LIMITS = { timeout: 10, memory: 1024 } as const;

/** Set in a worker's environment. */
export const WORKER_MARK = "HAGGLE_WORKER";

/** The file descriptor on which a traced worker reports each call. */
export const TRACE = 4;

/** The first message to a worker. Every later one is a `Batch`, and each gets one `Answer`. */
export interface Opening {
  readonly job: AnyJob;
  readonly limits: Required<Limits>;
  readonly traced: boolean;
}

export type Request = Opening | Batch;

/** After this a worker is gone. */
export interface Stopped {
  readonly type: "stopped";
  /** The world in play, if it is known. */
  readonly index?: number;
  /** Its seat is -1 if no agent was being called, and the entrant's place while agents load. */
  readonly stop: Stop;
}

export type Answer =
  | { readonly type: "done"; readonly outcomes: readonly unknown[] }
  | { readonly type: "failed"; readonly code: string | undefined; readonly message: string }
  | Stopped;

/** `stack` is innermost first, so its last frame is the callback that the world called. */
export function stopOf(
  kind: Stop["kind"],
  message: string,
  { seat, day }: Pick<Stop, "seat" | "day">,
  stack: readonly string[] = [],
): Stop {
  const [, isNew, name] = /^at (new )?(?:\S+\.)?([\w$]+) \(/.exec(stack.at(-1) ?? "") ?? [];
  const during = isNew ? "constructor" : (name ?? "a callback");
  return { kind, seat, day, during, message, stack };
}
