// Beasley and Springer (1977), with Moro's (1995) tails. An exact inverse would differ in the ninth
// digit, and replications would no longer match SimOpt's.
const NUMERATOR = [2.50662823884, -18.61500062529, 41.39119773534, -25.44106049637];
const DENOMINATOR = [1, -8.4735109309, 23.08336743743, -21.06224101826, 3.13082909833];
const TAIL = [
  0.3374754822726147, 0.9761690190917186, 0.1607979714918209, 0.0276438810333863,
  0.0038405729373609, 0.0003951896511919, 3.21767881768e-5, 2.888167364e-7, 3.960315187e-7,
];

export function normalInverse(u: number): number {
  const y = u - 0.5;
  if (Math.abs(y) < 0.42)
    return (y * polynomial(NUMERATOR, y * y)) / polynomial(DENOMINATOR, y * y);
  return Math.sign(y) * polynomial(TAIL, Math.log(-Math.log(Math.min(u, 1 - u))));
}

function polynomial(coefficients: readonly number[], x: number): number {
  let value = 0;
  for (let power = coefficients.length - 1; power >= 0; power--)
    value = value * x + coefficients[power];
  return value;
}
