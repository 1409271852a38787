import { Box, MultiDiscrete, Random } from "@haggle/core";

/** Shows a sign, and pays 1 for each entry of the action that repeats it. A random policy gets 0.58. */
export class Echo {
  observationSpace = new MultiDiscrete([3]);
  actionSpace = new MultiDiscrete([3, 4]);
  seeds = [];

  reset(seed) {
    this.seeds.push(seed);
    this.random = new Random(seed);
    this.sign = this.random.integer(0, 2);
    return { observation: [this.sign], info: {} };
  }

  step(action) {
    const reward = action.filter((entry) => entry === this.sign).length;
    return { observation: [0], reward, terminated: true, truncated: false, info: {} };
  }
}

/** Action 0 pays 1 at once. Action 1 pays nothing, and then 3 in the next step. */
export class Patience {
  observationSpace = new Box(0, 2, 1);
  actionSpace = new MultiDiscrete([2]);

  /** With `cut`, most episodes are truncated at the choice, and others start after it. */
  constructor({ cut = false, scale = 1 } = {}) {
    Object.assign(this, { cut, scale });
  }

  reset(seed) {
    this.state = this.cut ? new Random(seed).integer(0, 2) : 0;
    return { observation: [this.state], info: {} };
  }

  step([action]) {
    const terminated = this.state > 0;
    const reward = this.scale * [1 - action, 0, 3][this.state];
    this.state = terminated ? 0 : 1 + action;
    const truncated = this.cut && !terminated;
    return { observation: [this.state], reward, terminated, truncated, info: {} };
  }
}

export const QUICK = { batchSteps: 128, hidden: [8], valueHidden: [8], seed: 1 };
export const QUICK_PPO = {
  ...QUICK,
  epochs: 4,
  learningRate: 0.03,
  valueLearningRate: 0.03,
  targetKl: 0.1,
};

/** A season of 8 periods around `level`, from a random phase, with noise of 5% of the level. */
export function seasonal(seed, periods = 48, level = 100) {
  const random = new Random(seed);
  const phase = random.integer(0, 7);
  return Array.from(
    { length: periods },
    (_, t) =>
      level * (1 + 0.5 * Math.sin((2 * Math.PI * (t + phase)) / 8) + random.normal(0, 0.05)),
  );
}
