import type { VNode } from "preact";
import { dayOf, describeDay, type SeatDay, type Side } from "../../analysis/day.js";
import { amount, counted, decimal, signed, titled } from "../../analysis/format.js";
import { profitOf, splitOf } from "../../analysis/profit.js";
import { Scroller, Section } from "../../ui/layout.js";
import { Table } from "../../ui/table.js";
import { FaultNote } from "../kit/fault.js";
import type { View } from "./data.js";
import { Negotiations } from "./negotiations.js";

export function DayInDetail(view: View): VNode {
  const { record, seat, day } = view;
  const today = dayOf(record, seat, day);
  const { faults, log } = today;
  return (
    <Section id="day" title={`Day ${day} of ${seat.agent} in seat ${seat.id}`}>
      <DayPicker {...view} />
      <p class="lead" aria-live="polite">
        {describeDay(today)}
      </p>
      <div class="pair wide-right">
        <div class="stack">
          <Needs {...today} />
          <Money {...today} />
        </div>
        <div class="stack">
          {faults.length > 0 && <h3>Faults</h3>}
          {faults.length > 0 && (
            <ul class="stack">
              {faults.map((fault) => (
                <FaultNote key={fault.message} fault={fault} where={counted(fault.count, "time")} />
              ))}
            </ul>
          )}
          <Negotiations record={record} today={today} />
          <h3>Log</h3>
          {log ? (
            <Scroller title="Log lines">
              <pre class="log">{log.lines.join("\n")}</pre>
            </Scroller>
          ) : (
            <p class="note">
              Nothing today. What the agent passes to <code>this.log</code> is shown here.
            </p>
          )}
          {log !== undefined && log.omitted > 0 && (
            <p class="note">
              {counted(log.omitted, "more line")} did not fit. <code>--log</code> prints them all.
            </p>
          )}
        </div>
      </div>
    </Section>
  );
}

function DayPicker({ record, day, chooseDay }: View): VNode {
  const range = { min: 0, max: record.nDays - 1, value: day };
  const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    if (currentTarget.value !== "") chooseDay(currentTarget.valueAsNumber);
  };
  return (
    <div class="day-picker">
      <button type="button" aria-label="Previous day" onClick={() => chooseDay(day - 1)}>
        ←
      </button>
      <input type="number" aria-label="Day" {...range} onChange={onInput} />
      <button type="button" aria-label="Next day" onClick={() => chooseDay(day + 1)}>
        →
      </button>
      <input type="range" aria-label="Slide through the days" {...range} onInput={onInput} />
    </div>
  );
}

const SIDE_ROWS: readonly (readonly [string, keyof Side])[] = [
  ["Under contract already", "committed"],
  ["Needed", "needed"],
  ["Agreed for today", "agreed"],
  ["Delivered", "delivered"],
  ["Agreed for later", "agreedForLater"],
];

function Needs({ buying, selling, produced, seat, day }: SeatDay): VNode {
  const rows = SIDE_ROWS.filter(([, key]) =>
    key === "agreedForLater" ? buying[key] + selling[key] > 0 : buying[key] !== null,
  );
  return (
    <div>
      <Table
        title="Needs and trade"
        rows={rows}
        columns={[
          { title: "Units", cell: ([name]) => name },
          { title: "In", cell: ([, key]) => amount(buying[key] ?? 0), align: "right" },
          { title: "Out", cell: ([, key]) => amount(selling[key] ?? 0), align: "right" },
        ]}
      />
      <p class="note under">
        Made {amount(produced)}, and kept {amount(seat.stock[day])} in stock.
      </p>
    </div>
  );
}

function Money({ seat, day }: SeatDay): VNode {
  const rows = [
    ...Object.entries(splitOf(seat, day)).map(([term, money]) => [titled(term), signed(money, 2)]),
    ["Profit", signed(profitOf(seat, day), 2)],
    ["Balance", decimal(seat.balance[day], 2)],
  ];
  return (
    <Table
      title="The day's money"
      rows={rows}
      rowClass={([name]) => (name === "Profit" ? "total" : undefined)}
      columns={[
        { title: "Money", cell: ([name]) => name },
        { title: "Amount", cell: ([, money]) => money, align: "right" },
      ]}
    />
  );
}
