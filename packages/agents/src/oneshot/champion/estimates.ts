/** How often something happened. */
export interface Tally {
  hits: number;
  trials: number;
}

export function count(tally: Tally, hit: boolean): void {
  tally.trials++;
  if (hit) tally.hits++;
}

/** The mean of a beta posterior, whose prior is a guess that counts for `weight` trials. */
export function frequency({ hits, trials }: Tally, guess: number, weight: number): number {
  return (hits + weight * guess) / (trials + weight);
}

/** A Gaussian belief about the weights of a logistic regression. The covariance is row by row. */
export interface Regression {
  readonly weights: number[];
  readonly covariance: number[];
}

export function regression(weights: readonly number[], variances: readonly number[]): Regression {
  const covariance = variances.flatMap((variance, row) =>
    variances.map((_, column) => (row === column ? variance : 0)),
  );
  return { weights: [...weights], covariance };
}

export function predict({ weights }: Regression, features: Float64Array): number {
  let logOdds = 0;
  for (let index = 0; index < weights.length; index++) logOdds += weights[index] * features[index];
  return 1 / (1 + Math.exp(-logOdds));
}

/** Takes in one result, as an extended Kalman filter does: the less sure, the further it moves. */
export function update(belief: Regression, features: Float64Array, hit: boolean): void {
  const { weights, covariance } = belief;
  const size = weights.length;
  const chance = predict(belief, features);
  let variance = 0;
  const gains = weights.map((_, row) => {
    let gain = 0;
    for (let column = 0; column < size; column++)
      gain += covariance[row * size + column] * features[column];
    variance += gain * features[row];
    return gain;
  });
  const information = chance * (1 - chance);
  const damping = 1 / (1 + information * variance);
  for (let row = 0; row < size; row++) {
    weights[row] += damping * gains[row] * (Number(hit) - chance);
    for (let column = 0; column < size; column++)
      covariance[row * size + column] -= damping * information * gains[row] * gains[column];
  }
}
