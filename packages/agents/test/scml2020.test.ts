import { GreedyOneShotAgent, oneShotAgents, RandDistOneShotAgent } from "@haggle/agents/oneshot";
import {
  ComposedAgent,
  DecentralizingAgent,
  LinearAspirationNegotiator,
  MarketAwareIndDecentralizingAgent,
  negotiation,
  prediction,
  production,
  SatisficerAgent,
  StepController,
  SyncController,
  scml2020Agents,
  signing,
  trading,
} from "@haggle/agents/scml2020";
import { accept, aspiration, counter, end } from "@haggle/mechanisms";
import { generateSCML2020, parseSCML2020, SCML2020Agent, SCML2020World } from "@haggle/scml-2020";
import { Agenda, OneShotAgent } from "@haggle/scml-oneshot";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

function play(scenario, agents) {
  const world = new SCML2020World({ scenario, agents });
  const executed = [];
  const lines = [];
  world.on("contractExecuted").subscribe(({ contract }) => executed.push(contract));
  world.on("agentLogged").subscribe(({ line }) => lines.push(line));
  const { seats } = world.run();
  const deals = (seat) =>
    executed.filter((each) => each.negotiation !== null && [each.seller, each.buyer].includes(seat))
      .length;
  return { world, seats, deals, lines, faults: seats.flatMap((seat) => seat.faults.examples) };
}

const traders = scml2020Agents.filter(({ id }) => id !== "do-nothing");

describe.each(["corrected", "official-0.7"])("under %s rules", (rules) => {
  test.each(traders)("$id makes and executes deals, with no fault or mistake", ({ id, agent }) => {
    // OneShot's agents are written for a chain with no middle.
    const nLevels = id.startsWith("oneshot") ? 2 : 3;
    const scenario = generateSCML2020({ rules, nDays: 16, nLevels, agentsPerLevel: 3 }, 2);
    const { seats, deals, faults, lines } = play(scenario, [
      agent,
      SatisficerAgent,
      MarketAwareIndDecentralizingAgent,
    ]);
    expect([faults, lines]).toEqual([[], []]);
    for (const seat of seats.filter((_, place) => place % 3 === 0))
      expect(deals(seat.id), seat.id).toBeGreaterThan(0);
  });
});

test("all play together without a fault, whatever the settings", () => {
  const options = fc.record({
    nDays: fc.constantFrom(4, 12),
    signingDelay: fc.nat(2),
    negotiationSpeed: fc.constantFrom(21, 5),
    forceSigning: fc.boolean(),
    compensateImmediately: fc.boolean(),
    publishTradingPrices: fc.boolean(),
    publishExogenousSummary: fc.boolean(),
    processInputs: fc.constantFrom(1, 2),
    initialBalance: fc.constantFrom(undefined, 300),
    preset: fc.constantFrom("scml2020", "scml2023"),
  });
  const lineUp = fc.shuffledSubarray(
    scml2020Agents.map(({ agent }) => agent),
    { minLength: 6, maxLength: 6 },
  );
  fc.assert(
    fc.property(options, lineUp, fc.nat(), (given, agents, seed) => {
      const { faults, lines } = play(
        generateSCML2020({ ...given, agentsPerLevel: [2, 2, 2] }, seed),
        agents,
      );
      expect([faults, lines]).toEqual([[], []]);
    }),
    { numRuns: 40 },
  );
});

test("built-in agents come back from a checkpoint", () => {
  const agents = [
    DecentralizingAgent,
    SatisficerAgent,
    { agent: GreedyOneShotAgent, params: { rangeSlack: 0.5 } },
  ];
  const world = new SCML2020World({
    scenario: generateSCML2020({ nDays: 12, agentsPerLevel: [3, 3] }, 1),
    agents,
  });
  while (world.day < 6) world.step();
  const restored = SCML2020World.restore(world.checkpoint(), { agents });
  expect(restored.run()).toEqual(world.run());
});

/** Two levels. The first factory has the agent under test. */
const small = (changes = {}, buyers = 1) =>
  parseSCML2020({
    formatVersion: 1,
    game: "scml2020",
    nDays: 10,
    catalogPrices: [10, 20, 30],
    factories: [0, ...Array(buyers).fill(1)].map((level) => ({
      level,
      lineCosts: [1, 1, 1],
      initialBalance: 9999,
    })),
    exogenous: [],
    ...changes,
  });
const deal = (seller, buyer, quantity, time, unitPrice = 20) => ({
  ...{ day: 0, seller, buyer, product: seller === null ? 0 : 1 },
  ...{ quantity, time, unitPrice },
});
class Passive extends SCML2020Agent {}

/** An agent with these strategies, after a day. */
function after(strategies, changes, days = 1) {
  let agent = null;
  class Composed extends ComposedAgent {
    strategies() {
      agent = this;
      return strategies;
    }
  }
  const world = new SCML2020World({ scenario: small(changes), agents: [Composed, Passive] });
  while (world.day < days) world.step();
  expect(world.result().seats[0].faults.examples).toEqual([]);
  return agent;
}

