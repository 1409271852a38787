import type { Sketch } from "./notation.js";

/** Networks that produce to meet demand. */
export const PULL = {
  complex_demand_driven_model: {
    activities:
      "0>4 0.866666666667, 1>5 1.73333333333, 2>6 0.866666666667, 3>13 1.73333333333, 4>8 1, " +
      "5>9 2, 6>11|12 1 0.2|0.8, 7>2 2, 8>3 1, 9>7 0.333333333333, 9>10 0.333333333333, " +
      "10>2 0.5, 11>9 0.1, 12+14> 100, 13+15> 100, >0 100, >1 100",
    resources: [[0, 1, 2, 3], [4, 5, 6, 7, 8], [9, 10], [11], [12], [13], [14], [15], [16]],
    reach: { 5: [[12]], 6: [[13]] },
    arrivalRates: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.253333333333, 0.253333333333],
    cost: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 5, 5, 10, 10],
    initialState: [
      1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000,
      1000,
    ],
    surplusBuffers: [12, 13],
  },
  demand_node: {
    activities: ">0 0.34, 0+1> 0.9999",
    reach: { 1: [[0]] },
    arrivalRates: [0, 0.33],
    cost: [1, 10],
    initialState: [10, 0],
    surplusBuffers: [0],
  },
  double_demand_node: {
    activities: ">0 0.68, >1 0.68, 0+2> 0.9999, 1+3> 0.9999",
    resources: [[0, 1], [2], [3]],
    reach: { 1: [[0]], 2: [[1]] },
    arrivalRates: [0, 0, 0.33, 0.33],
    cost: [1, 2, 10, 20],
    initialState: [0, 200, 0, 0],
    surplusBuffers: [0, 1],
  },
  double_reentrant_line_with_demand_model: {
    activities: "0>1 4, 1>2 3, 2>3 2, 3>4 3, 4>5 4, 5+6> 100, >0 100",
    resources: [[0, 4], [1, 3], [2], [5], [6]],
    reach: { 3: [[5]] },
    arrivalRates: [0, 0, 0, 0, 0, 0, 1],
    initialState: [1, 1, 1, 1, 1, 1, 1],
    surplusBuffers: [5],
  },
  double_reentrant_line_with_demand_only_shared_resources_model: {
    activities: "0>1 4, 1>2 3, 2>3 3, 3>4 4, 4+5> 100, >0 100",
    resources: [[0, 3], [1, 2], [4], [5]],
    reach: { 2: [[4]] },
    arrivalRates: [0, 0, 0, 0, 0, 1],
    initialState: [1, 1, 1, 1, 1, 1],
    surplusBuffers: [4],
  },
  multiple_demand_model: {
    activities: "0>1 12, 1>4 9, 2>3 12, 3>6 9, 4+5> 100, 6+7> 100, >0 100, >2 100",
    resources: [[0, 3], [1, 2], [4], [5], [6], [7]],
    reach: { 2: [[4]], 3: [[]], 4: [[6]] },
    arrivalRates: [0, 0, 0, 0, 0, 5, 0, 5],
    cost: [1, 1, 1, 1, 5, 10, 5, 10],
    initialState: [0, 0, 0, 0, 10, 0, 10, 0],
    surplusBuffers: [4, 6],
  },
  simple_reentrant_line_with_demand_model: {
    activities: "0>1 5, 1>2 2.5, 2>3 5, 3+4> 1000, >0 1000",
    resources: [[0, 2], [1], [3], [4]],
    reach: { 2: [[3]] },
    arrivalRates: [0, 0, 0, 0, 2],
    initialState: [10, 25, 55, 0, 100],
    surplusBuffers: [3],
  },
  single_station_demand_model: {
    activities: "0>1 10, 1+2> 50, >0 90",
    reach: { 1: [[1]] },
    arrivalRates: [0, 0, 9],
    cost: [5, 1, 10],
    initialState: [0, 0, 10],
    surplusBuffers: [1],
  },
  tandem_demand_model: {
    activities: "0>1 4, 1>2 5, 2>3 6, 3+4> 7, >0 8",
    reach: { 3: [[]] },
    arrivalRates: [0, 0, 0, 0, 2],
    cost: [4, 5, 6, 7, 8],
    initialState: [6, 6, 6, 6, 6],
    surplusBuffers: [3],
  },
  willems_example_2: {
    activities:
      "0>1 18666.6666667, 1>2 4666.66666667, 2>3 4285.71428571, 0>4 10666.6666667, " +
      "4>5 2666.66666667, 5>6 2142.85714286, 0>7 34666.6666667, 7>8 8666.66666667, " +
      "8>9 8571.42857143, 0>10 2933.33333333, 10>11 733.333333333, 11>9 714.285714286, " +
      "11>12 714.285714286, 3+13> 60000, 6+14> 20000, 9+15> 80000, 12+16> 8000, >0 250000",
    resources: [
      [0, 3, 6, 9],
      [1],
      [2],
      [4],
      [5],
      [7],
      [8],
      [10],
      [11, 12],
      [13],
      [14],
      [15],
      [16],
      [17],
    ],
    reach: { 9: [[]], 10: [[]], 11: [[]], 12: [[]] },
    arrivalRates: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 4000, 2000, 8000, 700],
    cost: [
      80, 80.55, 92.55, 92.55, 80.5, 92.5, 92.5, 80.35, 92.35, 184.7, 80.35, 92.35, 92.35, 0, 0, 0,
      0,
    ],
    initialState: [10, 9, 8, 7, 6, 10, 9, 8, 7, 6, 10, 9, 8, 7, 6, 10, 9],
    surplusBuffers: [3, 6, 9, 12],
  },
} satisfies Record<string, Sketch>;
