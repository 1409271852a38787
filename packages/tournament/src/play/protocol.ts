import type { AnyJob } from "./job.js";

/** From the organiser to a worker. Each gets one `Answer`. */
export type Request =
  | { readonly type: "load"; readonly job: AnyJob }
  | { readonly type: "play"; readonly from: number; readonly to: number };

export type Answer =
  | { readonly type: "done"; readonly outcomes: readonly unknown[] }
  | { readonly type: "failed"; readonly code: string | undefined; readonly message: string };
