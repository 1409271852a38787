import type { Limits } from "../contain/protocol.js";
import type { Plan } from "../plan/plan.js";
import type { Batch, Played } from "../play/venue.js";

/** Every key of ours starts with this. */
export const PREFIX = "haggle";

/** Each build has its own queue, so that no worker is ever handed a job of another. */
export const queueOf = (build: string): string => `jobs-${build}`;

export const KEYS = {
  /** A `Brief`, as JSON. */
  brief: (contest: string): string => `${PREFIX}:contest:${contest}`,
  /** A list of `Report`s, as JSON. */
  reports: (contest: string): string => `${PREFIX}:reports:${contest}`,
  /** An agent's `Sources`, as JSON. */
  bundle: (hash: string): string => `${PREFIX}:bundle:${hash}`,
  /** A sorted set of `Member`s, as JSON, by when each lapses. */
  members: `${PREFIX}:members`,
};

/** How often organisers and workers renew what they have put on the server. */
export const BEAT_MS = 1_000;
/** What a dead organiser left behind is gone after this. */
export const LIFE_SECONDS = 60;

/** What a worker needs to play a contest's batches. */
export interface Brief {
  readonly game: string;
  readonly agents: readonly string[];
  /** By agent. `sent` is whether its code is on the server. */
  readonly bundles: readonly ({ readonly hash: string; readonly sent: boolean } | null)[];
  readonly plan: Plan;
  readonly limits: Limits;
  readonly log: boolean;
}

/** The data of a job. */
export interface Order {
  readonly contest: string;
  /** No two batches of a contest have the same. */
  readonly ticket: number;
  readonly batch: Batch;
}

export type Report = { readonly ticket: number } & (
  | { readonly played: Played }
  | { readonly failure: { readonly code: string; readonly message: string } }
);

/** An organiser or a worker, as the others see it. */
export interface Member {
  readonly id: string;
  readonly build: string;
  /** The batches that it plays at once; 0 for an organiser. */
  readonly slots: number;
}
