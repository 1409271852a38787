import type { CFP, SCML2019AWI } from "@haggle/scml-2019";

/** Keeps count of an agent's attempts at others' calls for proposals. */
export class Retrials {
  readonly #awi: SCML2019AWI;
  readonly #limit: number;
  /** By the id of each standing call that has been answered: how often it has been retried. */
  readonly #retried = new Map<number, number>();

  constructor(awi: SCML2019AWI, limit: number) {
    this.#awi = awi;
    this.#limit = limit;
  }

  /** Whether this is the first look at a call. */
  isNew({ id }: CFP): boolean {
    if (this.#retried.has(id)) return false;
    this.#retried.set(id, 0);
    return true;
  }

  /** Whether a failure may be tried again. If so, that is counted. */
  mayRetry(cfp: CFP): boolean {
    const retried = this.#retried.get(cfp.id) ?? 0;
    if (retried >= this.#limit || !this.#awi.isStanding(cfp)) return false;
    this.#retried.set(cfp.id, retried + 1);
    return true;
  }

  forget({ id }: CFP): void {
    this.#retried.delete(id);
  }

  save(): [id: number, retried: number][] {
    return [...this.#retried];
  }

  load(saved: ReturnType<Retrials["save"]>): void {
    for (const [id, retried] of saved) this.#retried.set(id, retried);
  }
}
