import type { Sketch } from "./notation.js";

/** Push networks with a choice of route or of server, and the switch. */
export const ROUTING = {
  input_queued_switch_3x3_model: {
    activities: "0> 1, 1> 1, 2> 1, 3> 1, 4> 1, 5> 1, 6> 1, 7> 1, 8> 1",
    resources: [
      [0, 1, 2],
      [3, 4, 5],
      [6, 7, 8],
      [0, 3, 6],
      [1, 4, 7],
      [2, 5, 8],
    ],
    nonPhysical: [3, 4, 5],
    arrivalRates: [0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3],
    initialState: [10, 10, 10, 10, 10, 10, 10, 10, 10],
  },
  loop_2_queues: {
    activities: "0> 1, 0>1 0.5, 1> 0.8, 1>0 1",
    resources: [
      [0, 1],
      [2, 3],
    ],
    reach: { 0: [[]] },
    arrivalRates: [0.1, 0.95],
    cost: [1, 0.1],
  },
  processor_sharing_model: {
    activities: "0> 1, 0> 4, 1> 3",
    resources: [[0], [1, 2]],
    arrivalRates: [2, 2],
  },
  routing_with_negative_workload: {
    activities: "0>1 0.5, 0> 0.9, 1> 0.8",
    resources: [[0, 1], [2]],
    arrivalRates: [0.45, 0],
  },
  routing_with_negative_workload_and_double_draining_action: {
    activities: "0>1 0.5, 0+1> 0.9, 1> 0.8",
    resources: [[0, 1], [2]],
    reach: { 0: [[0], [1]] },
    arrivalRates: [0.45, 0],
  },
  simple_link_constrained_model: {
    activities: "0>1 2, 0>2 10, 1>4 10, 2>1 5, 2>3 20, 2>4 20, 3>4 10, 4> 100",
    arrivalRates: [4, 0, 0, 0, 0],
    initialState: [100, 0, 0, 0, 0],
  },
  simple_link_constrained_with_route_scheduling_model: {
    activities: "0>1 2, 0>2 10, 1>4 1, 2>1 5, 2>3 2, 2>4 2, 3>4 10, 4> 20",
    resources: [[0, 1], [2], [3, 4, 5], [6], [7]],
    arrivalRates: [2.9, 0, 0, 0, 0],
    initialState: [40, 0, 0, 0, 0],
  },
  simple_routing_model: {
    activities: "0> 13, 1> 7, 2>0 20, 2>1 20",
    resources: [[0], [1], [2, 3]],
    arrivalRates: [0, 0, 19],
    cost: [1, 1, 2],
    initialState: [100, 100, 100],
  },
} satisfies Record<string, Sketch>;
