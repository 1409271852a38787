import { Random } from "@haggle/core";
import {
  gsmChainFromTable,
  optimizeGsm,
  poissonGsmPolicy,
  replayGsm,
  verifyGsmPolicy,
} from "@haggle/queueing";
import { parseTable } from "@haggle/tables";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const demand = { demandMean: 10, demandStandardDeviation: 4, safetyFactor: 2, maxServiceTime: 0 };
const shop = { id: "shop", leadTime: 1, addedCost: 9, inputs: { plant: 1 }, ...demand };
const plant = { id: "plant", leadTime: 4, addedCost: 1 };
const pair = { stages: [plant, shop] };
const stageOf = (policy, id) => policy.stages.find((stage) => stage.id === id);

function randomChain(seed) {
  const random = new Random(seed);
  const stages = ["a", "b", "c", "d", "e"].map((id, place, ids) => ({
    id,
    leadTime: random.integer(0, 2),
    addedCost: random.integer(1, 9),
    inputs: Object.fromEntries(
      ids
        .slice(0, place)
        .filter(() => random.chance(0.6))
        .map((from) => [from, random.integer(1, 2)]),
    ),
    ...(random.chance(0.15) && { minInboundTime: 1 }),
    ...(random.chance(0.15) && { maxInboundTime: 2 }),
    ...(random.chance(0.15) && { minServiceTime: 1 }),
  }));
  const supplies = ({ id }) => stages.some(({ inputs }) => id in inputs);
  const facing = () => ({
    ...demand,
    demandStandardDeviation: random.integer(1, 9),
    maxServiceTime: random.integer(1, 2),
  });
  return { stages: stages.map((stage) => (supplies(stage) ? stage : { ...stage, ...facing() })) };
}

/** Tries every service time, with the closed form of independent demand. */
function cheapestByEnumeration({ stages }) {
  const byId = Object.fromEntries(stages.map((stage) => [stage.id, stage]));
  const total = (values) => values.reduce((sum, value) => sum + value, 0);
  const holding = ({ addedCost, inputs }) =>
    addedCost + total(Object.keys(inputs).map((id) => holding(byId[id])));
  const units = (from, to) =>
    from === to
      ? 1
      : total(Object.entries(to.inputs).map(([id, phi]) => phi * units(from, byId[id])));
  const weights = stages.map(
    (stage) =>
      holding(stage) *
      2 *
      Math.hypot(...stages.map((to) => units(stage, to) * (to.demandStandardDeviation ?? 0))),
  );
  const search = (place, times) => {
    if (place === stages.length) return 0;
    const {
      id,
      inputs,
      leadTime,
      minServiceTime = 0,
      maxServiceTime = 11,
      ...bounds
    } = stages[place];
    const earliest = Math.max(
      bounds.minInboundTime ?? 0,
      ...Object.keys(inputs).map((from) => times[from]),
    );
    let best = Infinity;
    for (
      let time = minServiceTime;
      time <= Math.min(maxServiceTime, earliest + leadTime + 1);
      time++
    ) {
      const inbound = Math.max(earliest, time - leadTime);
      if (inbound > (bounds.maxInboundTime ?? Infinity)) break;
      const own = weights[place] * Math.sqrt(inbound + leadTime - time);
      best = Math.min(best, own + search(place + 1, { ...times, [id]: time }));
    }
    return best;
  };
  return search(0, {});
}

test("the optimum of any chain is feasible, and is the one that enumeration finds", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const chain = randomChain(seed);
      const policy = optimizeGsm(chain);
      expect(verifyGsmPolicy(chain, policy)).toEqual([]);
      expect(policy.cost).toBeCloseTo(cheapestByEnumeration(chain), 6);
    }),
    { numRuns: 80 },
  );
});

test("options change the pooling and the holding rates", () => {
  const split = (id) => ({ id, leadTime: 0, addedCost: 1, inputs: { plant: 1 } });
  const diamond = [
    { ...plant, maxServiceTime: 0 },
    split("a"),
    split("b"),
    { ...shop, inputs: { a: 1, b: 2 } },
  ];
  const solved = (options) => optimizeGsm({ stages: diamond, ...options });
  expect(stageOf(solved({}), "plant").safetyStock).toBeCloseTo(3 * 16);
  expect(stageOf(solved({ poolOver: "customers" }), "plant").safetyStock).toBeCloseTo(
    Math.sqrt(5) * 16,
  );
  expect(
    [{}, { weightedHolding: true }].map((o) => stageOf(solved(o), "shop").holdingRate),
  ).toEqual([13, 15]);
});

