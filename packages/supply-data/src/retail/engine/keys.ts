// Dates and datapoints have ids that follow from their keys, so a long load looks nothing up.

const DAY_MS = 86_400_000;

export const FIRST_DATE = "1970-01-01";
export const LAST_DATE = "2099-12-31";
/** A datapoint's id is its SKU's id times this, plus its date's id. */
export const SKU_STRIDE = 100_000;

/** Days since the first date. */
export function dateIdOf(date: string): number {
  return Date.parse(date) / DAY_MS;
}

export function dateOf(id: number): string {
  return new Date(id * DAY_MS).toISOString().slice(0, 10);
}
