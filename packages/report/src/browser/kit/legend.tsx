import type { VNode } from "preact";
import type { Look } from "./look.js";

export interface LegendEntry extends Look {
  readonly label: string;
  readonly mark: "line" | "thick-line" | "dot" | "block" | "pale-block";
}

export const PALE = 0.4;

export function Legend({ entries }: { readonly entries: readonly LegendEntry[] }): VNode | null {
  if (entries.length === 0) return null;
  return (
    <ul class="legend">
      {entries.map((entry) => (
        <li key={entry.label}>
          <svg width="22" height="12" aria-hidden="true">
            {swatch(entry)}
          </svg>
          <span>{entry.label}</span>
        </li>
      ))}
    </ul>
  );
}

function swatch({ mark, colour, dash }: LegendEntry): VNode {
  if (mark === "dot") return <circle cx="15" cy="6" r="3" fill={colour} />;
  if (mark === "block" || mark === "pale-block") {
    const opacity = mark === "block" ? 1 : PALE;
    return <rect x="10" width="12" height="12" rx="2" fill={colour} fill-opacity={opacity} />;
  }
  const width = mark === "line" ? 1.75 : 3.5;
  return <path d="M0,6H22" stroke={colour} stroke-width={width} stroke-dasharray={dash} />;
}
