import { mean } from "@haggle/stats";
import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { factor, real } from "../modelling/schemas.js";
import { generatorsAt, SETUP_STREAM } from "../random/streams.js";
import { dot, tabulate } from "../vectors.js";

const [sampler] = generatorsAt(0, SETUP_STREAM, 0, 1);
const SYNTHETIC_ROWS = tabulate(200, () => {
  const x = sampler.normal();
  return [x, 1 + 2 * x + sampler.normal(0, 0.5)];
});

const pair = real.array().length(2);

/** The squared error of a straight line on one row, drawn from a data set. */
export const regression = defineModel({
  id: "ERM-EXAMPLE",
  title: "Empirical risk of a straight line",
  factors: {
    beta: factor(pair, [0, 0], "intercept and slope"),
    data: factor(
      pair.array().min(2).max(1_000_000),
      SYNTHETIC_ROWS,
      "rows of x and y, by default near y = 1 + 2x",
    ),
  },
  rules: ({ data }) => [data.some(([x]) => x !== data[0][0]) || "data must hold two different x"],
  generators: 1,
  inputs: ({ data }, [rows]) => ({ row: () => data[rows.integer(0, data.length - 1)] }),
  replicate({ beta }, draw) {
    const [x, y] = draw.row();
    const error = beta[0] + beta[1] * x - y;
    return {
      responses: { squaredError: error ** 2 },
      gradients: { squaredError: { beta: [2 * error, 2 * error * x] } },
    };
  },
});

export const leastSquares = defineProblem({
  id: "ERM-EXAMPLE-1",
  title: "Fit a straight line, a row at a time",
  model: regression,
  goal: "min",
  budget: 1000,
  initial: () => [0, 0],
  decide: (x) => ({ beta: [...x] }),
  objective: ({ responses }) => responses.squaredError,
  gradient: ({ gradients }) => gradients.squaredError.beta,
  randomPoint: (random) => [random.normal(), random.normal()],
  optimum({ data }) {
    const [xs, ys] = [0, 1].map((column) => data.map((row) => row[column]));
    const [meanX, meanY] = [mean(xs), mean(ys)];
    const centred = xs.map((x) => x - meanX);
    const slope = dot(centred, ys) / dot(centred, centred);
    const intercept = meanY - slope * meanX;
    return {
      x: [intercept, slope],
      value: mean(data.map(([x, y]) => (intercept + slope * x - y) ** 2)),
    };
  },
});
