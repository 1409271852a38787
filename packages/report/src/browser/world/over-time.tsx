import { dot, line, pointer, pointerX, rect, tip } from "@observablehq/plot";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { amount, decimal } from "../../analysis/format.js";
import { sum } from "../../analysis/profit.js";
import type { SeatRecord } from "../../record/record.js";
import { Section } from "../../ui/layout.js";
import { Switch } from "../kit/controls.js";
import { Figure } from "../kit/figure.js";
import type { LegendEntry } from "../kit/legend.js";
import { clipped, GAIN, INK, type Look, lookAt, MUTED } from "../kit/look.js";
import type { View } from "./data.js";
import { Timeline } from "./timeline.js";

type Point = [day: number, value: number, label: string];

const pointsOf = (daily: readonly number[], label: string): Point[] =>
  daily.map((value, day) => [day, value, label]);
const title = ([day, value, label]: Point): string => `${label}\nDay ${day}: ${amount(value)}`;
const AT = { x: (point: Point) => point[0], y: (point: Point) => point[1] };

function trace(
  points: Point[],
  { colour, dash }: Look,
  strokeWidth: number,
): ReturnType<typeof line> {
  return line(points, { stroke: colour, strokeDasharray: dash, strokeWidth });
}

export function OverTime(view: View): VNode {
  return (
    <Section
      id="time"
      title="Over time"
      note="The dashed upright is the chosen day. Click a chart to move it."
    >
      <Balances {...view} />
      <div class="pair">
        {view.record.products.length > 0 && <Prices {...view} />}
        <Stock {...view} />
      </div>
    </Section>
  );
}

function Balances(view: View): VNode {
  const { record, seat: chosen } = view;
  const [measure, setMeasure] = useState<"Change" | "Total">("Change");
  const agents = [...new Set(record.seats.map(({ agent }) => agent))];
  const lookOf = (agent: string): Look => lookAt(agents.indexOf(agent));
  const points = ({ id, agent, balance, openingBalance }: SeatRecord): Point[] =>
    pointsOf(
      measure === "Total" ? balance : balance.map((money) => money - openingBalance),
      `${id} ${agent}`,
    );
  const others = record.seats.filter((seat) => seat !== chosen);
  const marks = [
    ...others.map((seat) => trace(points(seat), lookOf(seat.agent), 1.4)),
    trace(points(chosen), { colour: INK }, 3),
    tip(record.seats.flatMap(points), pointer({ ...AT, title })),
  ];
  const legend: LegendEntry[] = [
    { label: `${chosen.id} ${clipped(chosen.agent, 32)}`, mark: "thick-line", colour: INK },
    ...[...new Set(others.map(({ agent }) => agent))].map(
      (agent): LegendEntry => ({ label: clipped(agent, 38), mark: "line", ...lookOf(agent) }),
    ),
  ];
  const controls = (
    <Switch label="Balances" choices={["Change", "Total"]} chosen={measure} onChoose={setMeasure} />
  );
  return (
    <Figure title="Balances" legend={legend} controls={controls}>
      {(width) => (
        <Timeline {...{ view, width, marks }} height={290} label="Each factory's balance by day" />
      )}
    </Figure>
  );
}

function Prices(view: View): VNode {
  const products = view.record.products.map(({ tradingPrice, meanPrice, quantity }, product) => ({
    label: `Product ${product}`,
    look: lookAt(product),
    trading: pointsOf(tradingPrice, `Product ${product}, trading price`),
    paid: pointsOf(meanPrice, `Product ${product}, mean price`).filter(
      ([day]) => quantity[day] > 0,
    ),
  }));
  const marks = [
    ...products.flatMap(({ look, trading, paid }) => [
      dot(paid, { r: 1.6, fill: look.colour, fillOpacity: 0.45 }),
      trace(trading, look, 2),
    ]),
    tip(
      products.flatMap(({ trading, paid }) => [...trading, ...paid]),
      pointer({ ...AT, title }),
    ),
  ];
  const legend: LegendEntry[] = [
    ...products.map(({ label, look }): LegendEntry => ({ label, mark: "line", ...look })),
    { label: "Day's mean", mark: "dot", colour: MUTED },
  ];
  return (
    <Figure title="Trading prices" legend={legend}>
      {(width) => (
        <Timeline {...{ view, width, marks }} height={230} label="Each product's price by day" />
      )}
    </Figure>
  );
}

function Stock(view: View): VNode {
  const { record, seat } = view;
  // Where goods perish the evening's stock is always 0, and what was left is the thing to see.
  const left = ({ stock, released }: SeatRecord): number[] =>
    stock.map((units, day) => units + (released.disposal?.[day] ?? 0));
  const own = pointsOf(left(seat), seat.id);
  const peers = record.seats
    .filter((other) => other !== seat && other.level === seat.level)
    .map(left);
  const label = `Others in level ${seat.level}, mean`;
  const means =
    peers[0]?.map((_, day) => sum(peers.map((daily) => daily[day])) / peers.length) ?? [];
  const marks = [
    rect(own, { x1: ([day]) => day - 0.4, x2: ([day]) => day + 0.4, y1: 0, y2: AT.y, fill: GAIN }),
    trace(pointsOf(means, label), { colour: MUTED }, 1.2),
    tip(
      own,
      pointerX({
        ...AT,
        title: (point: Point) =>
          means.length > 0
            ? `${title(point)}\nOthers: ${decimal(means[point[0]], 1)}`
            : title(point),
      }),
    ),
  ];
  const legend: LegendEntry[] = [{ label: seat.id, mark: "block", colour: GAIN }];
  if (means.length > 0) legend.push({ label, mark: "line", colour: MUTED });
  const perishes = record.seats.some(({ released }) => released.disposal);
  const isFlat = own.every(([, units]) => units === 0) && means.every((units) => units === 0);
  return (
    <Figure
      title={perishes ? "Stock each evening, before any perishes" : "Stock each evening"}
      legend={legend}
    >
      {(width) => (
        <Timeline {...{ view, width, marks, isFlat }} height={230} label="Units in stock by day" />
      )}
    </Figure>
  );
}
