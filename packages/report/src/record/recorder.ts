import { HaggleError, type Seed } from "@haggle/core";
import type { AnyWorld, BaseScenario, WorldResult } from "@haggle/world";
import { recordAccounts } from "./accounts.js";
import { RECORD_VERSION } from "./check.js";
import type { WorldRecord } from "./record.js";
import { recordFaults, recordLogs } from "./remarks.js";
import { recordContracts, recordNegotiations, recordProducts } from "./trade.js";

/** For the `observer` option of a series or a replay, whose `observed` is then a `WorldRecord`. */
export const RECORDER: string = new URL("./observer.js", import.meta.url).href;

/** The league's largest worlds have about 40,000. */
const MAX_PAIR_DAYS = 250_000;

/** Refuses a world whose record could outgrow a browser. */
export function requireRecordable(agentsPerLevel: readonly number[], nDays: number): void {
  const pairs = agentsPerLevel.reduce(
    (sum, size, at) => sum + size * (agentsPerLevel[at + 1] ?? 1),
    0,
  );
  if (pairs * nDays <= MAX_PAIR_DAYS) return;
  throw new HaggleError(
    "report/size",
    `This world is too large to record: trading pairs times days must be at most ${MAX_PAIR_DAYS}, got ${pairs * nDays}. Play fewer days or factories.`,
  );
}

/** Listens to a world that has yet to play. The function returned gives the record once it has. */
export function startRecording(
  world: AnyWorld,
  { scenario, seed }: { readonly scenario: BaseScenario; readonly seed: Seed | null },
): (result: WorldResult) => WorldRecord {
  const { game, rules, nDays } = scenario;
  const agentsPerLevel: number[] = [];
  for (const { level } of world.seats) agentsPerLevel[level] = (agentsPerLevel[level] ?? 0) + 1;
  requireRecordable(agentsPerLevel, nDays);

  const accounts = recordAccounts(world, nDays);
  const products = recordProducts(world);
  const contracts = recordContracts(world);
  const negotiations = recordNegotiations(world);
  const logs = recordLogs(world, nDays);
  const faults = recordFaults(world);
  return (result) => ({
    formatVersion: RECORD_VERSION,
    game,
    rules,
    seed,
    nDays,
    ...accounts(result),
    products: products(),
    contracts: contracts(),
    negotiations: negotiations(),
    logs: logs(),
    faults: faults(),
  });
}

/** Plays a new world of any game to its end, and keeps all that happens in it. */
export function recordWorld(
  world: AnyWorld & { readonly scenario: BaseScenario; readonly day: number },
): WorldRecord {
  if (world.day > 0) {
    throw new HaggleError(
      "report/started",
      `A record begins with the first day, and this world is at day ${world.day}. Pass a new world.`,
    );
  }
  const finish = startRecording(world, { scenario: world.scenario, seed: null });
  return finish(world.run());
}
