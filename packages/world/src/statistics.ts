import type { Observable } from "rxjs";
import type { SeatInfo } from "./agents/seat.js";
import type { WorldEvent } from "./events.js";

/** Named series with one value for each day. A day not yet played is NaN. */
export type Series<Names extends string> = Readonly<Record<Names, Float64Array>>;

const TOTALS = [
  "negotiations",
  "agreements",
  "rounds",
  "contractsSigned",
  "contractsExecuted",
  "contractsVoided",
  "breaches",
  "bankruptcies",
  "faults",
] as const;

/** A world's figures, day by day. They fill in as it plays. */
export interface Statistics<Names extends string> {
  /** Counts for the whole world. `rounds` is summed over the negotiations that finished. */
  readonly totals: Series<(typeof TOTALS)[number]>;
  /** By product. `tradingPrice` is the one after that day's trade. */
  readonly products: readonly Series<"quantity" | "meanPrice" | "tradingPrice">[];
  /** By seat id: the game's own figures, after settlement. */
  readonly seats: ReadonlyMap<string, Series<Names>>;
}

const HEARD = [
  "dayStarted",
  "negotiationEnded",
  "contractSigned",
  "contractExecuted",
  "contractVoided",
  "breachRecorded",
  "seatBankrupted",
  "faultCharged",
  "marketClosed",
  "seatSettled",
] as const;

type Heard<Names extends string> = Extract<
  WorldEvent<unknown, Names>,
  { type: (typeof HEARD)[number] }
>;

const COUNTED = {
  contractSigned: "contractsSigned",
  contractExecuted: "contractsExecuted",
  contractVoided: "contractsVoided",
  breachRecorded: "breaches",
  seatBankrupted: "bankruptcies",
  faultCharged: "faults",
} as const;

/** What `recordStatistics` needs of a world. */
export interface Observed<Names extends string> {
  readonly scenario: { readonly nDays: number };
  readonly seats: readonly SeatInfo[];
  readonly day: number;
  readonly figureNames: readonly Names[];
  on(...types: readonly (typeof HEARD)[number][]): Observable<{ readonly type: string }>;
}

/** Subscribes to a world and keeps its daily figures, from the next day that it plays. */
export function recordStatistics<Names extends string>(world: Observed<Names>): Statistics<Names> {
  const series = <Name extends string>(names: readonly Name[]): Series<Name> => {
    const blank = (): Float64Array => new Float64Array(world.scenario.nDays).fill(Number.NaN);
    return Object.fromEntries(names.map((name) => [name, blank()])) as Series<Name>;
  };
  const totals = series(TOTALS);
  const products: Series<"quantity" | "meanPrice" | "tradingPrice">[] = [];
  const seats = new Map(world.seats.map(({ id }) => [id, series(world.figureNames)]));
  const add = (name: keyof typeof totals, amount: number): void => {
    totals[name][world.day] = (totals[name][world.day] || 0) + amount;
  };

  (world.on(...HEARD) as Observable<Heard<Names>>).subscribe((event) => {
    switch (event.type) {
      case "dayStarted":
        for (const name of TOTALS) add(name, 0);
        break;
      case "negotiationEnded":
        add("negotiations", 1);
        add("agreements", event.result.agreement ? 1 : 0);
        add("rounds", event.result.steps);
        break;
      case "marketClosed":
        products[event.product] ??= series(PRODUCT_FIGURES);
        copyDay(products[event.product], event, event.day);
        break;
      case "seatSettled":
        copyDay(seats.get(event.seat) as Series<Names>, event.figures, event.day);
        break;
      default:
        add(COUNTED[event.type], 1);
    }
  });
  return { totals, products, seats };
}

const PRODUCT_FIGURES = ["quantity", "meanPrice", "tradingPrice"] as const;

function copyDay<Names extends string>(
  series: Series<Names>,
  figures: Readonly<Record<NoInfer<Names>, number>>,
  day: number,
): void {
  for (const name in series) series[name][day] = figures[name];
}
