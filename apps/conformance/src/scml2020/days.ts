import type { SCML2020Event, SCML2020World } from "@haggle/scml-2020";

const LISTS = [
  "balances",
  "bankrupt",
  "tradingPrices",
  "soldQuantities",
  "spotQuantities",
  "spotLosses",
  "outcomes",
  "breaches",
  "bankruptcies",
  "productionFailures",
  "reports",
  "inventories",
] as const;

type Day = Record<(typeof LISTS)[number], unknown[]>;

/** Returns a list that fills as the world plays, with each day as the cases record it. */
export function recordDays(world: SCML2020World, ids: readonly number[]): Day[] {
  const days: Day[] = [];
  const places = new Map(world.seats.map(({ id }, place) => [id, place]));
  const placeOf = (seat: string): number => places.get(seat) ?? -1;
  const stocks = world.seats.map(() => world.scenario.catalogPrices.map(() => 0));
  const reports = new Map<number, unknown>();

  const hear = (event: SCML2020Event, day: Day): void => {
    switch (event.type) {
      case "transfer":
        if (event.asset === "money") break;
        if (places.has(event.from)) stocks[placeOf(event.from)][event.asset] -= event.amount;
        if (places.has(event.to)) stocks[placeOf(event.to)][event.asset] += event.amount;
        break;
      case "contractSettled": {
        const id = ids[event.contract.id];
        day.outcomes.push([id, event.outcome]);
        for (const { perpetrator, kind, level } of event.breaches)
          day.breaches.push([id, placeOf(perpetrator), kind, level]);
        break;
      }
      case "seatLiquidated": {
        const notices = event.notices
          .map(({ contract, quantity, money }) => [ids[contract.id], quantity, money])
          .sort(([a], [b]) => a - b);
        day.bankruptcies.push({ agent: placeOf(event.seat), available: event.available, notices });
        break;
      }
      case "marketClosed":
        day.tradingPrices.push(event.tradingPrice);
        day.soldQuantities.push(event.quantity);
        break;
      case "productionFailed":
        for (const { line, cause } of event.failures)
          day.productionFailures.push([placeOf(event.seat), line, cause]);
        break;
      case "seatSettled":
        day.balances.push(event.figures.balance);
        day.spotQuantities.push(event.figures.spotQuantity);
        day.spotLosses.push(event.figures.spotLoss);
        if (event.figures.bankrupt) day.bankrupt.push(placeOf(event.seat));
        break;
      case "reportPublished": {
        const { seat, cash, assets, breachProb, breachLevel, isBankrupt } = event.report;
        const place = placeOf(seat);
        reports.set(place, [place, cash, assets, breachProb, breachLevel, isBankrupt]);
        break;
      }
      case "dayEnded":
        day.inventories = structuredClone(stocks);
        day.reports = [...reports].sort(([a], [b]) => a - b).map(([, report]) => report);
        reports.clear();
    }
  };
  world.events.subscribe((event) => {
    if (event.type === "dayStarted")
      days.push(Object.fromEntries(LISTS.map((name) => [name, [] as unknown[]])) as Day);
    hear(event, days[days.length - 1]);
  });
  return days;
}
