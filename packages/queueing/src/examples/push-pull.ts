import type { Sketch } from "./notation.js";

/** Networks to which both goods and demand arrive unasked. */
export const PUSH_PULL = {
  one_buffer_per_type_of_actor_with_simultaneous_activities_example: {
    activities: "0>1 0.1, 0>2 0.1, 1>2 0.1, 2+3> 0.1",
    reach: { 3: [[]] },
    arrivalRates: [0.2, 0, 0, 0.2],
    initialState: [1, 1, 1, 1],
    modelType: "push-pull",
  },
  one_buffer_per_type_of_actor_with_single_activity_example: {
    activities: "0>1 0.1, 0>2 0.1, 1>2 0.1, 2+3> 0.1",
    resources: [[0, 1], [2], [3]],
    reach: { 2: [[]] },
    arrivalRates: [0.2, 0, 0, 0.2],
    initialState: [1, 1, 1, 1],
    modelType: "push-pull",
  },
  one_side_with_simultaneous_activities_example: {
    activities: "0>2 0.1, 0>3 0.1, 1>2 0.1, 1>4 0.1, 2>3 0.1, 2>4 0.1, 3+5> 0.1, 4+6> 0.1",
    reach: { 6: [[]], 7: [[]] },
    arrivalRates: [0.2, 0.3, 0, 0, 0, 0.2, 0.3],
    initialState: [1, 1, 1, 1, 1, 1, 1],
    modelType: "push-pull",
  },
  push_pull: {
    activities: "0>1 3, 1+2> 10",
    reach: { 1: [[]] },
    arrivalRates: [2, 0, 2],
    initialState: [100, 100, 100],
    modelType: "push-pull",
  },
  push_pull_minimal: {
    activities: "0+1> 3",
    reach: { 0: [[]] },
    arrivalRates: [2, 2],
    initialState: [150, 100],
    modelType: "push-pull",
  },
  two_demands_with_simultaneous_activities_example: {
    activities: "0>1 0.1, 0>2 0.1, 1+3> 0.1, 2+4> 0.1, >0 0.1",
    reach: { 2: [[]], 3: [[]] },
    arrivalRates: [0, 0, 0, 0.2, 0.3],
    initialState: [1, 1, 1, 1, 1],
    modelType: "push-pull",
  },
  two_sides_with_simultaneous_activities_example: {
    activities:
      "0>2 0.1, 0>3 0.1, 1>2 0.1, 1>4 0.1, 2>3 0.1, 2>4 0.1, 3+5> 0.1, 4+6> 0.1, 0>9 0.1, " +
      "1>9 0.1, 2>9 0.1, 7>9 0.1, 7>10 0.1, 8>9 0.1, 8>11 0.1, 9>10 0.1, 9>11 0.1, " +
      "10+12> 0.1, 11+13> 0.1, 7>2 0.1, 8>2 0.1, 9>2 0.1",
    reach: { 6: [[]], 7: [[]], 17: [[]], 18: [[]] },
    arrivalRates: [0.2, 0.3, 0, 0, 0, 0.05, 0.05, 0.2, 0.3, 0, 0, 0, 0.05, 0.05],
    initialState: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1],
    modelType: "push-pull",
  },
} satisfies Record<string, Sketch>;
