import type { Spot } from "../drawing/layout.js";

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

type Size = Pick<Rectangle, "width" | "height">;

/** Right, left, above, below and then the corners, in the order that mapmakers prefer. */
const DIRECTIONS: readonly Spot[] = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
];
/** In gaps. Further out is for places that lie close together. */
const DISTANCES = [1, 3, 6];

/** Puts each label in turn where it covers least of the `obstacles` and earlier labels, within the frame. */
export function placeLabels(
  labels: readonly (Size & { readonly anchor: Spot })[],
  obstacles: readonly Rectangle[],
  frame: Size,
  gap: number,
): Rectangle[] {
  const taken: Rectangle[] = [];
  return labels.map(({ anchor: [x, y], width, height }) => {
    const options = DISTANCES.flatMap((distance) =>
      DIRECTIONS.map(([dx, dy]) => {
        const reach = distance * gap * (dx && dy ? 0.7 : 1);
        const area = {
          x: x + dx * reach + ((dx - 1) * width) / 2,
          y: y + dy * reach + ((dy - 1) * height) / 2,
          width,
          height,
        };
        const outside = width * height - overlap(area, { x: 0, y: 0, ...frame });
        const covered = (others: readonly Rectangle[]): number =>
          others.reduce((sum, other) => sum + overlap(area, other), 0);
        return {
          area,
          penalty:
            Math.round(10 * (outside + covered(taken)) + covered(obstacles)) + distance * gap * gap,
        };
      }),
    );
    const { area } = options.reduce((best, option) =>
      option.penalty < best.penalty ? option : best,
    );
    taken.push(area);
    return area;
  });
}

function overlap(a: Rectangle, b: Rectangle): number {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, across) * Math.max(0, down);
}
