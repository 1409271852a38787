import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import {
  factor,
  listOf,
  oneForEach,
  positive,
  probability,
  size,
  whole,
  withinEventLimit,
} from "../modelling/schemas.js";
import { filled, scaled, sum, tabulate, type Vector } from "../vectors.js";

const USUAL_START = [0.1, 0.1, 0.1, 0.1];
const TRANSITIONS = [
  ...tabulate(4, () => [...USUAL_START, 0.2, 0.2, 0]),
  [...USUAL_START, 0, 0.1, 0.3],
  [...USUAL_START, 0.1, 0, 0.3],
  [...USUAL_START, 0.1, 0.1, 0.2],
];

/** A network of single servers whose visitors leave the park when they find a queue full. */
export const amusementPark = defineModel({
  id: "AMUSEMENTPARK",
  title: "Amusement park queues",
  factors: {
    parkCapacity: factor(whole, 350, "room for queueing in the whole park"),
    numberAttractions: factor(size, 7, "attractions"),
    timeOpen: factor(positive, 480, "minutes open"),
    erlangShape: factor(listOf(positive), filled(7, 2), "shape of each ride's duration"),
    erlangScale: factor(listOf(positive), filled(7, 1 / 9), "scale of each ride's duration"),
    queueCapacities: factor(listOf(whole), filled(7, 50), "room in each queue"),
    departProbabilities: factor(
      listOf(probability),
      filled(7, 0.2),
      "chance of leaving after each ride",
    ),
    arrivalGammas: factor(listOf(positive), filled(7, 1), "arrival rate at each attraction"),
    transitionProbabilities: factor(
      listOf(listOf(probability)),
      TRANSITIONS,
      "chance of going from each ride to each",
    ),
  },
  rules: (f) => [
    ...oneForEach("attraction", f.numberAttractions, {
      erlangShape: f.erlangShape,
      erlangScale: f.erlangScale,
      queueCapacities: f.queueCapacities,
      departProbabilities: f.departProbabilities,
      arrivalGammas: f.arrivalGammas,
      transitionProbabilities: f.transitionProbabilities,
    }),
    ...f.transitionProbabilities.flatMap((row, from) => [
      ...oneForEach("attraction", f.numberAttractions, {
        [`transitionProbabilities[${from}]`]: row,
      }),
      Math.abs(sum(row) + f.departProbabilities[from] - 1) <= 1e-9 ||
        `transitionProbabilities[${from}] and departProbabilities[${from}] must add up to 1`,
    ]),
    fitsThePark(f.queueCapacities, f.parkCapacity),
    withinEventLimit("timeOpen times the arrival rate", f.timeOpen * sum(f.arrivalGammas)),
  ],
  generators: 3,
  inputs(f, [arrivals, routes, rides]) {
    const rate = sum(f.arrivalGammas);
    const weights = f.transitionProbabilities.map((row, from) => [
      ...row,
      f.departProbabilities[from],
    ]);
    return {
      gap: () => arrivals.exponential(rate),
      firstAttraction: () => arrivals.choice(f.arrivalGammas),
      /** One past the last attraction is the exit. */
      destination: (from: number) => routes.choice(weights[from]),
      rideTime: (at: number) => rides.gamma(f.erlangShape[at], f.erlangScale[at]),
    };
  },
  replicate({ numberAttractions, timeOpen, queueCapacities }, draw) {
    const endsAt = filled(numberAttractions, Infinity);
    const queues = filled(numberAttractions, 0);
    const busyTime = filled(numberAttractions, 0);
    const park = { clock: 0, arrived: 0, turnedAway: 0, present: 0, visitorTime: 0 };
    const startRide = (at: number): void => {
      endsAt[at] = park.clock + draw.rideTime(at);
      busyTime[at] += Math.min(endsAt[at], timeOpen) - park.clock;
    };
    const join = (at: number): void => {
      if (endsAt[at] === Infinity) startRide(at);
      else if (queues[at] < queueCapacities[at]) queues[at]++;
      else {
        park.turnedAway++;
        park.present--;
      }
    };
    const finishRide = (at: number): void => {
      endsAt[at] = Infinity;
      if (queues[at] > 0) {
        queues[at]--;
        startRide(at);
      }
      const destination = draw.destination(at);
      if (destination < numberAttractions) join(destination);
      else park.present--;
    };

    for (let nextArrival = draw.gap(); ; ) {
      let soonest = 0;
      for (let at = 1; at < numberAttractions; at++) if (endsAt[at] < endsAt[soonest]) soonest = at;
      const time = Math.min(nextArrival, endsAt[soonest], timeOpen);
      park.visitorTime += park.present * (time - park.clock);
      park.clock = time;
      if (time === timeOpen) break;
      if (time === endsAt[soonest]) finishRide(soonest);
      else {
        park.arrived++;
        park.present++;
        join(draw.firstAttraction());
        nextArrival += draw.gap();
      }
    }
    return {
      responses: {
        totalDeparted: park.turnedAway,
        percentDeparted: park.arrived && park.turnedAway / park.arrived,
        averageNumberInSystem: park.visitorTime / timeOpen,
        attractionUtilizationPercentages: scaled(busyTime, 1 / timeOpen),
      },
    };
  },
});

export const queueRoom = defineProblem({
  id: "AMUSEMENTPARK-1",
  title: "Room for each queue, to lose the fewest visitors",
  model: amusementPark,
  rules: (f) => [
    f.parkCapacity >= f.numberAttractions || "parkCapacity must be at least numberAttractions",
  ],
  goal: "min",
  discrete: true,
  budget: 100,
  initial: (f) => filled(f.numberAttractions, 1).with(0, f.parkCapacity - f.numberAttractions + 1),
  bounds: (f) => [0, f.parkCapacity],
  decide: (x) => ({ queueCapacities: [...x] }),
  objective: ({ responses }) => responses.totalDeparted,
  feasible: (x, f) => [fitsThePark(x, f.parkCapacity)],
  randomPoint: (random, f) =>
    random.integerSimplex(f.numberAttractions, f.parkCapacity, { zeros: false }),
});

function fitsThePark(queues: Vector, room: number): true | string {
  return (
    sum(queues) <= room ||
    `the queues must add up to at most parkCapacity, ${room}, got ${sum(queues)}`
  );
}
