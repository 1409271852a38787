import type { VNode } from "preact";
import { counted, decimal } from "../../analysis/format.js";
import type { SeatRecord } from "../../record/record.js";
import { Scroller, Section } from "../../ui/layout.js";
import { Figure } from "../kit/figure.js";
import { CARD, clipped, FAINT, GAIN, INK, MUTED } from "../kit/look.js";
import { type Box, DEMAND, layOutChain, type Ribbon, SUPPLY } from "./chain-layout.js";
import type { View } from "./data.js";

export function SupplyChain(view: View): VNode {
  const note =
    "Goods flow from left to right. The figures are the chosen agent's. Pick another to see its trade.";
  return (
    <Section id="chain" title="Supply chain" note={note}>
      <Figure title="Units delivered over the whole game">
        {(width) => (
          <Scroller title="Supply chain diagram">
            <Diagram view={view} room={width} />
          </Scroller>
        )}
      </Figure>
    </Section>
  );
}

function Diagram({ view, room }: { readonly view: View; readonly room: number }): VNode {
  const { width, height, headings, boxes, ribbons } = layOutChain(view.record, room);
  const { id } = view.seat;
  const own = ribbons.filter(({ seller, buyer }) => seller === id || buyer === id);
  return (
    <svg
      class="chain"
      width={width}
      height={height}
      aria-label="Factories, and the trade between them"
    >
      {headings.map(({ text, x }) => (
        <text key={text} x={x} y="14" text-anchor="middle" fill={MUTED} font-weight="600">
          {text}
        </text>
      ))}
      {ribbons
        .filter((ribbon) => !own.includes(ribbon))
        .map((ribbon) => drawRibbon(ribbon, FAINT, 0.3))}
      {own.map((ribbon) => drawRibbon(ribbon, GAIN, 0.5))}
      {boxes.map((box) => (box.seat ? drawSeat(box, box.seat, view) : drawEnd(box)))}
      {own.map((ribbon) => drawVolume(ribbon, id))}
    </svg>
  );
}

function drawRibbon(ribbon: Ribbon, colour: string, opacity: number): VNode {
  const { seller, buyer, quantity, paid, from, to, thickness } = ribbon;
  const middle = (from[0] + to[0]) / 2;
  return (
    <path
      d={`M${from}C${middle},${from[1]} ${middle},${to[1]} ${to}`}
      fill="none"
      stroke={colour}
      stroke-opacity={opacity}
      stroke-width={thickness}
    >
      <title>{`${seller} to ${buyer}: ${counted(quantity, "unit")} at ${decimal(paid / quantity, 2)} on average`}</title>
    </path>
  );
}

/** At the partner's end, where the ribbons have spread out. */
function drawVolume({ seller, buyer, quantity, from, to }: Ribbon, id: string): VNode {
  const isOutside = seller === SUPPLY || buyer === DEMAND;
  const [x, y] = isOutside ? [(from[0] + to[0]) / 2, to[1]] : seller === id ? to : from;
  const anchor = isOutside ? "middle" : seller === id ? "end" : "start";
  const place = { x: x + { start: 5, middle: 0, end: -5 }[anchor], y: y + 4 };
  const halo = {
    stroke: CARD,
    "stroke-width": 4,
    "stroke-linejoin": "round",
    "paint-order": "stroke",
  } as const;
  return (
    <text {...place} {...halo} fill={INK} text-anchor={anchor} font-weight="700">
      {decimal(quantity, 0)}
    </text>
  );
}

function drawEnd({ id, x, y, width, height }: Box): VNode {
  return (
    <g transform={`translate(${x},${y})`}>
      <rect width={width} height={height} rx="5" fill="var(--sunken)" stroke="var(--line)" />
      <text transform={`translate(15,${height / 2}) rotate(-90)`} text-anchor="middle" fill={MUTED}>
        {id}
      </text>
    </g>
  );
}

function drawSeat({ x, y, width, height }: Box, seat: SeatRecord, view: View): VNode {
  const isChosen = seat === view.seat;
  const score = seat.bankruptOn === null ? decimal(seat.score, 3) : "bankrupt";
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    view.chooseSeat(seat.id);
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: SVG has no button
    <g
      key={seat.id}
      role="button"
      tabindex={0}
      aria-pressed={isChosen}
      transform={`translate(${x},${y})`}
      onClick={() => view.chooseSeat(seat.id)}
      onKeyDown={onKeyDown}
    >
      <title>{`${seat.id} ${seat.agent}, ${score}`}</title>
      <rect
        width={width}
        height={height}
        rx="7"
        fill={isChosen ? "var(--chosen)" : CARD}
        stroke={isChosen ? GAIN : FAINT}
        stroke-width={isChosen ? 2 : 1}
      />
      <text x="8" y="18" fill={INK} font-weight="700">
        {seat.id}
      </text>
      {width > 105 && (
        <text x={width - 8} y="18" text-anchor="end" fill={MUTED}>
          {score}
        </text>
      )}
      <text x="8" y="35" fill={INK}>
        {clipped(seat.agent, Math.floor((width - 12) / 6.8))}
      </text>
    </g>
  );
}
