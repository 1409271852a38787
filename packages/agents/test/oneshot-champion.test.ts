import { ChampionOneShotAgent, NiceAgent, oneShotAgents } from "@haggle/agents/oneshot";
import { Random } from "@haggle/core";
import { accept, end, reject, wait } from "@haggle/mechanisms";
import { generateOneShot, OneShotAgent, OneShotWorld, oneShotGame } from "@haggle/scml-oneshot";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const SPARRING = ["subset-matcher", "profit-ranker", "odds-learner", "small-lots"];
const byId = (id) => oneShotAgents.find((entry) => entry.id === id).agent;

/** The mean score of one agent in the same seat of the same league worlds, beside a sparring agent. */
function leagueScore(id, nWorlds = 16) {
  let total = 0;
  for (let seed = 0; seed < nWorlds; seed++) {
    const random = new Random(seed);
    const { scenario, fillers } = oneShotGame.league.configure(2, { nDays: 50 }, random);
    const seat = seed % 2 ? fillers.indexOf(null) : fillers.lastIndexOf(null);
    const ids = fillers.map(
      (filler, place) => filler ?? (place === seat ? id : SPARRING[seed % 4]),
    );
    const agents = ids.map(byId);
    total += new OneShotWorld({ scenario, agents, seed }).run().seats[seat].score;
  }
  return total / nWorlds;
}

test("the champion outscores the sparring agents, and they the fillers", () => {
  const sparring = SPARRING.map((id) => leagueScore(id));
  const fillers = oneShotGame.league.fillers.map((id) => leagueScore(id));
  expect(leagueScore("champion")).toBeGreaterThan(Math.max(...sparring) + 0.005);
  expect(Math.min(...sparring)).toBeGreaterThan(Math.max(...fillers));
});

/** Each day's deals of one seat, as in "8 at best". */
function dealsOf(seat, agents, agentsPerLevel) {
  const steady = { supplyShare: { min: 0.8, max: 0.8 }, productivity: 1, exogenousPriceDev: 0 };
  const scenario = generateOneShot({ nDays: 30, agentsPerLevel, ...steady }, 1);
  const world = new OneShotWorld({ scenario, agents, seed: 1 });
  const days = [];
  let prices = null;
  world.on("marketOpened").subscribe(({ agendas }) => {
    prices = agendas[1].unitPrice;
    days.push([]);
  });
  world.on("contractSigned").subscribe(({ contract: { product, seller, buyer, agreement } }) => {
    if (product !== 1 || (seller !== seat && buyer !== seat)) return;
    const best = agreement.unitPrice === (seller === seat ? prices.max : prices.min);
    days.at(-1).push(`${agreement.quantity} at ${best ? "best" : "worst"}`);
  });
  expect(world.run().seats.flatMap(({ faults }) => faults.examples)).toEqual([]);
  return days;
}

const unitsOf = (deals) => deals.reduce((sum, deal) => sum + Number.parseInt(deal, 10), 0);

/** Offers a fixed quantity at its own price, and takes that price at once. `otherwise` meets the other. */
const trader = (otherwise, quantity = 8) =>
  class extends OneShotAgent {
    propose(partner) {
      const { isSelling, issues } = this.getNmi(partner);
      const unitPrice = isSelling ? issues.unitPrice.max : issues.unitPrice.min;
      return { quantity, time: this.awi.currentStep, unitPrice };
    }
    respond(partner, { currentOffer, step }) {
      const liked = currentOffer.unitPrice === this.propose(partner).unitPrice;
      return liked ? accept() : otherwise(step);
    }
  };

describe.each([
  ["seller", "00@0", (partner) => [ChampionOneShotAgent, partner]],
  ["buyer", "01@1", (partner) => [partner, ChampionOneShotAgent]],
])("as a %s it learns", (_, seat, seating) => {
  const lastDays = (otherwise) => dealsOf(seat, seating(trader(otherwise)), [1, 1]).slice(-5);

  test("to hold out against greedy, which gives in late", () => {
    const level = (first) => [first, "equal-dist", "equal-dist", "equal-dist"].map(byId);
    const agents = seat === "00@0" ? ["champion", "greedy"] : ["greedy", "champion"];
    const days = dealsOf(seat === "00@0" ? seat : "04@1", agents.flatMap(level), [4, 4]);
    const deals = days.slice(-10).flat();
    const atBest = unitsOf(deals.filter((deal) => deal.endsWith("best")));
    expect(atBest).toBeGreaterThan(0.8 * unitsOf(deals));
  });

  test("to concede to one that never gives in", () => {
    expect(lastDays(reject)).toEqual(new Array(5).fill(["8 at worst"]));
  });

  test("to concede at once to one that walks out", () => {
    expect(lastDays(end)).toEqual(new Array(5).fill(["8 at worst"]));
  });
});

test("it buys nothing when that would lose more than the shortfall", () => {
  const scenario = generateOneShot({ nDays: 5, agentsPerLevel: [1, 1], shortfallPenalty: 0 }, 1);
  const exogenous = scenario.exogenous.map((entry) => ({ ...entry, unitPrice: 1 }));
  const agents = [NiceAgent, ChampionOneShotAgent];
  const { seats } = new OneShotWorld({ scenario: { ...scenario, exogenous }, agents }).run();
  expect(seats[1].score).toBe(1);
});

test("it buys exactly its need although a partner stalls", () => {
  class Staller extends trader(reject, 2) {
    waits = 0;
    respond(partner, state) {
      if (this.waits++ % 4 < 3) return wait();
      return state.step === 0 ? reject() : super.respond(partner, state);
    }
  }
  const agents = [Staller, trader(accept, 3), trader(accept, 3), ChampionOneShotAgent];
  const bought = dealsOf("03@1", agents, [3, 1]).map(unitsOf);
  expect(bought.slice(-10)).toEqual(new Array(10).fill(10));
});

test("champions and sparring agents make no fault in odd worlds", () => {
  const options = fc.record({
    preset: fc.constantFrom("oneshot2020", "oneshot2021", "oneshot2024"),
    rules: fc.constantFrom("official-0.7", "official-0.8", "corrected"),
    agentsPerLevel: fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 2, maxLength: 4 }),
    nLines: fc.constantFrom(1, 3, 10, 200),
    nRounds: fc.constantFrom(1, 2, 3, 20),
    passLimit: fc.constantFrom(null, 2, 21),
    quantityMultiplier: fc.constantFrom(0.3, 1, 3),
    penaltiesScale: fc.constantFrom("trading", "unit", "none"),
    publishExogenousSummary: fc.boolean(),
    allowZeroQuantity: fc.boolean(),
  });
  const agents = ["champion", "random", ...SPARRING, "champion"].map(byId);
  fc.assert(
    fc.property(options, fc.nat(1000), (drawn, seed) => {
      const scenario = generateOneShot({ ...drawn, nDays: 5 }, seed);
      const seated = new Random(seed).shuffled(agents).slice(0, scenario.factories.length);
      const { seats } = new OneShotWorld({ scenario, agents: seated, seed }).run();
      expect(seats.flatMap(({ faults }) => faults.examples)).toEqual([]);
    }),
    { numRuns: 50 },
  );
});
