interface Node {
  /** Each party's highest rank among the points below. */
  readonly top: readonly number[];
  readonly points: Uint32Array;
  readonly halves: readonly [upper: Node, lower: Node] | undefined;
}

const LEAF_SIZE = 16;

/** A k-d tree over distinct points, so that a large frontier is not compared pair by pair. */
export class DominanceTree {
  readonly #ranks: readonly Uint32Array[];
  readonly #root: Node;

  constructor(ranks: readonly Uint32Array[], points: Uint32Array) {
    this.#ranks = ranks;
    this.#root = this.#build(points.slice(), 0);
  }

  undominated(): Uint32Array {
    return this.#root.points.filter((point) => !this.#dominates(this.#root, point));
  }

  #build(points: Uint32Array, depth: number): Node {
    const top = this.#ranks.map((rank) =>
      points.reduce((most, point) => Math.max(most, rank[point]), 0),
    );
    if (points.length <= LEAF_SIZE) return { top, points, halves: undefined };
    const rank = this.#ranks[depth % this.#ranks.length];
    points.sort((a, b) => rank[b] - rank[a]);
    const middle = points.length >> 1;
    return {
      top,
      points,
      halves: [
        this.#build(points.subarray(0, middle), depth + 1),
        this.#build(points.subarray(middle), depth + 1),
      ],
    };
  }

  #dominates({ top, points, halves }: Node, point: number): boolean {
    const ranks = this.#ranks;
    for (let party = 0; party < ranks.length; party++)
      if (top[party] < ranks[party][point]) return false;
    if (halves) return this.#dominates(halves[0], point) || this.#dominates(halves[1], point);
    return points.some(
      (other) => other !== point && ranks.every((rank) => rank[other] >= rank[point]),
    );
  }
}
