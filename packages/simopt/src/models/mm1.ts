import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { count, factor, nonNegative, positive, whole } from "../modelling/schemas.js";

/** One first-come server with exponential gaps and services, starting empty. */
export const mm1 = defineModel({
  id: "MM1",
  title: "M/M/1 queue",
  factors: {
    lambda: factor(positive, 1.5, "arrival rate"),
    mu: factor(nonNegative, 3, "service rate"),
    epsilon: factor(positive, 0.001, "least service rate"),
    warmup: factor(whole, 20, "customers before those who count"),
    people: factor(count, 50, "customers who count"),
  },
  generators: 2,
  inputs: (f, [arrivals, services]) => ({
    gap: () => arrivals.exponential(f.lambda),
    service: () => services.exponential(Math.max(f.mu, f.epsilon)),
  }),
  replicate({ lambda, mu, epsilon, warmup, people }, draw) {
    const departures = new Array<number>(warmup + people);
    const services = new Array<number>(warmup + people);
    let clock = 0;
    let freeAt = 0;
    let busySince = 0;
    let oldest = 0;
    let workPresent = 0;
    const total = { waiting: 0, service: 0, delayed: 0, workAhead: 0, busyTime: 0 };
    for (let customer = 0; customer < warmup + people; customer++) {
      clock += draw.gap();
      const service = draw.service();
      while (oldest < customer && departures[oldest] <= clock) workPresent -= services[oldest++];
      const waiting = Math.max(0, freeAt - clock);
      if (waiting === 0) busySince = clock;
      if (customer >= warmup) {
        total.waiting += waiting;
        total.service += service;
        total.delayed += Number(waiting > 0);
        total.workAhead += workPresent;
        total.busyTime += clock - busySince;
      }
      freeAt = clock + waiting + service;
      departures[customer] = freeAt;
      services[customer] = service;
      workPresent += service;
    }
    // As in SimOpt, the gradient in mu leaves out those of the busy period who have gone: it is biased.
    const perRate = -1 / (Math.max(mu, epsilon) * people);
    const inLambda = total.busyTime / (lambda * people);
    return {
      responses: {
        avgSojournTime: (total.waiting + total.service) / people,
        avgWaitingTime: total.waiting / people,
        fracCustWait: total.delayed / people,
      },
      gradients: {
        avgSojournTime: { mu: (total.workAhead + total.service) * perRate, lambda: inLambda },
        avgWaitingTime: { mu: total.workAhead * perRate, lambda: inLambda },
      },
    };
  },
});

export const serviceRate = defineProblem({
  id: "MM1-1",
  title: "Service rate of an M/M/1 queue",
  model: mm1,
  factors: {
    cost: factor(positive, 0.1, "cost of the squared service rate"),
    warmup: factor(whole, 50, "customers before those who count"),
    people: factor(count, 200, "customers who count"),
  },
  goal: "min",
  budget: 1000,
  initial: () => [5],
  bounds: () => [0, Infinity],
  decide: ([mu]) => ({ mu }),
  objective: ({ responses }, x, f) => responses.avgSojournTime + f.cost * x[0] ** 2,
  gradient: ({ gradients }, x, f) => [gradients.avgSojournTime.mu + 2 * f.cost * x[0]],
  randomPoint: (random) => [random.exponential(1 / 3)],
});
