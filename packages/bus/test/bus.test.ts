import { EventBus } from "@haggle/bus";
import { lastValueFrom, toArray } from "rxjs";
import { expect, test } from "vitest";

test("observers hear first, in subscription order, and then the audience in its own order", () => {
  const bus = new EventBus();
  const heard = [];
  for (const name of ["ann", "bob", "eve"])
    bus.addressedTo(name, "deal").subscribe(() => heard.push(name));
  bus.events.subscribe(() => heard.push("all"));
  bus.on("deal").subscribe(() => heard.push("deals"));
  bus.on("other").subscribe(() => heard.push("others"));

  bus.publish({ type: "deal" }, ["bob", "ann"]);

  expect(heard).toEqual(["all", "deals", "bob", "ann"]);
});

test("an event published during a delivery is delivered first", () => {
  const bus = new EventBus();
  const heard = [];
  bus.on("outer").subscribe(() => bus.publish({ type: "inner" }));
  bus.on("outer", "inner").subscribe(({ type }) => heard.push(type));

  bus.publish({ type: "outer" });

  expect(heard).toEqual(["inner", "outer"]);
});

test.each([
  ["on", (bus) => bus.on("deal"), false],
  ["addressedTo", (bus) => bus.addressedTo("ann", "deal"), false],
  ["events", (bus) => bus.events, true],
])("a type is wanted only while someone listens through %s", (_, observe, wantsOthers) => {
  const bus = new EventBus();
  const observable = observe(bus);
  expect(bus.wants("deal")).toBe(false);
  const subscription = observable.subscribe();
  expect([bus.wants("deal"), bus.wants("other")]).toEqual([true, wantsOthers]);
  subscription.unsubscribe();
  expect(bus.wants("deal")).toBe(false);
});

test("closing completes subscriptions, later ones too", async () => {
  const bus = new EventBus();
  const collect = (observable) => lastValueFrom(observable.pipe(toArray()));
  const before = [collect(bus.events), collect(bus.on("a", "a", "b"))];
  bus.publish({ type: "a" });
  bus.close();

  expect(await Promise.all([...before, collect(bus.events)])).toEqual([
    [{ type: "a" }],
    [{ type: "a" }],
    [],
  ]);
});

test("a delivery goes to those who listened when it began, and have not left since", () => {
  const bus = new EventBus();
  const heard = [];
  const first = bus.on("deal").subscribe(() => {
    heard.push("first");
    first.unsubscribe();
    second.unsubscribe();
    bus.on("deal").subscribe(() => heard.push("late"));
  });
  const second = bus.on("deal").subscribe(() => heard.push("second"));
  bus.events.subscribe(() => heard.push("all"));

  bus.publish({ type: "deal" });
  bus.publish({ type: "deal" });

  expect(heard).toEqual(["first", "all", "all", "late"]);
});

test("one recipient's leaving silences neither the others nor its own other subscription", () => {
  const bus = new EventBus();
  const heard = [];
  const listen = (name) => bus.addressedTo(name, "deal").subscribe(() => heard.push(name));
  const [ann, bob] = [listen("ann"), listen("bob"), listen("ann"), listen("eve")];
  ann.unsubscribe();
  bob.unsubscribe();

  bus.publish({ type: "deal" }, ["ann", "bob", "eve"]);

  expect(heard).toEqual(["ann", "eve"]);
});
