import fc from "fast-check";
import { expect, test } from "vitest";
import { play, poorWorlds, Reckless } from "./helpers.js";

const SINKS = ["opening", "SELLER", "BUYER", "production", "spot-market", "bank", "estate"];

test.each(["corrected", "official-0.7"])(
  "under %s rules, named transfers sum to every balance and stock on every day",
  (rules) => {
    const seen = { bankruptcies: 0, breaches: 0 };
    fc.assert(
      fc.property(poorWorlds(rules), (scenario) => {
        const views = new Map();
        class Watched extends Reckless {
          init() {
            views.set(this.id, this.awi);
          }
        }
        const { events, of, faults, seats } = play(scenario, Watched);
        const books = new Map(seats.map(({ id }) => [id, { money: 0, 0: 0, 1: 0, 2: 0, 3: 0 }]));
        for (const event of events) {
          if (event.type === "transfer") {
            const { from, to, asset, amount } = event;
            if (!(amount > 0) || ![from, to].every((id) => books.has(id) || SINKS.includes(id)))
              expect.fail(JSON.stringify(event));
            if (books.has(from)) books.get(from)[asset] -= amount;
            if (books.has(to)) books.get(to)[asset] += amount;
          } else if (event.type === "seatSettled") {
            const { balance, inventoryInput, inventoryOutput } = event.figures;
            const { level, minBalance } = views.get(event.seat);
            const book = books.get(event.seat);
            expect(book.money).toBeCloseTo(balance, 6);
            expect([book[level], book[level + 1]]).toEqual([inventoryInput, inventoryOutput]);
            expect(Math.min(inventoryInput, inventoryOutput)).toBeGreaterThanOrEqual(0);
            if (!event.figures.bankrupt) expect(balance).toBeGreaterThanOrEqual(minBalance);
          }
        }
        for (const [id, { money: _, ...stock }] of books)
          expect(Object.values(stock)).toEqual(views.get(id).currentInventory);
        expect(faults).toEqual([]);
        seen.bankruptcies += of("seatBankrupted").length;
        seen.breaches += of("breachRecorded").length;
      }),
      { numRuns: 40 },
    );
    expect(Math.min(seen.bankruptcies, seen.breaches)).toBeGreaterThan(40);
  },
);

test("announced compensation is paid for by the bankrupt, and delivered", () => {
  const seen = { money: 0, goods: 0, payments: 0 };
  fc.assert(
    fc.property(poorWorlds(), (scenario) => {
      const { events, of } = play(scenario, Reckless);
      const ruinedAt = (seat) => {
        const place = events.findIndex((e) => e.type === "seatBankrupted" && e.seat === seat);
        return place < 0 ? Infinity : place;
      };
      for (const { seat, available, notices } of of("seatLiquidated")) {
        const paid = of("transfer").filter((e) => e.reason === "compensation" && e.from === seat);
        const total = (entries) => entries.reduce((sum, { amount }) => sum + amount, 0);
        expect(total(paid)).toBeLessThanOrEqual(Math.max(0, available) + 1e-9);

        for (const { contract, quantity } of notices.filter((notice) => notice.quantity > 0)) {
          const partner = contract.seller === seat ? contract.buyer : contract.seller;
          if (scenario.settings.compensateImmediately) {
            const announced = notices
              .filter(({ contract: other }) => [other.seller, other.buyer].includes(partner))
              .reduce((sum, { money }) => sum + money, 0);
            expect(total(paid.filter(({ to }) => to === partner))).toBe(announced);
            seen.money++;
            continue;
          }
          const place = events.findIndex(
            (e) => e.type === "contractSettled" && e.contract === contract,
          );
          // Only the partner's own failure can stand in the way.
          if (ruinedAt(partner) < (place < 0 ? events.length : place)) continue;
          const { delivered, breaches } = events[place];
          if (breaches.some(({ perpetrator }) => perpetrator === partner)) continue;
          expect(delivered).toBe(quantity);
          const [goods, money] = events
            .slice(0, place)
            .filter((e) => e.type === "transfer")
            .slice(-2);
          const [from, to] = contract.seller === seat ? ["estate", partner] : [partner, "estate"];
          const { time: day, unitPrice } = contract.agreement;
          expect(goods).toMatchObject({ day, from, to, asset: contract.product, amount: quantity });
          expect(money).toMatchObject({ day, from: to, to: from, amount: quantity * unitPrice });
          seen[contract.seller === seat ? "goods" : "payments"]++;
        }
      }
    }),
    { numRuns: 120 },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

test("a bankrupt is left with no stock and no contract, and nothing moves for it again", () => {
  let seen = 0;
  fc.assert(
    fc.property(poorWorlds(), (scenario) => {
      const { events, of, last } = play(scenario, Reckless);
      for (const event of of("seatLiquidated")) {
        const { seat } = event;
        const after = events.slice(events.indexOf(event));
        const touches = ({ from, to }) => from === seat || to === seat;
        const settled = new Set(of("contractSettled").map(({ contract }) => contract));
        const standing = of("contractSigned")
          .map(({ contract }) => contract)
          .filter(({ seller, buyer }) => seller === seat || buyer === seat)
          .filter((each) => each.agreement.time >= Math.max(event.day, each.signedAt))
          .filter(
            (each) => !each.voided && (each.agreement.time > event.day || !settled.has(each)),
          );
        expect(after.filter((each) => each.type === "transfer" && touches(each))).toEqual([]);
        expect(standing).toEqual([]);
        expect(last(seat).assets).toBe(0);
        seen++;
      }
    }),
    { numRuns: 30 },
  );
  expect(seen).toBeGreaterThan(30);
});
