import { DoNothingAgent } from "@haggle/agents/oneshot";
import { ChampionStdAgent, standardAgents } from "@haggle/agents/standard";
import { Random } from "@haggle/core";
import { accept, reject } from "@haggle/mechanisms";
import { generateOneShot, OneShotWorld } from "@haggle/scml-oneshot";
import { generateStandard, StdAgent, StdWorld, standardGame } from "@haggle/scml-standard";
import { recordStatistics } from "@haggle/world";
import { describe, expect, test } from "vitest";

const builtIn = (name) => standardAgents.find(({ id }) => id === name).agent;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const SPARRING = ["today-first", "partner-ranker", "stock-keeper"];

/** Its mean score in the same seats of the same league worlds, among the fillers. */
function meanScore(id, rules) {
  const scores = Array.from({ length: 9 }, (_, seed) => {
    const options = { rules, nDays: 20, agentsPerLevel: [3, 3, 3] };
    const { scenario, fillers } = standardGame.league.configure(1, options, new Random(seed));
    const agents = fillers.map((filler) => builtIn(filler ?? id));
    return new StdWorld({ scenario, agents, seed }).run().seats[fillers.indexOf(null)].score;
  });
  return sum(scores) / scores.length;
}

test("under corrected rules, champion earns more than every other built-in agent", () => {
  const champion = meanScore("champion", "corrected");
  const others = standardAgents.map(({ id }) => id).filter((id) => id !== "champion");
  expect(others.filter((id) => meanScore(id, "corrected") >= champion)).toEqual([]);
});

test("under official rules, champion beats the sparring agents, and they the fillers", () => {
  const scores = (ids) => ids.map((id) => meanScore(id, "official-0.8"));
  const sparring = scores(SPARRING);
  expect(meanScore("champion", "official-0.8")).toBeGreaterThan(Math.max(...sparring));
  expect(Math.min(...sparring)).toBeGreaterThan(Math.max(...scores(standardGame.league.fillers)));
});

describe.each(["champion", ...SPARRING])("%s", (id) => {
  const agents = [builtIn(id), builtIn("random"), builtIn(id), builtIn("sync-random")];

  function expectFaultless(World, scenario) {
    const world = new World({ scenario, agents });
    for (let day = 0; day < 3; day++) world.step();
    const restored = World.restore(JSON.parse(JSON.stringify(world.checkpoint())), { agents });
    const result = world.run();
    expect(result.seats.flatMap((seat) => seat.faults.examples)).toEqual([]);
    expect([restored.restoredBy, restored.run()]).toEqual(["loading", result]);
  }

  test.each([
    { rules: "corrected" },
    { rules: "official-0.7", passLimit: 2 },
    { agentsPerLevel: [1, 8, 1] },
    { cashFactor: 0.05 },
    { nDays: 1, nRounds: 1 },
    { allowZeroQuantity: true, publishExogenousSummary: false, publishTradingPrices: false },
    { nLines: 1, horizon: 0 },
    { nLines: 200, quantityMultiplier: 0.2 },
    { nDays: 16, horizon: 30, rules: "corrected" },
    { penaltiesScale: "unit", priceRangeFraction: 0.6 },
  ])("plays %j without a fault, and picks up from a checkpoint", (options) => {
    const scenario = generateStandard({ nDays: 6, agentsPerLevel: [3, 2, 2], ...options }, 1);
    expectFaultless(StdWorld, scenario);
  });

  test("plays OneShot too", () => {
    expectFaultless(OneShotWorld, generateOneShot({ nDays: 5 }, 1));
  });
});

describe("champion", () => {
  /** Takes the offers that `likes` allows, and otherwise asks for more than anyone can make. */
  const partner = (likes) =>
    class extends StdAgent {
      propose(id) {
        const { quantity, time, unitPrice } = this.getNmi(id).issues;
        return { quantity: quantity.max, time: time.min, unitPrice: unitPrice.min };
      }
      respond(id, { currentOffer }) {
        return likes(currentOffer, this.getNmi(id)) ? accept() : reject();
      }
    };

  /** The champion's daily figures and its deals, as the one factory in the middle. */
  function inTheMiddle(supplier, consumers, rules = "official-0.8") {
    const options = { rules, nDays: 40, agentsPerLevel: [1, 1, consumers.length], cashFactor: 100 };
    const scenario = generateStandard({ ...options, productionCost: 2, shortfallPenalty: 1 }, 1);
    const world = new StdWorld({ scenario, agents: [supplier, ChampionStdAgent, ...consumers] });
    const statistics = recordStatistics(world);
    const sales = [];
    world.on("contractSigned").subscribe(({ contract: { seller, agreement } }) => {
      if (seller === "01@1") sales.push({ ...agreement, day: world.day });
    });
    world.run();
    return { ...statistics.seats.get("01@1"), sales };
  }

  const anything = partner(() => true);

  test("buys one day's production where stock lasts, and then fills its lines from it", () => {
    const { inventory, purchasesPaid, produced } = inTheMiddle(anything, [anything]);
    expect(inventory.at(-1)).toBe(10);
    expect(sum(purchasesPaid.slice(5))).toBe(0);
    expect(sum(produced.slice(15))).toBe(250);
  });

  test("notices that stock falls, keeps buying, and ends with next to none", () => {
    const { inventory, produced, totalOutput } = inTheMiddle(anything, [anything], "corrected");
    expect(sum(produced.slice(15))).toBeGreaterThan(200);
    expect(sum(produced.slice(15))).toBe(sum(totalOutput.slice(15)));
    expect(inventory.at(-1)).toBeLessThan(5);
  });

  test("sells nothing for today that it has no input for", () => {
    const today = partner(({ time }, { issues }) => time === issues.time.min);
    expect(inTheMiddle(DoNothingAgent, [today]).sales).toEqual([]);
  });

  test("learns the one kind of offer that a buyer takes", () => {
    const picky = partner(
      ({ quantity, time }, { issues }) => quantity <= 3 && time >= issues.time.min + 4,
    );
    const late = inTheMiddle(anything, [picky]).sales.filter(({ day }) => day >= 10 && day < 30);
    expect(late.map(({ quantity }) => quantity)).toEqual(new Array(20).fill(3));
  });
});
