// Graphviz places boxes of the right sizes. It never sees users' text, and SVG and TikZ share its answer.
import type { Viz } from "@viz-js/viz";
import { fitted, widthOf, wrapped } from "../measure.js";
import type { Theme, Tone } from "../themes.js";
import { type Drawing, type DrawingNode, endsOf, SMALL } from "./drawing.js";

/** In pixels, with y downwards. */
export type Spot = readonly [x: number, y: number];

export interface Line {
  readonly text: string;
  readonly size: number;
  readonly bold: boolean;
  /** Of its middle, from the middle of the box. */
  readonly offset: number;
}

interface Content {
  readonly width: number;
  readonly height: number;
  readonly lines: readonly Line[];
  readonly tone?: Tone;
}

export interface Box extends Content {
  readonly centre: Spot;
}

export interface Arrow {
  /** A start, and then three points for each Bézier curve. */
  readonly curve: readonly Spot[];
  /** The corners of its head. */
  readonly head: readonly Spot[];
  readonly bold: boolean;
  readonly label?: { readonly text: string; readonly centre: Spot };
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

/** The parts of Graphviz's `json0` output that are used. */
interface Placed {
  readonly bb: string;
  readonly objects: readonly { readonly pos: string }[];
  readonly edges?: readonly { readonly id: string; readonly pos?: string; readonly lp?: string }[];
}

const POINTS_PER_INCH = 72;
const MARGIN = 2;
/** In ems. */
const [LONGEST_LINE, LINE_HEIGHT] = [16, 1.35];

let loading: Promise<Viz> | undefined;

export async function layOut(drawing: Drawing, theme: Theme): Promise<Layout> {
  const { nodes, edges, direction } = drawing;
  const { fontSize } = theme;
  const ends = endsOf(nodes, edges);
  const contents = nodes.map((node) => contentOf(node, fontSize));
  const labels = edges.map(
    ({ label }) => label && fitted(label, LONGEST_LINE * fontSize, SMALL * fontSize),
  );
  const pins = pinsOf(nodes, contents, fontSize);
  const inches = (pixels: number): number => pixels / POINTS_PER_INCH;

  loading ??= import("@viz-js/viz").then(({ instance }) => instance());
  const answer = (await loading).renderString(
    {
      graphAttributes: {
        rankdir: direction === "LR" ? "LR" : "TB",
        nodesep: inches(1.8 * fontSize),
        ranksep: inches(2.6 * fontSize),
        splines: true,
      },
      nodeAttributes: { shape: "box", fixedsize: true, label: "" },
      edgeAttributes: { arrowsize: fontSize / 15, fontname: "Courier", fontsize: SMALL * fontSize },
      nodes: contents.map(({ width, height }, place) => ({
        name: String(place),
        attributes: {
          width: inches(width),
          height: inches(height),
          ...(pins && { pos: pins[place].join() }),
        },
      })),
      edges: ends.map(([tail, head], id) => ({
        tail: String(tail),
        head: String(head),
        // A letter of Courier is 0.6 em wide.
        attributes: { id, label: "x".repeat(labels[id] ? 1 + widthOf(labels[id], 1) / 0.6 : 0) },
      })),
    },
    { engine: pins ? "nop" : "dot", format: "json0" },
  );
  const placed: Placed = JSON.parse(answer);

  const [left, bottom, right, top] = placed.bb.split(",").map(Number);
  const spotOf = (pair: string): Spot => {
    const [x, y] = pair.replace("e,", "").split(",").map(Number);
    return [x - left + MARGIN, top - y + MARGIN];
  };
  const arrows = (placed.edges ?? []).flatMap(({ id, pos, lp }): Arrow[] => {
    // Between boxes that lie on top of each other there is no room for an arrow.
    if (!pos) return [];
    const [tip, ...curve] = pos.split(" ").map(spotOf);
    const text = labels[Number(id)];
    const label = text && lp ? { text, centre: spotOf(lp) } : undefined;
    return [
      {
        curve,
        head: headOf(curve[curve.length - 1], tip),
        bold: edges[Number(id)].bold ?? false,
        label,
      },
    ];
  });
  const boxes = contents.map((content, place) => ({
    ...content,
    centre: spotOf(placed.objects[place].pos),
  }));
  return { width: right - left + 2 * MARGIN, height: top - bottom + 2 * MARGIN, boxes, arrows };
}

function contentOf({ id, label = id, notes = [], tone }: DrawingNode, fontSize: number): Content {
  const room = LONGEST_LINE * fontSize;
  const texts = [
    ...wrapped(label, room, fontSize).map((text) => ({ text, size: fontSize, bold: true })),
    ...notes.map((note) => ({
      text: fitted(note, room, SMALL * fontSize),
      size: SMALL * fontSize,
      bold: false,
    })),
  ];
  const tall = texts.reduce((sum, { size }) => sum + LINE_HEIGHT * size, 0);
  let top = -tall / 2;
  const lines = texts.map((line) => {
    top += LINE_HEIGHT * line.size;
    return { ...line, offset: top - (LINE_HEIGHT * line.size) / 2 };
  });
  const wide = Math.max(
    ...lines.map(({ text, size, bold }) => widthOf(text, size) * (bold ? 1.12 : 1)),
  );
  return {
    width: Math.max(wide, 3 * fontSize) + 1.4 * fontSize,
    height: tall + fontSize,
    lines,
    tone,
  };
}

/** The given positions, spread just far enough that every two boxes have room for an arrow between them. */
function pinsOf(
  nodes: readonly DrawingNode[],
  contents: readonly Content[],
  fontSize: number,
): Spot[] | undefined {
  const spots = nodes.flatMap(({ position }) =>
    position && Number.isFinite(position[0] + position[1]) ? [position] : [],
  );
  if (spots.length < nodes.length) return undefined;
  let scale = 0;
  spots.forEach(([x, y], a) => {
    spots.slice(0, a).forEach(([otherX, otherY], b) => {
      const across =
        ((contents[a].width + contents[b].width) / 2 + 4 * fontSize) / Math.abs(x - otherX);
      const down =
        ((contents[a].height + contents[b].height) / 2 + 4 * fontSize) / Math.abs(y - otherY);
      scale = Math.max(scale, Math.min(across, down));
    });
  });
  // Nodes in one place cannot be pulled apart, so Graphviz must choose.
  const [[x0, y0]] = spots;
  const pins = spots.map(([x, y]): Spot => [(x - x0) * scale, (y - y0) * scale]);
  return pins.flat().every((each) => Math.abs(each) < 30_000) ? pins : undefined;
}

function headOf([x, y]: Spot, tip: Spot): Spot[] {
  const [dx, dy] = [0.42 * (tip[0] - x), 0.42 * (tip[1] - y)];
  return [tip, [x - dy, y + dx], [x + dy, y - dx]];
}
