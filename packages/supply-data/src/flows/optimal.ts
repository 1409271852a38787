import { HaggleError } from "@haggle/core";
import { minimize } from "@haggle/inventory/internal/lp";
import { joinRows } from "../shared/numbers.js";
import { type Flow, type FlowProblem, flowOf, type Market, marketOf } from "./problem.js";

/** How many routes each sender and each receiver may bring into the program in one round. */
const ROUTES_PER_ROUND = 8;
/** The least saving, as a share of the longest distance, for which a route is brought in. */
const WORTHWHILE = 1e-10;
/** HiGHS's tolerances are absolute, so amounts and distances are brought to this size. */
const SCALE = 1e4;

/** The flow of least total distance. No flow has a lower mean distance. */
export function optimalFlow(problem: FlowProblem): Flow {
  const market = marketOf(problem);
  return flowOf(market, cheapest(market));
}

/**
 * Solves the transportation problem by column generation. An optimum uses few of the routes, so the
 * program starts with short ones, and takes in those that its dual prices show to be worthwhile.
 */
export function cheapest(market: Market): Float64Array {
  const { supply, demand } = market;
  const distance = joinRows(market.distance);
  const [height, width] = [supply.length, demand.length];
  const longest = distance.reduce((most, each) => Math.max(most, each), 0) || 1;
  const cost = distance.map((each) => (SCALE * each) / longest);
  const unit = market.total / (SCALE * Math.max(height, width));
  const routes = new Set(northWestCorner(market));
  let prices: readonly number[] = new Array(height + width).fill(SCALE);
  bringIn(routes, cost, width, prices);
  for (;;) {
    const chosen = [...routes];
    const uses: number[][] = prices.map(() => []);
    chosen.forEach((route, variable) => {
      uses[Math.floor(route / width)].push(variable);
      uses[height + (route % width)].push(variable);
    });
    const solution = minimize({
      cost: chosen.map((route) => cost[route]),
      constraints: [...supply, ...demand].map((amount, place) => ({
        columns: uses[place],
        coefficients: uses[place].map(() => 1),
        min: amount / unit,
        max: amount / unit,
      })),
    });
    if (solution.status !== "optimal")
      throw new HaggleError("flows/solver", "The amounts are too far apart in size for HiGHS.");
    prices = solution.duals;
    if (bringIn(routes, cost, width, prices)) continue;
    const flow = new Float64Array(cost.length);
    for (const [variable, route] of chosen.entries())
      flow[route] = Math.max(0, solution.x[variable] * unit);
    return flow;
  }
}

/** The routes of one feasible flow. */
function* northWestCorner({ supply, demand }: Market): Generator<number> {
  let [row, column, surplus] = [0, 0, supply[0] - demand[0]];
  yield 0;
  while (row + column < supply.length + demand.length - 2) {
    const down = column === demand.length - 1 || (surplus <= 0 && row < supply.length - 1);
    surplus += down ? supply[++row] : -demand[++column];
    yield row * demand.length + column;
  }
}

/** Adds the routes that save most at these prices, and says whether there were any. */
function bringIn(
  routes: Set<number>,
  cost: Float64Array,
  width: number,
  prices: readonly number[],
): boolean {
  const height = cost.length / width;
  const best = prices.map((): { route: number; saving: number }[] => []);
  const offer = (list: (typeof best)[number], route: number, saving: number): void => {
    if (list.length === ROUTES_PER_ROUND && saving <= list[ROUTES_PER_ROUND - 1].saving) return;
    if (routes.has(route)) return;
    list.splice(list.findLastIndex((each) => each.saving >= saving) + 1, 0, { route, saving });
    list.length = Math.min(list.length, ROUTES_PER_ROUND);
  };
  for (let row = 0, route = 0; row < height; row++) {
    for (let column = 0; column < width; column++, route++) {
      const saving = prices[row] + prices[height + column] - cost[route];
      if (saving <= WORTHWHILE * SCALE) continue;
      offer(best[row], route, saving);
      offer(best[height + column], route, saving);
    }
  }
  const before = routes.size;
  for (const { route } of best.flat()) routes.add(route);
  return routes.size > before;
}
