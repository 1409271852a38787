// Networks learn as tensors and play in plain JavaScript. These tests hold the two together.
import { Random } from "@haggle/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Lstm, lstmShapes } from "../dist/forecasting/lstm.js";
import { unroll } from "../dist/forecasting/unroll.js";
import { chain, perceptron } from "../dist/neural/layer.js";
import { loadTensorFlow } from "../dist/neural/tensorflow.js";
import { stack, Trainable } from "../dist/neural/trainable.js";
import { distributionOf } from "../dist/policy/actions.js";
import { advantagesOf } from "../dist/training/advantages.js";
import { likelihoodOf } from "../dist/training/likelihood.js";

const handlers = () =>
  ["uncaughtException", "unhandledRejection"].map((name) => process.listenerCount(name));
const handlersBefore = handlers();
const tf = await loadTensorFlow();

const normals = (random, length) => new Float64Array(length).map(() => random.normal());
const layersOf = (shapes, random) =>
  shapes.map(([inputs, outputs]) => ({
    weights: Float32Array.from(normals(random, inputs * outputs)),
    bias: Float32Array.from(normals(random, outputs)),
  }));
const near = (values, digits = 3) => Array.from(values, (value) => expect.closeTo(value, digits));
const widths = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 2, maxLength: 4 });
const holds = (check) =>
  fc.assert(
    fc.property(widths, fc.nat(), (sizes, seed) => tf.tidy(() => check(sizes, new Random(seed)))),
    { numRuns: 15 },
  );

test("the backend is wasm, and adds no handlers to the process", () => {
  expect([tf.getBackend(), handlers()]).toEqual(["wasm", handlersBefore]);
});

test("a perceptron gives the same both ways", () => {
  holds((sizes, random) => {
    const [layers, input] = [layersOf(chain(sizes), random), normals(random, sizes[0])];
    const output = new Trainable(tf, layers, 1).perceptron(stack(tf, [input]));
    expect([...output.dataSync()]).toEqual(near(perceptron(layers)(input)));
  });
});

test("an LSTM gives the same both ways", () => {
  holds(([inputs, ...hidden], random) => {
    const layers = layersOf(lstmShapes(inputs, hidden), random);
    const series = [1, 2, 3, 4].map(() => normals(random, inputs));
    const lstm = new Lstm(layers);
    const plain = series.map((features) => lstm.step(features));
    const tensors = unroll(
      tf,
      new Trainable(tf, layers, 1),
      hidden,
      series.map((row) => stack(tf, [row])),
    );
    for (const key of ["mean", "deviation"])
      expect([...tensors[key].dataSync()]).toEqual(near(plain.map((each) => each[key])));
  });
});

test("the softmax by head has the value and the gradient of TensorFlow's own", () => {
  holds((sizes, random) => {
    const width = sizes.reduce((a, b) => a + b);
    const [logits, slope] = [0, 1].map(() =>
      stack(tf, [normals(random, width), normals(random, width)]),
    );
    const { parameters } = likelihoodOf(tf, { type: "discrete", sizes });
    const theirs = (x) =>
      tf.concat(
        tf.split(x, sizes, 1).map((head) => tf.logSoftmax(head)),
        1,
      );
    const [a, b] = [parameters, theirs].map((f) => tf.valueAndGrad(f)(logits, slope));
    for (const key of ["value", "grad"])
      expect([...a[key].dataSync()]).toEqual(near(b[key].dataSync()));
  });
});

const range = { center: 0, scale: 1, low: null, high: null };
test.each([
  [{ type: "discrete", sizes: [3, 2] }, 0],
  [{ type: "continuous", ranges: [range, range] }, Math.log(2 * Math.PI)],
])("draws bear out the entropy and the divergence of $type actions", (code, constant) => {
  const [distribution, likelihood] = [distributionOf(code), likelihoodOf(tf, code)];
  const random = new Random(1);
  const first = normals(random, distribution.width);
  const draws = Array.from({ length: 20_000 }, () => distribution.draw(first, random));
  const [from, to] = [first, first.map((output, place) => output + 0.2 * (place + 1))].map(
    (outputs) =>
      likelihood.parameters(
        stack(
          tf,
          draws.map(() => outputs),
        ),
      ),
  );
  const meanLog = (of) => tf.mean(likelihood.logProbability(of, draws)).arraySync() - constant;
  expect(-meanLog(from)).toBeCloseTo(likelihood.entropy(from).arraySync(), 1.5);
  expect((meanLog(from) - meanLog(to)) / likelihood.divergence(from, to).arraySync()).toBeCloseTo(
    1,
    0.7,
  );
});

test("advantages lie between one step's surprise and the whole return's", () => {
  const stretch = { steps: [{ reward: 1 }, { reward: 2 }] };
  const advantages = (lambda) => advantagesOf(stretch, [4, 2, 8], 0.5, lambda);
  expect([0, 0.5, 1].map(advantages)).toEqual([
    [-2, 4],
    [-1, 4],
    [0, 4],
  ]);
});

test("Adam heeds a new learning rate", () => {
  const network = new Trainable(
    tf,
    [{ weights: Float32Array.of(1), bias: Float32Array.of(1) }],
    0.5,
  );
  network.learningRate = 0.25;
  network.descend(() => tf.sum(network.affine(0, stack(tf, [[3]]))));
  expect([...network.snapshot()[0].weights]).toEqual(near([0.75]));
});
