import { type PlotOptions, plot } from "@observablehq/plot";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface ChartProps {
  /** What it shows, for those who cannot see it. */
  readonly label: string;
  readonly options: PlotOptions;
  /** Called with the x of a click. */
  readonly onPick?: (x: number) => void;
}

export function Chart({ label, options, onPick }: ChartProps): VNode {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const svg = plot({ className: "chart", ...options });
    svg.setAttribute("aria-hidden", "true");
    svg.querySelector("style")?.remove();
    svg.addEventListener("click", (event) => {
      const across = (event as MouseEvent).clientX - svg.getBoundingClientRect().left;
      onPick?.(svg.scale("x")?.invert?.(across));
    });
    holder.current?.replaceChildren(svg);
  });
  return <div ref={holder} role="img" aria-label={label} class={onPick && "pickable"} />;
}
