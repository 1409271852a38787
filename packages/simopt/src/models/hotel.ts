import { roundHalfEven } from "@haggle/core";
import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import {
  count,
  factor,
  listOf,
  oneForEach,
  positive,
  size,
  whole,
  withinEventLimit,
} from "../modelling/schemas.js";
import { filled, sum, tabulate, type Vector } from "../vectors.js";

const NIGHTS = 7;
const HOURS_IN_A_WEEK = 168;
const WEEKLY_REQUESTS_BY_STAY = [1, 2, 3, 2, 1, 0.5, 0.25];
const LAST_HOUR_BY_FIRST_NIGHT = [27, 51, 75, 99, 123, 144, 168];

/** Every stay within the week, twice: at the rack rate, and then at the discount rate. */
const PRODUCTS = tabulate(NIGHTS, (first) =>
  tabulate(2 * (NIGHTS - first), (place) => ({ first, nights: 1 + Math.floor(place / 2) })),
).flat();

const INCIDENCE = tabulate(NIGHTS, (night) =>
  PRODUCTS.map(({ first, nights }) => Number(night >= first && night < first + nights)),
);

/** A week of bookings under a limit for each stay and fare. */
export const hotel = defineModel({
  id: "HOTEL",
  title: "Hotel booking",
  factors: {
    numProducts: factor(
      size,
      PRODUCTS.length,
      "products, at the rack and the discount rate in turn",
    ),
    numRooms: factor(count, 100, "rooms"),
    rackRate: factor(positive, 200, "full price of a night"),
    discountRate: factor(positive, 100, "reduced price of a night"),
    timeBefore: factor(positive, 168, "hours of booking before the week"),
    runlength: factor(positive, 168, "hours of booking within the week"),
    bookingLimits: factor(listOf(whole), filled(PRODUCTS.length, 100), "limit of each product"),
    productIncidence: factor(
      listOf(listOf(whole.max(1))),
      INCIDENCE,
      "for each night, the products that use it",
    ),
    lambda: factor(
      listOf(positive),
      PRODUCTS.map(({ nights }) => WEEKLY_REQUESTS_BY_STAY[nights - 1] / HOURS_IN_A_WEEK),
      "requests an hour for each product",
    ),
    timeLimit: factor(
      listOf(positive),
      PRODUCTS.map(({ first }) => LAST_HOUR_BY_FIRST_NIGHT[first]),
      "last hour to book each product",
    ),
  },
  rules: ({ numProducts, bookingLimits, lambda, timeLimit, ...f }) => [
    ...oneForEach("product", numProducts, { bookingLimits, lambda, timeLimit }),
    ...f.productIncidence.flatMap((row, night) =>
      oneForEach("product", numProducts, { [`productIncidence[${night}]`]: row }),
    ),
    bookingLimits.every((limit) => limit <= f.numRooms) || "bookingLimits must be at most numRooms",
    withinEventLimit(
      "the hours times the request rate",
      (f.timeBefore + f.runlength) * sum(lambda),
    ),
  ],
  generators: 1,
  inputs(f, [requests]) {
    // Each product has a block of draws to itself, whatever the others use.
    const block = 10 * Math.max(1, roundHalfEven(HOURS_IN_A_WEEK * sum(f.lambda)));
    return {
      requestTimes(product: number): number[] {
        requests.reset("subsubstream");
        requests.skip(product * block);
        const closing = Math.min(f.timeLimit[product], f.runlength);
        const gap = (): number => requests.exponential(f.lambda[product]);
        const times: number[] = [];
        for (let time = gap() - f.timeBefore; time <= closing; time += gap()) times.push(time);
        return times;
      },
    };
  },
  replicate(f, draw) {
    const requests = tabulate(f.numProducts, (product) =>
      draw.requestTimes(product).map((time) => ({ product, time })),
    )
      .flat()
      .sort((a, b) => a.time - b.time);
    const stays = staysOf(f.productIncidence);
    // A booking uses up a limit of every stay that overlaps it, and rooms are never counted.
    // That is part of the benchmark.
    const limits = [...f.bookingLimits];
    let revenue = 0;
    for (const { product } of requests) {
      if (limits[product] <= 0) continue;
      revenue += stays[product].nights * (product % 2 === 0 ? f.rackRate : f.discountRate);
      for (const other of stays[product].overlapping) limits[other]--;
    }
    return { responses: { revenue } };
  },
});

interface Stay {
  readonly nights: number;
  readonly overlapping: Vector;
}

const knownStays = new WeakMap<readonly Vector[], Stay[]>();

function staysOf(incidence: readonly Vector[]): Stay[] {
  let stays = knownStays.get(incidence);
  if (!stays) {
    const products = [...incidence[0].keys()];
    stays = products.map((product) => {
      const used = incidence.filter((night) => night[product] === 1);
      const overlapping = products.filter((other) => used.some((night) => night[other] === 1));
      return { nights: used.length, overlapping };
    });
    knownStays.set(incidence, stays);
  }
  return stays;
}

export const bookingLimits = defineProblem({
  id: "HOTEL-1",
  title: "Booking limits for the most revenue",
  model: hotel,
  goal: "max",
  discrete: true,
  budget: 100,
  initial: (f) => filled(f.numProducts, 0),
  bounds: (f) => [0, f.numRooms],
  decide: (x) => ({ bookingLimits: [...x] }),
  objective: ({ responses }) => responses.revenue,
});
