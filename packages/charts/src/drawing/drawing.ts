import { show } from "@haggle/core";
import { FIGURE_KEYS, refuse, requireKeys, requireOneOf } from "../checks.js";
import { boxSwatch, type Figure, type LegendEntry } from "../figure.js";
import { type Theme, type Tone, tint } from "../themes.js";

/** A box in a drawing. */
export interface DrawingNode {
  readonly id: string;
  /** Its id by default. */
  readonly label?: string;
  /** Smaller lines under the label. */
  readonly notes?: readonly string[];
  readonly tone?: Tone;
  /** With y upwards, in any unit. Positions count only if every node has one. */
  readonly position?: readonly [x: number, y: number];
}

/** An arrow between two nodes, by their ids. */
export interface DrawingEdge {
  readonly source: string;
  readonly target: string;
  readonly label?: string;
  /** Drawn heavier, as for a critical path. */
  readonly bold?: boolean;
}

/** What a tone means, for the legend. */
export interface ToneKey {
  readonly tone: Tone;
  readonly label: string;
}

/** Boxes and arrows. */
export interface Drawing extends Figure {
  readonly nodes: readonly DrawingNode[];
  readonly edges: readonly DrawingEdge[];
  /** Top to bottom (the default) or left to right. */
  readonly direction?: "TB" | "LR";
  readonly legend?: readonly ToneKey[];
}

/** Beyond these, nothing can be read and laying out takes minutes. */
const [MAX_NODES, MAX_EDGES] = [500, 2000];
/** The size of notes and edges' labels, beside that of a node's label. */
export const SMALL = 0.88;

export const TONES: readonly Tone[] = ["plain", "good", "warning", "bad"];

export function checkDrawing(drawing: Drawing): void {
  requireKeys(drawing, [...FIGURE_KEYS, "nodes", "edges", "direction", "legend"]);
  requireOneOf("direction", drawing.direction ?? "TB", ["TB", "LR"]);
  checkParts(drawing.nodes, drawing.edges, drawing.legend);
}

export function checkParts(
  nodes: readonly { readonly tone?: Tone }[],
  edges: readonly DrawingEdge[],
  legend: readonly ToneKey[] = [],
): void {
  if (![nodes, edges, legend].every(Array.isArray))
    refuse("Nodes and edges, places and routes, and a legend must be lists.");
  for (const { tone = "plain" } of [...nodes, ...legend]) requireOneOf("tone", tone, TONES);
}

/** The ends of each edge, as places in `nodes`. */
export function endsOf(
  nodes: readonly { readonly id: string }[],
  edges: readonly DrawingEdge[],
): [source: number, target: number][] {
  if (nodes.length === 0) refuse("A drawing needs a node.");
  if (nodes.length > MAX_NODES || edges.length > MAX_EDGES)
    refuse(
      `A drawing holds at most ${MAX_NODES} nodes and ${MAX_EDGES} edges, got ${nodes.length} and ${edges.length}.`,
    );
  const places = new Map(nodes.map(({ id }, place) => [id, place]));
  const twice = nodes.find(({ id }, place) => places.get(id) !== place);
  if (twice) refuse(`There are two nodes with the id ${show(twice.id)}.`);
  const placeOf = (id: string): number =>
    places.get(id) ?? refuse(`An edge names ${show(id)}, which is not a node.`);
  return edges.map(({ source, target }) => [placeOf(source), placeOf(target)]);
}

export interface Paint {
  readonly fill: string;
  readonly stroke: string;
}

/** A fill pale enough for text. Without colour, the fills need wider steps and all outlines are ink. */
export function paintOf(theme: Theme, tone: Tone = "plain"): Paint {
  const color = theme.tones[tone];
  return theme.dashes
    ? { fill: tint(color, 0.34), stroke: theme.ink }
    : { fill: tint(color, 0.16), stroke: color };
}

export function legendOf(
  keys: readonly ToneKey[],
  paint: (tone: Tone) => Paint,
  theme: Theme,
): LegendEntry[] {
  return keys.map(({ tone, label }) => ({
    label,
    swatch: boxSwatch(theme, paint(tone).fill, paint(tone).stroke),
  }));
}