describe("a capacity", () => {
  const bound = (periods) => (periods > 0 ? 10 * periods + 8 * Math.sqrt(periods) : 0);

  test("raises the base stock, and smooths what suppliers see", () => {
    const policy = optimizeGsm({
      stages: [
        { ...plant, maxServiceTime: 0 },
        { ...shop, capacity: 11 },
      ],
    });
    const worst = Math.max(...Array.from({ length: 99 }, (_, n) => bound(1 + n) - 11 * n));
    expect(policy.stages.map(({ baseStockLevel }) => baseStockLevel)).toEqual([
      44,
      expect.closeTo(worst, 9),
    ]);
  });

  test("lets the net time fall below 0", () => {
    const alone = {
      ...shop,
      inputs: {},
      demandStandardDeviation: 10,
      maxServiceTime: 99,
      capacity: 11,
    };
    // D(n) = 10n + 20√n has a slope of 11 at n = 100, where D/κ − n is 9.09.
    expect(optimizeGsm({ stages: [alone] }).stages[0]).toMatchObject({
      netLeadTime: -8,
      baseStockLevel: expect.closeTo(12),
    });
  });
});

test("the verifier names what is broken", () => {
  const stages = [
    { id: "plant", serviceTime: 5, inboundTime: 0 },
    { id: "shop", serviceTime: 1, inboundTime: 2 },
  ];
  expect(verifyGsmPolicy(pair, { stages })).toEqual([
    'The net time of "plant" is -1, below the least, 0.',
    'The service time of "shop" is 1, above the most, 0.',
    '"shop" counts on its inputs within 2 periods, but "plant" takes 5.',
  ]);
});

test("a history shows stock-outs only where demand passes its bound", () => {
  const policy = optimizeGsm(pair);
  expect(policy.stages.map(({ baseStockLevel }) => baseStockLevel)).toEqual([56, 18]);
  const [atPlant, atShop] = replayGsm(pair, policy, { shop: [10, 20, 18, 10, 0] });
  expect(atPlant).toMatchObject({ inventory: [46, 26, 8, -2, 8], stockouts: 1, serviceLevel: 0.8 });
  expect(atShop).toMatchObject({ inventory: [8, -2, 0, 8, 18], worstShortfall: 2 });
  expect(() => replayGsm(pair, policy, { plant: [1] })).toThrow('demand stages ["shop"]');
});

test("Poisson base stocks are quantiles of the demand in the net time", () => {
  const { stages } = poissonGsmPolicy(pair, optimizeGsm(pair), 0.95);
  expect(stages.map(({ baseStockLevel }) => baseStockLevel)).toEqual([51, 15]);
});

test.each([
  [[plant, { ...shop, inputs: { plnat: 1 } }], 'Did you mean "plant"?'],
  [[plant, plant, shop], "is listed twice"],
  [[{ ...plant, inputs: { shop: 1 } }, shop], "has a cycle"],
  [[plant], "needs demandMean"],
  [[plant, { ...shop, capacity: 10 }], "above its mean demand of 10"],
  [[plant, { ...shop, capacity: 20 }, { ...shop, id: "kiosk" }], "must serve it alone"],
  [
    [
      { ...plant, minServiceTime: 3 },
      { ...shop, maxInboundTime: 2 },
    ],
    "no policy can meet",
  ],
])("a bad chain is refused: %#", (stages, message) => {
  expect(() => optimizeGsm({ stages })).toThrow(message);
});

describe("a table", () => {
  const read = async (...lines) => gsmChainFromTable(await parseTable(lines.join("\n")));
  const rows = ["plant,4,,1,,,,,,", "shop,1,0,9,,10,4,2,plant,1"];
  const expected = { stages: [{ ...plant, inputs: {} }, shop] };

  test("is read by position, or by names in any order", async () => {
    expect(await read("node,T,S,cost,pool,m,s,z,from,phi", ...rows)).toEqual(expected);
    const named = "Lead time,ID,added cost,max service time,p,k,mean,std,supplier,units";
    expect(await read(named, "4,plant,1,,,,,,,", "1,shop,9,0,,2,10,4,plant,1")).toEqual(expected);
  });

  test("may have pairs that run on past its header", async () => {
    const text = ["node,T,S,cost,pool,m,s,z,suppliers", "plant,4,,1,,,,", rows[1]].join("\n");
    expect(gsmChainFromTable(await parseTable(text, { ragged: true }))).toEqual(expected);
  });

  test("pairs suppliers with units by name, and passes over remarks", async () => {
    const header = "units 1,id,lead time,max service time,added cost,p,mean,std,k,note,supplier 1";
    const chain = await read(header, ",plant,4,,1,,,,,old,", "1,shop,1,0,9,,10,4,2,new,plant");
    expect(chain).toEqual(expected);
  });

  test("is refused with the place of a bad cell", async () => {
    const header = "id,lead time,max service time,added cost,p,mean,std,k,supplier,units";
    await expect(read(header, rows[0], "shop,1,0,9,,10,4,2,plant,")).rejects.toThrow(
      /line 3.*units of "plant"/,
    );
    await expect(read("id,added cost", "a,1")).rejects.toThrow('no column "lead time"');
  });
});
