import { figureToSvg, printedWidth } from "../figure.js";
import { parseHTML } from "../libraries.js";
import { placed } from "../svg.js";
import { resolveTheme } from "../themes.js";
import type { Chart, Panel } from "./chart.js";
import { checkChart } from "./check.js";
import { drawPanel, drawSwatch, measurePanel } from "./panel.js";
import { stylesFor } from "./styles.js";

const MAX_COLUMNS = 3;
/** In ems: a panel smaller than this has no room for its data. */
const [MIN_WIDTH, MIN_HEIGHT] = [22, 12];

/** Draws a chart as a self-contained SVG document. Every label stays text. */
export function chartToSvg(chart: Chart): string {
  checkChart(chart);
  const theme = resolveTheme(chart.theme);
  const { panels } = chart;
  const printed = printedWidth(chart, theme);
  const fitting = printed
    ? Math.max(1, Math.floor(printed / (MIN_WIDTH * theme.fontSize)))
    : Infinity;
  const narrow = panels.filter(({ wide }) => !wide).length;
  const columns = Math.min(chart.columns ?? MAX_COLUMNS, narrow || 1, fitting);
  const width = printed ?? (columns > 1 ? 440 * columns : narrow ? 640 : 880);
  const usual = narrow === 0 ? 0.36 : columns > 1 ? 0.9 : 0.84;
  const height = Math.max(((chart.aspect ?? usual) * width) / columns, MIN_HEIGHT * theme.fontSize);

  const cells = arrange(panels, columns).map(({ panel, row, column }) => ({
    row,
    column,
    ...measurePanel(panel, { width: panel.wide ? width : width / columns, height }, theme),
  }));
  const easel = {
    document: parseHTML("<html></html>").document,
    theme,
    styles: stylesFor(chart, theme),
  };
  const plots = cells.map((cell) => {
    // Frames that stand above each other line up.
    const aligned = cells.filter(
      ({ column, panel }) => column === cell.column && !panel.horizontal === !cell.panel.horizontal,
    );
    const marginLeft = Math.max(...aligned.map((other) => other.marginLeft));
    const plot = drawPanel({ ...cell, marginLeft }, easel);
    return placed(plot, (cell.column * width) / columns, cell.row * height);
  });
  return figureToSvg(chart, theme, {
    width,
    height: (cells[cells.length - 1].row + 1) * height,
    content: plots.join("\n"),
    legend: [...easel.styles.legend]
      .filter(([label]) => label !== "")
      .map(([label, style]) => ({ label, swatch: drawSwatch(style, easel) })),
  });
}

function arrange(
  panels: readonly Panel[],
  columns: number,
): { panel: Panel; row: number; column: number }[] {
  let next = 0;
  return panels.map((panel) => {
    const cell = panel.wide ? columns * Math.ceil(next / columns) : next;
    next = cell + (panel.wide ? columns : 1);
    return { panel, row: Math.floor(cell / columns), column: cell % columns };
  });
}
