/** Units by day, for the few days that one round of negotiation or signing touches. */
export class Tally {
  total = 0;
  readonly #byDay = new Map<number, number>();

  on(day: number): number {
    return this.#byDay.get(day) ?? 0;
  }

  add(day: number, units: number): void {
    this.#byDay.set(day, this.on(day) + units);
    this.total += units;
  }
}