describe("strategies", () => {
  const bought = { ...deal(null, 0, 2, 4, 10) };

  test("prediction adds others' contracts, or follows the market", () => {
    const fixed = after({ prediction: prediction.fixed() }, { agreements: [bought] }).plan;
    expect([fixed.input.expected.at(4), fixed.input.expected.at(5), fixed.output.price]).toEqual([
      5, 3, 20,
    ]);
    const exogenous = [{ day: 0, factory: 0, quantity: 50, unitPrice: 20 }];
    const { input } = after({ prediction: prediction.marketAware() }, { exogenous }, 2).plan;
    expect([input.expected.toArray().slice(0, 3), input.price]).toEqual([[50, 0, 3], 15]);
  });

  test("the mean execution rate weighs each contract by its units", () => {
    const agreements = [deal(null, 0, 3, 0, 10), deal(null, 0, 2, 1, 9969)];
    const { plan } = after({ executionRate: prediction.meanRate() }, { agreements }, 2);
    expect(plan.executionRate).toBeCloseTo((0.95 * 3 + 3 + 1) / 8);
  });

  test("trading turns a purchase into a need to sell", () => {
    const reactive = after({ trading: trading.reactive() }, { agreements: [bought] }).plan;
    expect([reactive.input.secured.at(4), reactive.output.needed.toArray()]).toEqual([
      2,
      [0, 0, 0, 0, 2, 0, 0, 0, 0, 0],
    ]);
    const strategies = { prediction: prediction.fixed(), trading: trading.predictionBased() };
    const { output } = after(strategies, { agreements: [bought] }).plan;
    expect(output.needed.toArray()).toEqual([0, 3, 3, 3, 3, 5, 3, 3, 3, 3]);
  });

  test.each([
    ["all", signing.all(), [true, true, true, true]],
    ["allPossible", signing.allPossible(), [true, false, true, true]],
    [
      "keepOnlyGoodPrices",
      signing.keepOnlyGoodPrices(signing.allPossible()),
      [true, false, false, false],
    ],
    ["withinNeeds", signing.withinNeeds(), [false, false, true, true]],
  ])("signing.%s", (_, strategy, signatures) => {
    const offer = (isSelling, quantity, time, unitPrice) => ({
      isSelling,
      product: Number(isSelling),
      agreement: { quantity, time, unitPrice },
    });
    const agent = after({ trading: trading.predictionBased(), signing: strategy });
    const contracts = [
      offer(true, 5, 2, 20),
      offer(true, 5, 2, 21),
      offer(true, 1, 5, 9),
      offer(false, 3, 3, 16),
    ];
    expect(agent.signAllContracts(contracts)).toEqual(signatures);
  });

  test.each([
    ["supplyDriven", production.supplyDriven(), [2, 0, 0, 0, 0, 0, 0, 0, 2, 0]],
    ["demandDriven", production.demandDriven(), [0, 0, 0, 0, 2, 0, 0, 0, 0, 0]],
    [
      "demandDriven without override",
      production.demandDriven({ override: false }),
      [0, 0, 0, 1, 3, 0, 0, 0, 0, 0],
    ],
    ["tradeDriven", production.tradeDriven(), [0, 0, 0, 2, 0, 0, 0, 0, 2, 0]],
  ])("production.%s", (_, strategy, busy) => {
    const agreements = [deal(null, 0, 2, 0, 10), deal(0, null, 2, 5), deal(0, null, 2, 5)];
    const { commands } = after({ production: strategy }, { agreements }).awi.state;
    expect(commands.map((row) => row.filter((process) => process === 0).length)).toEqual(busy);
  });

  test("a negotiation manager asks for the days up to its horizon, then for one more each day", () => {
    const strategies = {
      trading: trading.predictionBased(),
      negotiation: negotiation.independent({ horizon: 2 }),
    };
    const asked = [];
    class Listener extends SCML2020Agent {
      respondToNegotiationRequest(_, { issues: { quantity, time, unitPrice } }) {
        asked.push(
          `${this.awi.currentStep}: ${[quantity, time, unitPrice].map(({ min, max }) => `${min}-${max}`)}`,
        );
        return null;
      }
    }
    class Seller extends ComposedAgent {
      strategies() {
        return strategies;
      }
    }
    play(small({ nDays: 5 }), [Seller, Listener]);
    expect(asked).toEqual([
      "0: 1-3,1-3,10-30",
      "0: 1-3,2-4,10-30",
      "0: 1-3,3-4,10-30",
      "1: 1-3,4-4,10-30",
    ]);
  });

  test.each([
    [{ production: production.supplyDriven }, "Call a built-in one"],
    [{ producton: production.supplyDriven() }, 'Did you mean "production"?'],
    [{ signing: true }, "must be a strategy"],
  ])("a slip in strategies() is explained", (strategies, message) => {
    class Slip extends ComposedAgent {
      strategies() {
        return strategies;
      }
    }
    expect(play(small(), [Slip, Passive]).faults[0].message).toContain(message);
  });
});

