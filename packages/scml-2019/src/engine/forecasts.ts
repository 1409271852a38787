// Keeps a manager's simulator in step with its factory.
import { FastFactorySimulator } from "../planning/fast-simulator.js";
import { SlowFactorySimulator } from "../planning/slow-simulator.js";
import type { Economy } from "./economy.js";
import type { Party } from "./party.js";

export function openForecast({ scenario, managers }: Economy, manager: Party): void {
  const { wallet, maxStorage, profiles } = scenario.factories[managers.indexOf(manager)];
  const { processes, rules, nDays: nSteps } = scenario;
  const storage = manager.holdings.stock;
  const { simulator: kind } = manager.seat.entrant.agent as { simulator?: unknown };
  const Simulator = kind === "slow" ? SlowFactorySimulator : FastFactorySimulator;
  const options = { wallet, storage, maxStorage, profiles, processes, rules, nSteps };
  manager.simulator = new Simulator(options);
}

/** The simulator is the manager's to change, so whatever goes wrong with it is the manager's too. */
export function alignForecast(manager: Party, day: number): void {
  const { simulator, holdings, plant } = manager;
  manager.ask("the morning's forecast", () =>
    simulator?.setState(Math.max(day, simulator.fixedBefore), {
      wallet: holdings.wallet,
      loans: holdings.loans,
      storage: [...holdings.stock],
      hiddenStorage: [...holdings.hiddenStock],
      lines: plant.runs.map((run) => run && { ...run }),
    }),
  );
}

/** For a manager that has lost its memory: books the jobs and contracts that it is bound to. */
export function rebuildForecast({ contracts, day, scenario }: Economy, manager: Party): void {
  alignForecast(manager, day);
  const { simulator, plant, id } = manager;
  const deals = contracts.signed
    .all()
    .filter(
      (deal) => deal.involves(manager) && !deal.voided && deal.agreement.time < scenario.nDays,
    );
  manager.ask("the morning's forecast", () => {
    for (const { action, time, profile } of plant.jobs.list()) {
      if (action === "run" && profile !== null) simulator?.schedule({ action, time, profile });
    }
    for (const { product, agreement, value, buyer } of deals) {
      const sign = buyer === id ? 1 : -1;
      simulator?.expect(product, sign * agreement.quantity, -sign * value, agreement.time);
    }
  });
}
