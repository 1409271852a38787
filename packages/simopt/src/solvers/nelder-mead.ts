import type { Problem } from "../modelling/problem.js";
import { count, factor, fraction, positive } from "../modelling/schemas.js";
import type { Solution } from "../modelling/solution.js";
import { scalesAt } from "../solving/gradients.js";
import { defineSolver } from "../solving/solver-definition.js";
import { leastBy, minus, moved, samePoint, sum, type Vector } from "../vectors.js";

/** Nelder and Mead (1965), with every vertex kept inside the box. */
export const nelderMead = defineSolver({
  id: "NELDMD",
  title: "Nelder-Mead simplex",
  variables: ["continuous"],
  constraints: ["none", "box"],
  factors: {
    r: factor(count, 30, "replications at each point"),
    reflection: factor(positive, 1, "length of a reflection"),
    expansion: factor(positive.gt(1), 2, "length of an expansion"),
    contraction: factor(fraction, 0.5, "length of a contraction"),
    shrink: factor(fraction, 0.5, "what is left of each edge after a shrink"),
    spread: factor(positive, 0.1, "first edges, as a share of the box or else of x"),
  },
  solve(search, f) {
    const cost = (vertex: Solution): number => search.cost(vertex);
    const visit = (x: Vector): Solution => search.offer(search.sample(search.clip(x), f.r));
    const along = (from: Vector, to: Vector, share: number): Solution =>
      visit(moved(from, minus(to, from), share));

    let simplex = firstSimplex(search.problem, f.spread).map(visit);
    for (;;) {
      simplex.sort((a, b) => cost(a) - cost(b));
      const kept = simplex.slice(0, -1);
      const [best, worst] = [simplex[0], simplex[kept.length]];
      const centre = best.x.map((_, place) => sum(kept.map(({ x }) => x[place])) / kept.length);

      const reflected = along(centre, worst.x, -f.reflection);
      if (cost(reflected) < cost(best)) {
        simplex = [...kept, leastBy([reflected, along(centre, reflected.x, f.expansion)], cost)];
      } else if (cost(reflected) < cost(kept[kept.length - 1])) {
        simplex = [...kept, reflected];
      } else {
        // A reflection that the box has flattened onto the centre gives nothing to contract to.
        const outside = cost(reflected) < cost(worst) && !samePoint(reflected.x, centre);
        const outer = outside ? reflected : worst;
        const contracted = along(centre, outer.x, f.contraction);
        simplex =
          cost(contracted) < cost(outer)
            ? [...kept, contracted]
            : [best, ...simplex.slice(1).map(({ x }) => along(best.x, x, f.shrink))];
      }
    }
  },
});

/** The initial solution, and a step from it in each coordinate, inwards from an upper bound. */
function firstSimplex(problem: Problem, spread: number): Vector[] {
  const { initial, lower, upper } = problem;
  const others = scalesAt(problem, initial).map((scale, place) => {
    const [below, above] = [initial[place] - lower[place], upper[place] - initial[place]];
    const edge = spread * (Number.isFinite(below + above) ? below + above : scale);
    return initial.with(place, initial[place] + (above >= Math.min(edge, below) ? edge : -edge));
  });
  return [initial, ...others];
}
