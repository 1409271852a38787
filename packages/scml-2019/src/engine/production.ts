import type { ProductionReport } from "../factory/plant.js";
import type { Economy } from "./economy.js";
import type { Party } from "./party.js";

/** Works a factory's lines for a day. Its manager hears of failures, or else of finished runs. */
export function produce(economy: Economy, manager: Party): void {
  const { bus, day } = economy;
  const { id: seat, plant, today } = manager;
  const worked = plant.step();
  if (worked.length === 0) return;
  if (bus.wants("transfer")) for (const report of worked) publishTransfers(economy, seat, report);
  for (const { changes, paused, stopped, failure } of worked) {
    today.busyLines += Number(!paused && !stopped && !failure);
    for (const { quantity } of changes) today.produced += Math.max(0, quantity);
  }

  const failures = worked.flatMap(({ failure }) => failure ?? []);
  const reports = worked.filter(({ finished, failure }) => finished && !failure);
  today.failures += failures.length;
  economy.today.productionFailures += failures.length;
  if (failures.length > 0) bus.publish({ type: "productionFailed", day, seat, failures }, [seat]);
  if (reports.length > 0)
    bus.publish({ type: "productionFinished", day, seat, reports }, failures[0] ? [] : [seat]);
}

function publishTransfers({ ledger }: Economy, seat: string, report: ProductionReport): void {
  ledger.publish("money", report.cost, seat, "production", "production");
  for (const { product, quantity } of report.changes)
    ledger.publish(product, quantity, "production", seat, "production");
}
