import fc from "fast-check";
import { expect, test } from "vitest";
import { Erratic, scenarios } from "./erratic.js";
import { A, B, CONSUMER, IDS, MINER, TestWorld } from "./helpers.js";

const HOLDERS = [...IDS, "bank", "insurer", "society", "transit", "outside"];
const sum = (values) => values.reduce((total, value) => total + value, 0);

test.each(["corrected", "official-0.7"])(
  "under %s rules, transfers account for all money and goods",
  (rules) => {
    const reasons = new Set();
    fc.assert(
      fc.property(scenarios, fc.nat(), (scenario, seed) => {
        const world = new TestWorld({ scenario: { ...scenario, rules }, agents: [Erratic], seed });
        const books = new Map(
          [...HOLDERS, "opening", "production"].map((id) => [id, { money: 0, 0: 0, 1: 0, 2: 0 }]),
        );
        world.on("transfer").subscribe(({ asset, amount, from, to, reason }) => {
          books.get(from)[asset] -= amount;
          books.get(to)[asset] += amount;
          reasons.add(amount > 0 ? reason : "not positive");
        });
        for (let more = true; more; ) {
          more = world.step();
          const states = HOLDERS.map((id) => world.stateOf(id));
          const owedToBank = sum(states.map(({ loans }) => loans));
          const gaps = states.flatMap(({ balance, hiddenMoney, storage, hiddenStorage }, at) => {
            const booked = books.get(HOLDERS[at]);
            const money = balance + hiddenMoney + (HOLDERS[at] === "bank" ? owedToBank : 0);
            const goods = storage.map(
              (units, product) => units + hiddenStorage[product] - booked[product],
            );
            return [money - booked.money, ...goods];
          });
          // Official interest can be negative and huge, and the rounding with it.
          const scale = Math.max(1, ...states.map(({ loans }) => Math.abs(loans)));
          expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-9 * scale);
          const bounded = [A, B, MINER].map((party) => states[party].wallet);
          bounded.push(...[A, B, CONSUMER].flatMap((party) => states[party].storage));
          expect(Math.min(...bounded)).toBeGreaterThan(-1e-6);
        }
        expect(world.result().seats.flatMap(({ faults }) => faults.examples)).toEqual([]);
      }),
      { numRuns: 60 },
    );
    reasons.delete("lost");
    expect([...reasons].sort().join(" ")).toBe(
      "bankruptcy compensation contract fine insurance interest liquidation opening penalty production",
    );
  },
);

test("under corrected rules, goods change hands only at their price", () => {
  fc.assert(
    fc.property(scenarios, fc.nat(), (scenario, seed) => {
      const settings = {
        ...scenario.settings,
        renegotiation: "none",
        transportationDelay: 0,
        transferDelay: 0,
      };
      const world = new TestWorld({ scenario: { ...scenario, settings }, agents: [Erratic], seed });
      let moved = { money: 0, goods: 0 };
      const unpaid = [0];
      world.on("transfer", "contractExecuted", "contractBreached").subscribe((event) => {
        if (event.reason === "contract")
          moved[event.asset === "money" ? "money" : "goods"] += event.amount;
        if (!event.contract) return;
        const { quantity, unitPrice } = event.contract.agreement;
        unpaid.push(Math.abs(moved.goods * unitPrice - moved.money), moved.goods - quantity);
        moved = { money: 0, goods: 0 };
      });
      world.run();
      expect(Math.max(...unpaid)).toBeLessThan(1e-9);
    }),
    { numRuns: 30 },
  );
});
