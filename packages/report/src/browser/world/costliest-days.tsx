import { type Markish, pointerX, rect, ruleY, tip } from "@observablehq/plot";
import type { VNode } from "preact";
import { dayOf, describeDay } from "../../analysis/day.js";
import { decimal, signed } from "../../analysis/format.js";
import { costliestDays, type Loss, lossesOf, profitOf } from "../../analysis/profit.js";
import { Section } from "../../ui/layout.js";
import { goTo } from "../kit/controls.js";
import { Figure } from "../kit/figure.js";
import { type LegendEntry, PALE } from "../kit/legend.js";
import { FAINT, GAIN, LOSS } from "../kit/look.js";
import type { View } from "./data.js";
import { Timeline } from "./timeline.js";

export function CostliestDays(view: View): VNode {
  const { record, seat } = view;
  const days = costliestDays(seat);
  const isLossy = days.some(({ total }) => total > 0);
  const note = isLossy
    ? "Penalties and fees, plus the cost of goods thrown away. Pick a day to see why."
    : `It paid no penalty and threw nothing away${days.length > 0 ? ". Its balance fell most on these days" : ", and its balance never fell"}.`;
  const open = (day: number): void => {
    view.chooseDay(day);
    goTo("day");
  };
  return (
    <Section id="costliest" title="The days that cost most" note={note}>
      <ol class="days">
        {days.map(({ day, total }) => (
          <li key={day}>
            <button type="button" aria-current={day === view.day} onClick={() => open(day)}>
              <strong>Day {day}</strong>
              <span>{describeDay(dayOf(record, seat, day))}</span>
              <strong class="loss">{signed(isLossy ? -total : profitOf(seat, day), 2)}</strong>
            </button>
          </li>
        ))}
      </ol>
      {isLossy ? <LossesByDay {...view} /> : <ProfitByDay {...view} />}
    </Section>
  );
}

const ONE_DAY = {
  x1: ({ day }: { day: number }) => day - 0.4,
  x2: ({ day }: { day: number }) => day + 0.4,
};

function LossesByDay(view: View): VNode {
  const losses = lossesOf(view.seat);
  const legend: LegendEntry[] = [{ label: "Penalties", mark: "block", colour: LOSS }];
  if (losses.some(({ waste }) => waste > 0))
    legend.push({ label: "Goods thrown away", mark: "pale-block", colour: LOSS });
  const bar = { ...ONE_DAY, fill: LOSS };
  const title = ({ day, penalties, waste }: Loss): string =>
    `Day ${day}\nPenalties ${decimal(penalties, 2)}\nThrown away ${decimal(waste, 2)}`;
  const marks = [
    rect(losses, { ...bar, y1: 0, y2: "penalties" }),
    rect(losses, { ...bar, y1: "penalties", y2: "total", fillOpacity: PALE }),
    ruleY([0], { stroke: FAINT }),
    tip(losses, pointerX({ x: "day", y: "total", title })),
  ];
  return (
    <Figure title="Losses by day" legend={legend}>
      {(width) => <Timeline {...{ view, width, marks }} height={150} label="Losses by day" />}
    </Figure>
  );
}

function ProfitByDay(view: View): VNode {
  const days = view.seat.balance.map((_, day) => ({ day, profit: profitOf(view.seat, day) }));
  const bars = (fill: string, sign: number): Markish =>
    rect(
      days.filter(({ profit }) => sign * profit > 0),
      { ...ONE_DAY, y1: 0, y2: "profit", fill },
    );
  const title = ({ day, profit }: (typeof days)[number]): string =>
    `Day ${day}: ${signed(profit, 2)}`;
  const marks = [
    bars(GAIN, 1),
    bars(LOSS, -1),
    ruleY([0], { stroke: FAINT }),
    tip(days, pointerX({ x: "day", y: "profit", title })),
  ];
  const isFlat = days.every(({ profit }) => profit === 0);
  return (
    <Figure title="Profit by day">
      {(width) => (
        <Timeline {...{ view, width, marks, isFlat }} height={170} label="Profit by day" />
      )}
    </Figure>
  );
}
