// What a schema cannot say of a network: how its entries must agree with each other.
import { invalid } from "../input.js";
import type { QueueingNetwork } from "./network.js";
import type { ClosedLoop, NetworkSpec } from "./spec.js";

/** Past this, e to the minus mean comes too close to 0 to draw a Poisson number from. */
const MAX_ARRIVALS_PER_STEP = 500;

const refuse = (problem: string): Error => invalid("network", problem);

export function checkShapes(spec: NetworkSpec): void {
  const sizes = {
    buffer: spec.rates.length,
    activity: spec.rates[0].length,
    resource: spec.constituency.length,
  };
  const oneEach = (part: keyof typeof sizes, name: string, list: unknown): void => {
    if (Array.isArray(list) && list.length !== sizes[part])
      throw refuse(
        `${name} must have one entry per ${part}, so ${sizes[part]}, got ${list.length}`,
      );
  };
  const among = (part: keyof typeof sizes, name: string, list: readonly number[] = []): void => {
    const stray = list.find((place) => place >= sizes[part]);
    if (stray !== undefined)
      throw refuse(`${name} names ${part} ${stray}, but they run from 0 to ${sizes[part] - 1}`);
  };
  for (const name of ["rates", "constituency"] as const)
    for (const [place, row] of spec[name].entries()) oneEach("activity", `${name}[${place}]`, row);
  const byBuffer = [
    "arrivalRates",
    "cost",
    "initialState",
    "capacities",
    "arrivalVariance",
  ] as const;
  for (const name of byBuffer) oneEach("buffer", name, spec[name]);
  oneEach("resource", "boundary", spec.boundary);
  for (const [resource, rows] of (spec.boundary ?? []).entries())
    for (const row of rows) oneEach("buffer", `each row of boundary[${resource}]`, row);
  among("buffer", "surplusBuffers", spec.surplusBuffers);
  among("resource", "nonPhysical", spec.nonPhysical);
  oneEach("resource", "closedLoop.initialStocks", spec.closedLoop?.initialStocks);
  if ((spec.arrivals === "batch") !== (spec.arrivalVariance !== undefined))
    throw refuse('arrivals "batch" and arrivalVariance go together: give both or neither');
}

export function checkDynamics(network: QueueingNetwork): void {
  for (const [place, { resources }] of network.activities.entries()) {
    if (!resources.some((resource) => network.resources[resource].physical))
      throw refuse(`activity ${place} belongs to no resource: give it a 1 in constituency`);
  }
  checkArrivals(network);
  checkInitialState(network);
  if (network.closedLoop) checkClosedLoop(network, network.closedLoop);
}

function checkArrivals({ arrivals, stepArrivals, arrivalVariance }: QueueingNetwork): void {
  const most = arrivals === "bernoulli" ? 1 : MAX_ARRIVALS_PER_STEP;
  for (const [buffer, mean] of stepArrivals.entries()) {
    if (mean > most) {
      throw refuse(
        `buffer ${buffer} gets ${mean} jobs a step, and ${arrivals} arrivals allow at most ${most}`,
      );
    }
    const least = Math.abs(mean - mean ** 2);
    if (arrivals === "batch" && arrivalVariance[buffer] < least - 1e-12) {
      throw refuse(
        `arrivalVariance[${buffer}] must be at least ${+least.toPrecision(6)} for batches with a mean of ${+mean.toPrecision(6)} a step, got ${arrivalVariance[buffer]}`,
      );
    }
  }
}

function checkInitialState(network: QueueingNetwork): void {
  const { initialState, capacities, arrivals, processing } = network;
  const fractional = arrivals === "deterministic" || processing === "deterministic";
  for (const [buffer, capacity] of capacities.entries()) {
    const jobs = "below" in initialState ? initialState.below - 1 : initialState[buffer];
    if (jobs > capacity)
      throw refuse(
        `initialState allows ${jobs} in buffer ${buffer}, whose capacity is ${capacity}`,
      );
    if (!fractional && !Number.isInteger(jobs))
      throw refuse(`initialState[${buffer}] must be a whole number of jobs, got ${jobs}`);
  }
}

function checkClosedLoop(network: QueueingNetwork, { returns }: ClosedLoop): void {
  const { activities, deficitBuffers, stepArrivals } = network;
  const named = returns.map(({ deficit }) => deficit).sort((a, b) => a - b);
  if (String(named) !== String(deficitBuffers) || named.length === 0) {
    throw refuse(
      `closedLoop.returns must name each deficit buffer once. The network has ${deficitBuffers.join(", ") || "none"}`,
    );
  }
  const suppliers = activities.flatMap(({ kind, resources }) =>
    kind === "supply" ? [resources[0]] : [],
  );
  const stray = returns.find(({ supplier }) => !suppliers.includes(supplier));
  if (stray) {
    throw refuse(
      `closedLoop.returns names resource ${stray.supplier}, which supplies nothing. The suppliers are ${[...new Set(suppliers)].join(", ") || "none"}`,
    );
  }
  const leaks = activities.some(
    ({ kind, drains }) =>
      kind === "exit" ||
      (kind === "match" && !drains.some((buffer) => deficitBuffers.includes(buffer))),
  );
  if (leaks || stepArrivals.some((mean, buffer) => mean > 0 && !deficitBuffers.includes(buffer)))
    throw refuse("in a closed loop goods neither arrive from outside nor leave but to meet demand");
}
