import type { Sketch } from "./notation.js";

/** Push networks in which each buffer has one activity, so that only the schedule is open. */
export const LINES = {
  converging_push_model: {
    activities: "0>2 1.02, 1>2 1.02, 2> 2.08",
    arrivalRates: [1, 1, 0],
    cost: [1, 1.5, 2],
    initialState: [0, 0, 200],
  },
  dai_wang_model: {
    activities: "0>1 0.66, 1>2 0.66, 2>3 0.42, 3>4 0.42, 4> 0.66",
    resources: [
      [0, 1, 4],
      [2, 3],
    ],
    arrivalRates: [0.2, 0, 0, 0, 0],
    arrivals: "batch",
    arrivalVariance: [0.2, 0, 0, 0, 0],
    cost: [1, 2, 2, 2, 2],
    initialState: [50, 50, 50, 50, 50],
  },
  decoupled_simple_reentrant_line_models: {
    activities: "0>1 0.68, 1>2 0.35, 2>6 0.68, 3>4 0.68, 4>5 0.35, 5>6 0.68, 6> 0.99",
    resources: [[0, 2], [1], [3, 5], [4], [6]],
    arrivalRates: [0.33, 0, 0, 0.33, 0, 0, 0],
    arrivals: "bernoulli",
    cost: [1.5, 1, 2, 1.5, 1, 2, 5],
    initialState: [1000, 10, 100, 1000, 10, 100, 10],
  },
  double_reentrant_line_model: {
    activities: "0>1 4, 1>2 3, 2>3 2, 3>4 3, 4> 4",
    resources: [[0, 4], [1, 3], [2]],
    arrivalRates: [1, 0, 0, 0, 0],
    initialState: [1, 1, 1, 1, 1],
  },
  double_reentrant_line_shared_res_different_cost: {
    activities: "0>1 4, 1>2 1.5, 2>3 4, 3> 1.5",
    resources: [
      [0, 3],
      [1, 2],
    ],
    arrivalRates: [1, 0, 0, 0],
    cost: [1, 10, 1, 10],
    initialState: [30, 100, 100, 50],
  },
  double_reentrant_line_shared_res_homogeneous_cost: {
    activities: "0>1 0.68, 1>2 0.68, 2>3 0.68, 3> 0.68",
    resources: [
      [0, 3],
      [1, 2],
    ],
    arrivalRates: [0.33, 0, 0, 0],
    initialState: [1000, 10, 60, 10],
  },
  extended_reentrant_line_model: {
    activities: "0>1 0.69, 1>2 0.35, 2>3 0.69, 3> 0.68, 4>5 0.68, 5> 0.35",
    resources: [[0, 2], [1], [3, 4], [5]],
    arrivalRates: [0.33, 0, 0, 0, 0.33, 0],
    arrivals: "bernoulli",
    cost: [1, 2, 3, 2.5, 2, 5],
    initialState: [1000, 0, 0, 1000, 1000, 0],
  },
  klimov_model: {
    activities: "0> 1.1, 1> 2.2, 2> 3.3, 3> 4.4",
    resources: [[0, 1, 2, 3]],
    arrivalRates: [0.2, 0.3, 0.4, 0.5],
  },
  ksrs_network_model: {
    activities: "0>1 1000, 1> 10, 2>3 1000, 3> 10",
    resources: [
      [0, 3],
      [1, 2],
    ],
    arrivalRates: [8, 0, 8, 0],
    initialState: [100, 100, 100, 100],
  },
  simple_reentrant_line: {
    activities: "0>1 0.68, 1>2 0.35, 2> 0.68",
    resources: [[0, 2], [1]],
    arrivalRates: [0.33, 0, 0],
    arrivals: "bernoulli",
    cost: [1.5, 1, 2],
    initialState: [1000, 10, 10],
  },
  simple_reentrant_line_homogeneous_cost: {
    activities: "0>1 22, 1>2 10, 2> 22",
    resources: [[0, 2], [1]],
    arrivalRates: [9, 0, 0],
    arrivals: "bernoulli",
    initialState: [100, 100, 100],
  },
  simple_reentrant_line_model_variance: {
    activities: "0>1 0.68, 1>2 0.35, 2> 0.68",
    resources: [[0, 2], [1]],
    arrivalRates: [0.33, 0, 0],
    arrivals: "batch",
    arrivalVariance: [0.33, 0, 0],
  },
  single_reentrant_resource: {
    activities: "0>1 0.68001, 1> 0.68",
    resources: [[0, 1]],
    arrivalRates: [0.33, 0],
    arrivals: "bernoulli",
    initialState: [1000, 0],
  },
  single_server_queue: {
    activities: "0> 1",
    arrivalRates: [0.7],
  },
  three_station_network_model: {
    activities: "0>2 1, 1> 1, 2>4 1, 3>1 1, 4> 1, 5>3 1",
    resources: [
      [0, 1],
      [2, 3],
      [4, 5],
    ],
    arrivalRates: [0, 0, 0, 0, 0, 0],
  },
} satisfies Record<string, Sketch>;
