import { type Fault, type FaultRecord, sameFault } from "@haggle/world";

/** A fault, with the agent that it is charged to and the number of its world. */
export interface FaultExample extends Fault {
  readonly agent: string;
  readonly world: number;
}

const MAX_EXAMPLES = 5;

/** Counts faults over many worlds, and keeps each agent's first few that differ. */
export class FaultTally {
  readonly #byAgent = new Map<string, { count: number; readonly examples: FaultExample[] }>();

  add(agent: string, { count, examples }: FaultRecord, world: number): void {
    if (count === 0) return;
    const tally = this.#byAgent.get(agent) ?? { count: 0, examples: [] };
    this.#byAgent.set(agent, tally);
    tally.count += count;
    for (const fault of examples) {
      if (
        tally.examples.length === MAX_EXAMPLES ||
        tally.examples.some((seen) => sameFault(seen, fault))
      )
        continue;
      tally.examples.push({ agent, world, ...fault });
    }
  }

  countOf(agent: string): number {
    return this.#byAgent.get(agent)?.count ?? 0;
  }

  get count(): number {
    return [...this.#byAgent.values()].reduce((sum, tally) => sum + tally.count, 0);
  }

  get examples(): FaultExample[] {
    return [...this.#byAgent.values()].flatMap((tally) => tally.examples);
  }
}
