import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Legend, type LegendEntry } from "./legend.js";
import { saveSvg } from "./save-svg.js";

interface FigureProps {
  readonly title: string;
  readonly legend?: readonly LegendEntry[];
  readonly controls?: ComponentChildren;
  /** Draws at the width that there is, so that text keeps its size on any screen. */
  readonly children: (width: number) => VNode;
}

export function Figure({ title, legend = [], controls, children }: FigureProps): VNode {
  const figure = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const element = figure.current as HTMLElement;
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    setWidth(element.clientWidth);
    return () => observer.disconnect();
  }, []);

  return (
    <figure ref={figure}>
      <figcaption>
        <h3>{title}</h3>
        {controls}
        <button
          type="button"
          class="quiet"
          aria-label={`Save as SVG: ${title}`}
          onClick={() => saveSvg(figure.current as HTMLElement, title)}
        >
          SVG ↓
        </button>
      </figcaption>
      <Legend entries={legend} />
      <div class="canvas">{width > 0 && children(width)}</div>
    </figure>
  );
}
