import { recordStatistics } from "@haggle/world";
import { expect, test } from "vitest";
import { collect, Eager, Idle, worldOf } from "./helpers.js";

test("a day's events come in the documented order", () => {
  const world = worldOf([Eager], { agentsPerLevel: [1, 1], nDays: 1, supplyShare: 1 });
  const names = [];
  world.events.subscribe({
    next: (event) => names.push(event.phase ? `[${event.phase}]` : event.type),
    complete: () => names.push("complete"),
  });
  world.run();

  expect(names.filter((name, place) => name !== names[place - 1]).join(" ")).toBe(
    [
      "transfer dayStarted",
      "[opening] contractSigned marketOpened needsStated negotiationOpened",
      "[beforeStep]",
      "[negotiation] negotiationStarted offerMade replyMade negotiationEnded contractSigned",
      "[delivery] contractExecuted",
      "[step]",
      "[settlement] transfer seatSettled transfer breachRecorded seatSettled marketClosed",
      "[reports] reportPublished dayEnded complete",
    ].join(" "),
  );
});

test("each contract is signed once and executed once, under its own id", () => {
  const world = worldOf([Eager]);
  const [signed, executed] = [collect(world, "contractSigned"), collect(world, "contractExecuted")];
  world.run();
  const contracts = signed.map(({ contract }) => contract);
  expect(contracts.map(({ id }) => id)).toEqual([...contracts.keys()]);
  expect(executed.map(({ contract }) => contract).sort((a, b) => a.id - b.id)).toEqual(contracts);
});

test("statistics fill in as the world plays", () => {
  const world = worldOf([Eager, Idle], { nDays: 3 });
  const { totals, products, seats } = recordStatistics(world);
  world.step();
  world.step();

  expect([...totals.negotiations]).toEqual([4, 4, Number.NaN]);
  expect([
    totals.agreements[1],
    totals.rounds[1],
    totals.faults[1],
    totals.contractsExecuted[1],
  ]).toEqual([1, 4, 0, 5]);
  expect([...products[1].quantity]).toEqual([3, 3, Number.NaN]);
  expect(seats.get("00@0").score[1]).toBe(world.result().seats[0].score);
});

test("a misspelt event is refused, rather than never heard", () => {
  const world = worldOf([Eager], { nDays: 1 });
  expect(() => world.on("dayEnded", "offerMad")).toThrow('Did you mean "offerMade"?');
  expect(() => world.on("cfpPublished")).toThrow("This game has no event");
});
