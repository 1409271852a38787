import { roundHalfEven } from "@haggle/core";
import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import {
  count,
  factor,
  listOf,
  nonNegative,
  oneForEach,
  positive,
  size,
  whole,
  withinEventLimit,
} from "../modelling/schemas.js";
import { dot, filled, sum, tabulate, type Vector } from "../vectors.js";

/** Parties take the smallest free table that seats them, or are lost. */
export const tableAllocation = defineModel({
  id: "TABLEALLOCATION",
  title: "Restaurant tables",
  factors: {
    nHours: factor(positive, 5, "hours open"),
    capacity: factor(count.max(100_000), 80, "seats in all"),
    tableCap: factor(listOf(size), [2, 4, 6, 8], "seats at each sort of table, rising"),
    numTables: factor(listOf(whole), [10, 5, 4, 2], "tables of each sort"),
    lambda: factor(
      listOf(nonNegative),
      [3, 6, 3, 3, 2, 4 / 3, 6 / 5, 1],
      "parties an hour, by size",
    ),
    serviceTimeMeans: factor(
      listOf(positive),
      [20, 25, 30, 35, 40, 45, 50, 60],
      "mean stay in minutes, by size",
    ),
    tableRevenue: factor(
      listOf(positive),
      tabulate(8, (place) => 15 * (place + 1)),
      "bill, by size",
    ),
  },
  rules: ({ tableCap, numTables, lambda, serviceTimeMeans, tableRevenue, ...f }) => [
    tableCap.every((seats, sort) => sort === 0 || seats > tableCap[sort - 1]) ||
      "tableCap must rise",
    ...oneForEach("sort of table", tableCap.length, { numTables }),
    ...oneForEach("size of party", Math.max(...tableCap), {
      lambda,
      serviceTimeMeans,
      tableRevenue,
    }),
    fitsTheRoom(numTables, tableCap, f.capacity),
    withinEventLimit("nHours times the arrival rate", f.nHours * sum(lambda)),
  ],
  generators: 3,
  inputs: (f, [arrivals, sizes, stays]) => ({
    /** In minutes, in order. */
    arrivalTimes: () =>
      tabulate(arrivals.poisson(roundHalfEven(f.nHours * sum(f.lambda))), () =>
        arrivals.uniform(0, 60 * f.nHours),
      ).sort((a, b) => a - b),
    partySize: () => sizes.choice(f.lambda) + 1,
    stay: (party: number) => stays.exponential(1 / f.serviceTimeMeans[party - 1]),
  }),
  replicate(f, draw) {
    const seats = f.tableCap.flatMap((each, sort) => filled(f.numTables[sort], each));
    const freeAt = filled(seats.length, 0);
    const times = draw.arrivalTimes();
    let totalRevenue = 0;
    let seated = 0;
    for (const time of times) {
      const party = draw.partySize();
      const table = seats.findIndex((each, place) => each >= party && freeAt[place] <= time);
      if (table < 0) continue;
      freeAt[table] = time + draw.stay(party);
      totalRevenue += f.tableRevenue[party - 1];
      seated++;
    }
    return {
      responses: { totalRevenue, serviceRate: times.length > 0 ? seated / times.length : 1 },
    };
  },
});

export const tableMix = defineProblem({
  id: "TABLEALLOCATION-1",
  title: "Tables of each size for the most revenue",
  model: tableAllocation,
  goal: "max",
  discrete: true,
  budget: 1000,
  initial: (f) => f.tableCap.map((_, sort) => [10, 5, 4, 2][sort] ?? 0),
  bounds: () => [0, Infinity],
  decide: (x) => ({ numTables: [...x] }),
  objective: ({ responses }) => responses.totalRevenue,
  feasible: (x, f) => [fitsTheRoom(x, f.tableCap, f.capacity)],
  randomPoint(random, { tableCap, capacity }) {
    const tables = filled(tableCap.length, 0);
    for (let room = capacity; room >= tableCap[0]; ) {
      const sort = random.integer(
        0,
        tableCap.findLastIndex((seats) => seats <= room),
      );
      tables[sort]++;
      room -= tableCap[sort];
    }
    return tables;
  },
});

function fitsTheRoom(tables: Vector, seats: Vector, capacity: number): true | string {
  const needed = dot(tables, seats);
  return (
    needed <= capacity ||
    `the tables must have at most ${capacity} seats, the capacity, got ${needed}`
  );
}
