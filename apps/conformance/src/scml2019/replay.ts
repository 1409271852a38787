import { SCML2019World } from "@haggle/agents/scml2019";
import type { SCML2019Agent, ScenarioInput } from "@haggle/scml-2019";
import type { AgentClass } from "@haggle/world";
import { inOurNames } from "../scml-options.js";
import { processesOf, RULES } from "./recorded.js";
import { type RecordedAgent, type Script, scripted } from "./script.js";

const ROLES = ["manager", "miner", "consumer"] as const;

/** A world of scripted agents, day by day. */
export function runReplay(script: Script): unknown {
  const inRole = (role: RecordedAgent["role"]): number[] =>
    [...script.agents.keys()].filter((index) => script.agents[index].role === role);
  const cast = <Instance extends SCML2019Agent>(
    role: RecordedAgent["role"],
  ): AgentClass<Instance>[] | undefined =>
    inRole(role).length === 0
      ? undefined
      : inRole(role).map((index) => scripted<Instance>(script, index));
  /** The case's index of each of the world's parties. */
  const order = ROLES.flatMap(inRole);
  const world = new SCML2019World({
    scenario: scenarioOf(script, order),
    agents: cast("manager") ?? [],
    miners: cast("miner"),
    consumers: cast("consumer"),
  });
  const worldIds = ROLES.flatMap((role) =>
    inRole(role).map((_, place) =>
      role === "manager" ? world.seats[place].id : `${role}${place}`,
    ),
  );
  const ids = script.agents.map((_, index) => worldIds[order.indexOf(index)]);
  const takeEvents = recordEvents(world, script, ids);
  const steps = script.steps.map(() => {
    world.step();
    return { ...holdingsOf(world, ids), ...takeEvents() };
  });
  return { steps, scores: world.result().seats.map(({ score }) => score) };
}

function scenarioOf(script: Script, order: readonly number[]): ScenarioInput {
  const { nSteps, catalogPrices, processes, agents, settings, steps } = script;
  const traders = (wanted: string): { profiles: [] }[] =>
    agents.filter(({ role }) => role === wanted).map(() => ({ profiles: [] }));
  return {
    formatVersion: 1,
    game: "scml2019",
    rules: RULES,
    nDays: nSteps,
    settings: inOurNames(settings ?? {}),
    products: catalogPrices.map((catalogPrice, level) => ({ level, catalogPrice })),
    processes: processesOf(processes),
    factories: agents
      .filter(({ role }) => role === "manager")
      .map(({ wallet = 0, storage, profiles = [] }) => ({ wallet, storage, profiles })),
    miners: traders("miner"),
    consumers: traders("consumer"),
    agreements: steps.flatMap(({ signed }, day) =>
      signed.map(({ seller, buyer, product, time, quantity, unitPrice, penalty }) => ({
        day,
        seller: order.indexOf(seller),
        buyer: order.indexOf(buyer),
        ...{ product, time, quantity, unitPrice, penalty: penalty ?? undefined },
      })),
    ),
  };
}

function holdingsOf(world: SCML2019World, ids: readonly string[]): object {
  const states = ids.map((id) => world.stateOf(id));
  return {
    wallets: states.map(({ wallet }) => wallet),
    loans: states.map(({ loans }) => loans),
    storage: states.map(({ storage }) => storage),
    hiddenMoney: states.map(({ hiddenMoney }) => hiddenMoney),
    hiddenStorage: world.seats.map(({ id }) => world.stateOf(id).hiddenStorage),
    bankWallet: world.stateOf("bank").wallet,
    insurerWallet: world.stateOf("insurer").wallet,
    insurerStorage: world.stateOf("insurer").storage,
    societyPenalties: world.stateOf("society").wallet,
  };
}

const LISTS = [
  "outcomes",
  "breaches",
  "claims",
  "loansGranted",
  "bankruptcies",
  "nullified",
  "productionFailures",
  "reports",
] as const;

type Lists = Record<(typeof LISTS)[number], unknown[]>;

/** Returns a function that hands over what has happened since it was last called. */
function recordEvents(
  world: SCML2019World,
  { steps }: Script,
  ids: readonly string[],
): () => Lists {
  const blank = (): Lists => Object.fromEntries(LISTS.map((name) => [name, []])) as never;
  const contracts = steps.flatMap(({ signed }) => signed.map(({ id }) => id));
  const breached = new Set<number>();
  const agent = (id: string): number => ids.indexOf(id);
  let today = blank();
  world.events.subscribe((event) => {
    const id = "contract" in event ? contracts[event.contract.id] : -1;
    switch (event.type) {
      case "faultCharged":
        today.outcomes.push(`a fault: ${event.fault.message}`);
        break;
      case "contractExecuted":
        if (!breached.has(id)) today.outcomes.push([id, "executed"]);
        break;
      case "contractBreached":
        breached.add(id);
        today.outcomes.push([id, "breached"]);
        today.breaches.push(
          ...event.breaches
            .map(
              ({ perpetrator, kind, level }) =>
                [id, agent(perpetrator), kind.replace("-", "_"), level] as const,
            )
            .sort((a, b) => a[1] - b[1] || (a[2] < b[2] ? -1 : 1)),
        );
        break;
      case "claimPaid":
        today.claims.push([id, agent(event.against)]);
        break;
      case "loanGranted":
        today.loansGranted.push([
          agent(event.seat),
          event.loan.amount,
          event.loan.interest,
          event.loan.total,
        ]);
        break;
      case "seatBankrupted":
        today.bankruptcies.push(agent(event.seat));
        break;
      case "compensationPaid":
        today.nullified.push(id);
        break;
      case "productionFailed":
        today.productionFailures.push(
          ...event.failures.map(({ line }) => [agent(event.seat), line]),
        );
        break;
      case "reportPublished": {
        const { seat, cash, liabilities, assets, creditRating } = event.report;
        today.reports[agent(seat)] = [agent(seat), cash, liabilities, assets, creditRating];
      }
    }
  });
  return () => {
    const taken = today;
    today = blank();
    return { ...taken, nullified: [...new Set(taken.nullified as number[])].sort((a, b) => a - b) };
  };
}
