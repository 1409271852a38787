import { existsSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { HaggleError } from "@haggle/core";
import { parseAgentSpec } from "../agents/spec.js";
import type { Contest } from "../plan/contest.js";
import type { WorldOutcome } from "../play/player.js";
import { checkPath, type Heading, ResultsDatabase } from "./database.js";
import { firstDifference } from "./difference.js";

/** Each commit waits for the disk, so worlds that finish close together share one. */
const COMMIT_MS = 250;

/** Writes one contest's worlds to a database, after those that it holds already. */
export class Journal {
  readonly #path: string;
  readonly #heading: Heading;
  readonly #stored: Heading | undefined;
  #database: ResultsDatabase | undefined;
  #begun = false;
  #written = 0;
  #pending: WorldOutcome[] = [];
  #lastCommit = 0;

  /** Refuses a file that holds another contest. */
  constructor(path: string, heading: Heading) {
    checkPath(path, "write");
    this.#path = path;
    this.#heading = heading;
    if (!existsSync(path)) return;
    this.#database = new ResultsDatabase(path, "write");
    try {
      this.#stored = this.#database.heading();
      if (this.#stored) this.#heading = withStoredNames(this.#stored, heading);
      const change = this.#stored && firstChange(this.#stored, this.#heading);
      if (change) throw this.refusal(change);
      if (this.#stored) this.#written = this.#database.size;
    } catch (error) {
      this.#database.close();
      throw error;
    }
  }

  /** With its agents under the names that the stored worlds have. */
  get contest(): Contest {
    return this.#heading.contest;
  }

  get size(): number {
    return this.#written;
  }

  /** Whether the stored worlds were played by another build of Haggle. */
  get inherited(): boolean {
    return this.#written > 0 && this.#stored?.build !== this.#heading.build;
  }

  stored(from = 0, to = this.#written): Iterable<WorldOutcome> {
    return this.#database?.worlds(from, to) ?? [];
  }

  add(outcome: WorldOutcome): void {
    this.#pending.push(outcome);
  }

  /** The file is made at the first call, so that agents which fail to load leave none behind. */
  commitIfDue(): void {
    if (!this.#begun) {
      this.#database ??= new ResultsDatabase(this.#path, "write");
      if (this.#stored) this.#database.update(this.#heading);
      else this.#database.create(this.#heading);
      this.#begun = true;
    }
    if (performance.now() - this.#lastCommit >= COMMIT_MS) this.#commit();
  }

  close(): void {
    try {
      this.#commit();
    } finally {
      this.#database?.close();
    }
  }

  refusal(change: string): HaggleError {
    return new HaggleError(
      "results/changed",
      `${this.#path} cannot be resumed: ${change}. Put that back, or write to another file.`,
    );
  }

  #commit(): void {
    const outcomes = this.#pending.splice(0);
    if (outcomes.length === 0) return;
    this.#database?.append(this.#heading.contest, this.#written, outcomes);
    this.#written += outcomes.length;
    this.#lastCommit = performance.now();
  }
}

/** From another folder the same file has another path, and is the same agent all the same. */
function withStoredNames(stored: Heading, given: Heading): Heading {
  const identity = ({ contest, bundles }: Heading, at: number): unknown => {
    const sources = bundles[at]?.sources;
    if (!sources) return contest.agents[at];
    return [sources.folder, sources.entry, parseAgentSpec(contest.agents[at]).settings];
  };
  const agents = given.contest.agents.map((name, at) =>
    isDeepStrictEqual(identity(stored, at), identity(given, at)) ? stored.contest.agents[at] : name,
  );
  return { ...given, contest: { ...given.contest, agents } };
}

function firstChange(stored: Heading, given: Heading): string | undefined {
  const change = firstDifference(settingsOf(stored.contest), settingsOf(given.contest));
  if (change) return change;
  const edited = given.bundles.findIndex((bundle, at) => bundle?.hash !== stored.bundles[at]?.hash);
  return edited < 0 ? undefined : `the code of ${given.contest.agents[edited]} has changed`;
}

function settingsOf({ game, agents, rules, plan }: Contest): Record<string, unknown> {
  const { kind, options, ...rest } = plan;
  const contest = kind === "league" ? "a tournament" : "a comparison";
  return { it: contest, game, agents, ...options, rules, ...rest };
}
