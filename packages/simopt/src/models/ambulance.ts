import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { count, factor, nonNegative, oneForEach, positive, whole } from "../modelling/schemas.js";
import { filled, leastBy, moved, scaled, tabulate, type Vector } from "../vectors.js";

const SIDE = 20;
const MINUTES = 1440;
const MEAN_SCENE_TIME = 10;
/** The mean gap between calls is this over the number of bases. */
const MINUTES_PER_CALL_AND_BASE = 50;

const coordinates = nonNegative.max(SIDE).array();
const shapes = positive.array().length(2);

/** A day of calls in a square city, with one ambulance at each base. */
export const ambulance = defineModel({
  id: "AMBULANCE",
  title: "Ambulance bases",
  factors: {
    fixedBaseCount: factor(whole.max(100), 3, "bases that cannot move"),
    fixedLocs: factor(coordinates, [15, 15, 5, 15, 5, 5], "x and y of each of those"),
    variableBaseCount: factor(count.max(100), 2, "bases to place"),
    variableLocs: factor(coordinates, filled(4, 6), "x and y of each of those"),
    callLocBetaX: factor(shapes, [2, 1], "beta shapes of a call's x"),
    callLocBetaY: factor(shapes, [2, 1], "beta shapes of a call's y"),
  },
  rules: ({ fixedBaseCount, fixedLocs, variableBaseCount, variableLocs }) => [
    ...oneForEach("x and y of a base", 2 * fixedBaseCount, { fixedLocs }),
    ...oneForEach("x and y of a base", 2 * variableBaseCount, { variableLocs }),
  ],
  generators: 4,
  inputs: (f, [calls, scenes, xs, ys]) => ({
    gap: () =>
      calls.exponential((f.fixedBaseCount + f.variableBaseCount) / MINUTES_PER_CALL_AND_BASE),
    sceneTime: () => scenes.exponential(1 / MEAN_SCENE_TIME),
    x: () => SIDE * xs.beta(f.callLocBetaX[0], f.callLocBetaX[1]),
    y: () => SIDE * ys.beta(f.callLocBetaY[0], f.callLocBetaY[1]),
  }),
  replicate({ fixedLocs, variableLocs }, draw) {
    const places = [...fixedLocs, ...variableLocs];
    const still = filled(variableLocs.length, 0);
    const bases = tabulate(places.length / 2, (base) => ({
      x: places[2 * base],
      y: places[2 * base + 1],
      /** Where its x is in `variableLocs`; negative for a fixed base. */
      offset: 2 * base - fixedLocs.length,
      freeAt: 0,
      freeAtGradient: still as Vector,
    }));
    const total = { calls: 0, time: 0, gradient: still as Vector };

    // Calls are served in order, so each can be settled as it arrives.
    for (let clock = draw.gap(); clock < MINUTES; clock += draw.gap()) {
      const [x, y, sceneTime] = [draw.x(), draw.y(), draw.sceneTime()];
      const trip = (base: (typeof bases)[number]): number =>
        Math.abs(base.x - x) + Math.abs(base.y - y);
      const free = bases.filter(({ freeAt }) => freeAt <= clock);
      const base = free.length > 0 ? leastBy(free, trip) : leastBy(bases, ({ freeAt }) => freeAt);
      const start = Math.max(clock, base.freeAt);
      if (start >= MINUTES) break;

      const startGradient = free.length > 0 ? still : base.freeAtGradient;
      const tripGradient = [...still];
      if (base.offset >= 0)
        tripGradient.splice(base.offset, 2, Math.sign(base.x - x), Math.sign(base.y - y));
      total.calls++;
      total.time += start - clock + trip(base);
      total.gradient = total.gradient.map(
        (slope, place) => slope + startGradient[place] + tripGradient[place],
      );
      base.freeAt = start + 2 * trip(base) + sceneTime;
      base.freeAtGradient = moved(startGradient, tripGradient, 2);
    }
    const share = 1 / Math.max(1, total.calls);
    return {
      responses: { avgResponseTime: total.time * share },
      gradients: { avgResponseTime: { variableLocs: scaled(total.gradient, share) } },
    };
  },
});

export const basePlaces = defineProblem({
  id: "AMBULANCE-1",
  title: "Where to put ambulance bases",
  model: ambulance,
  goal: "min",
  budget: 1000,
  initial: (f) => filled(2 * f.variableBaseCount, 6),
  bounds: () => [0, SIDE],
  decide: (x) => ({ variableLocs: [...x] }),
  objective: ({ responses }) => responses.avgResponseTime,
  gradient: ({ gradients }) => gradients.avgResponseTime.variableLocs,
});