test("the linear negotiator offers the worst outcome that reaches its aspiration", () => {
  const range = fc.tuple(fc.nat(5), fc.nat(7)).map(([min, width]) => ({ min, max: min + width }));
  fc.assert(
    fc.property(
      range,
      range,
      range,
      fc.boolean(),
      fc.nat(19),
      (quantity, time, unitPrice, isSelling, step) => {
        const issues = new Agenda({ quantity, time, unitPrice });
        const sign = isSelling ? 1 : -1;
        const utility = (offer) => offer.quantity + sign * (offer.time + 10 * offer.unitPrice);
        const all = issues.list().map(utility);
        const relativeTime = (step + 1) / 21;
        const least =
          Math.min(...all) + aspiration()(relativeTime) * (Math.max(...all) - Math.min(...all));
        const negotiator = new LinearAspirationNegotiator({ isSelling, issues });
        const offer = negotiator.propose({ relativeTime });
        expect(issues.contains(offer)).toBe(true);
        expect(utility(offer)).toBe(Math.min(...all.filter((value) => value >= least)));
        expect(negotiator.respond({ relativeTime, currentOffer: offer })).toBe(accept());
      },
    ),
  );
});

describe("controllers", () => {
  const agenda = {
    quantity: { min: 1, max: 5 },
    time: { min: 8, max: 9 },
    unitPrice: { min: 10, max: 30 },
  };
  /** A buyer that gives this reply to every offer. */
  const buyer = (reply) =>
    class extends SCML2020Agent {
      respondToNegotiationRequest() {
        return { propose: () => null, respond: () => reply };
      }
    };
  function sell(start, buyers) {
    class Seller extends SCML2020Agent {
      init() {
        start(this);
      }
    }
    const world = new SCML2020World({
      scenario: small({}, buyers.length),
      agents: [Seller, ...buyers],
    });
    const sold = [];
    world
      .on("contractSigned")
      .subscribe(({ contract }) => sold.push([contract.buyer, contract.agreement.quantity]));
    expect(world.run().seats[0].faults.count).toBe(0);
    return [sold, world.figures().negotiations];
  }
  const stepper = (target) => (agent) =>
    new StepController(agent, { isBuy: false, target }).request(agenda);

  test("a step controller ends the rest once it has its target", () => {
    const keen = buyer(accept());
    expect(sell(stepper(8), [keen, keen, keen])).toEqual([
      [
        ["01@1", 5],
        ["02@1", 5],
      ],
      3,
    ]);
  });

  test("it asks again for the remainder, at most three times for each partner", () => {
    expect(sell(stepper(8), [buyer(accept())])).toEqual([
      [
        ["01@1", 5],
        ["01@1", 3],
      ],
      2,
    ]);
    expect(sell(stepper(8), [buyer(end()), buyer(end())])).toEqual([[], 8]);
  });

  test("a sync controller takes the best offer that it needs, and then what is left", () => {
    const firm = (quantity, unitPrice) => buyer(counter({ quantity, time: 8, unitPrice }));
    const start = ({ awi }) =>
      awi.requestNegotiations({
        isBuy: false,
        ...agenda,
        controller: new SyncController({ need: (day) => (day === 8 ? 4 : 0) }),
      });
    const [sold] = sell(start, [firm(1, 20), firm(5, 30), firm(3, 29), firm(2, 25)]);
    expect(sold).toEqual([
      ["03@1", 3],
      ["01@1", 1],
    ]);
  });
});

describe("a OneShot agent", () => {
  const scenario = generateSCML2020({ nDays: 15, agentsPerLevel: [2, 2] }, 1);

  test.each(oneShotAgents)("$id plays with its like and with the built-in agents", ({ agent }) => {
    const { faults } = play(scenario, [agent, SatisficerAgent, agent, DecentralizingAgent]);
    expect(faults).toEqual([]);
  });

  test("meets its needs among others of its kind", () => {
    const { world, seats } = play(scenario, [RandDistOneShotAgent]);
    expect(seats[0].agent).toBe("RandDistOneShotAgent");
    expect(world.figures().productivity).toBeGreaterThan(0.5);
  });

  test("has each callback once a day, its own log, and its faults with their source", () => {
    class Chatty extends OneShotAgent {
      beforeStep() {
        this.log("need", this.awi.neededSales);
      }
      propose() {
        throw new Error("no idea");
      }
      step() {
        this.log("evening");
      }
    }
    const exogenous = [{ day: 0, factory: 0, quantity: 2, unitPrice: 10 }];
    const { lines, faults } = play(small({ nDays: 2, exogenous }), [Chatty, SatisficerAgent]);
    expect(lines).toEqual(["need 2", "evening", "need 2", "evening"]);
    expect(faults).toMatchObject([{ seat: "00@0", message: "Error: no idea" }]);
    expect(faults[0].stack[0]).toContain("scml2020.test.ts");
  });
});
