import type { ProductionFailure } from "../events.js";
import { checkRow } from "../production/checks.js";
import { NO_COMMAND } from "../production/schedule.js";
import { ask } from "./ask.js";
import type { Factory } from "./factory.js";
import { transfer } from "./ledger.js";

/** What a factory's lines did in a day. */
export interface Output {
  readonly runs: number;
  readonly nFailures: number;
}

/** Runs today's commands, line by line. A line that fails costs nothing. */
export function produce(factory: Factory): Output {
  if (factory.bankrupt) return { runs: 0, nFailures: 0 };
  const { id, level, market, schedule, spec } = factory;
  const { day, minBalance, bus } = market;
  const { inputs, outputs } = market.processes[level];
  if (market.settings.productionConfirm) confirm(factory);

  const failures: ProductionFailure[] = [];
  let runs = 0;
  let bill = 0;
  for (let line = 0; line < schedule.nLines; line++) {
    const process = schedule.at(day, line);
    if (process === NO_COMMAND) continue;
    const cost = spec.lineCosts[line];
    if (process !== level || factory.balance - bill - cost < minBalance) {
      failures.push({ day, line, process, cause: "money" });
    } else if (factory.stock[level] < (runs + 1) * inputs) {
      failures.push({ day, line, process, cause: "input" });
    } else {
      runs++;
      bill += cost;
    }
  }
  transfer(market, "money", bill, factory, "production", "production");
  transfer(market, level, runs * inputs, factory, "production", "production");
  transfer(market, level + 1, runs * outputs, "production", factory, "production");
  market.tally.runs += runs;
  if (failures.length > 0) bus.publish({ type: "productionFailed", seat: id, failures }, [id]);
  return { runs, nFailures: failures.length };
}

/** After a fault the commands stand as they were. */
function confirm(factory: Factory): void {
  const { schedule, balance, stock, market } = factory;
  const { agent } = factory.seat;
  if (!agent) return;
  const question = (): unknown =>
    agent.confirmProduction(schedule.row(market.day), balance, [...stock]);
  const row = ask(factory, "confirmProduction", question, {
    what: `a process or ${NO_COMMAND} for each of the ${schedule.nLines} lines`,
    read: (answer) => {
      const commands = Array.isArray(answer) ? [...answer] : [];
      return checkRow(schedule, commands) ? undefined : (commands as number[]);
    },
  });
  if (row) schedule.setRow(market.day, row);
}
