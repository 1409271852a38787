import type { FigureName } from "@haggle/scml-oneshot";
import type { ChainWorld } from "@haggle/scml-oneshot/family";
import { recordStatistics } from "@haggle/world";

type Day = Record<string, unknown>;

/** Plays a world, and returns the fields that replay and play cases share. `more` adds a day's own. */
export function playAndRecord(
  world: ChainWorld,
  more: () => Day = () => ({}),
): { scores: number[]; days: Day[] } {
  const { seats, products } = recordStatistics(world);
  const days: Day[] = [];
  const reports: unknown[] = [];
  let morning: Day = {};

  world.on("marketOpened").subscribe(({ agendas, exogenousSummary }) => {
    morning = {
      agendas: agendas
        .slice(1, -1)
        .map(({ quantity, time, unitPrice }) =>
          [quantity, time, unitPrice].map(({ min, max }) => [min, max]),
        ),
      exogenousSummary: exogenousSummary.map(({ quantity, totalPrice }) => [quantity, totalPrice]),
    };
  });
  world.on("reportPublished").subscribe(({ report }) => {
    reports.push([
      report.cash,
      report.assets,
      report.breachProb,
      report.breachLevel,
      report.isBankrupt,
    ]);
  });
  world.on("dayEnded").subscribe(({ day }) => {
    const column = (name: FigureName): number[] =>
      [...seats.values()].map((series) => series[name][day]);
    days.push({
      ...morning,
      ...more(),
      profits: column("profit"),
      balances: column("balance"),
      produced: column("produced"),
      shortfalls: column("shortfallQuantity"),
      inventories: column("inventory"),
      breachLevels: column("breachLevel"),
      bankrupt: column("bankrupt").flatMap((flag, place) => (flag ? [place] : [])),
      tradingPrices: products.map((series) => series.tradingPrice[day]),
      reports: reports.splice(0),
    });
  });

  const result = world.run();
  const [fault] = result.seats.flatMap((seat) => seat.faults.examples);
  if (fault) throw new Error(`seat ${fault.seat} had a fault: ${fault.message}`);
  return { scores: result.seats.map((seat) => seat.score), days };
}
