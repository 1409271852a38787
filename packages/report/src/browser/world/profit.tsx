import { barX, ruleX, text } from "@observablehq/plot";
import type { VNode } from "preact";
import { decimal, signed, titled } from "../../analysis/format.js";
import { profitOf, rankOf, splitOf, sum, TRADING_TERMS } from "../../analysis/profit.js";
import type { SeatRecord } from "../../record/record.js";
import { Section } from "../../ui/layout.js";
import { type Column, Table } from "../../ui/table.js";
import { Chart } from "../kit/chart.js";
import { Figure } from "../kit/figure.js";
import { FAINT, GAIN, INK, LOSS } from "../kit/look.js";
import type { View } from "./data.js";

/** One bar of a waterfall. */
interface Step {
  readonly term: string;
  readonly from: number;
  readonly to: number;
  readonly fill: string;
}

export function ProfitSplit({ record, seat }: View): VNode {
  let total = 0;
  const steps = Object.entries(splitOf(seat)).map(([term, money]): Step => {
    total += money;
    const fill = money > 0 ? GAIN : TRADING_TERMS.includes(term) ? FAINT : LOSS;
    return { term: titled(term), from: total - money, to: total, fill };
  });
  steps.push({ term: "Profit", from: 0, to: total, fill: INK });
  const figure = ({ from, to }: Step): string => signed(to - from, 0);
  const optionsAt = (width: number): Parameters<typeof Chart>[0]["options"] => ({
    width,
    height: steps.length * 32,
    margin: 0,
    marginLeft: 12 + 7 * Math.max(...steps.map(({ term }) => term.length)),
    marginRight: 76,
    x: { axis: null },
    y: { domain: steps.map(({ term }) => term), label: null, tickSize: 0, padding: 0.3 },
    color: { type: "identity" },
    marks: [
      ruleX([0], { stroke: FAINT }),
      barX(steps, { y: "term", x1: "from", x2: "to", fill: "fill", rx: 2 }),
      text(steps, {
        y: "term",
        text: figure,
        frameAnchor: "right",
        dx: 74,
        fontSize: 13,
        fill: INK,
      }),
    ],
  });
  const label = steps.map((step) => `${step.term} ${figure(step)}`).join(", ");
  const peers = record.seats.filter((other) => other !== seat && other.level === seat.level);
  return (
    <Section
      id="split"
      title="Where the money went"
      note="The terms add up to the change in its balance."
    >
      <Figure title="Profit split">
        {(width) => <Chart label={label} options={optionsAt(width)} />}
      </Figure>
      {peers.length > 0 && <AgainstPeers seat={seat} peers={peers} />}
    </Section>
  );
}

function AgainstPeers({ seat, peers }: { seat: SeatRecord; peers: SeatRecord[] }): VNode {
  const termsOf = (each: SeatRecord, isTrading: boolean): number =>
    sum(
      Object.entries(splitOf(each)).map(([term, money]) =>
        TRADING_TERMS.includes(term) === isTrading ? money : 0,
      ),
    );
  const measures: [string, (each: SeatRecord) => number][] = [
    ["Units sold", (each) => sum(each.released.contract ?? [])],
    ["Margin on trade", (each) => termsOf(each, true)],
    ["Penalties and other", (each) => termsOf(each, false)],
  ];
  return (
    <Table
      title="Against the others of its level"
      rows={measures}
      columns={[
        { title: `Level ${seat.level}`, cell: ([name]) => name },
        { title: "This seat", cell: ([, of]) => decimal(of(seat), 0), align: "right" },
        {
          title: peers.length > 1 ? "Others' mean" : "The other",
          cell: ([, of]) => decimal(sum(peers.map(of)) / peers.length, 0),
          align: "right",
        },
      ]}
    />
  );
}

export function Factories({ record, seat: chosen, chooseSeat }: View): VNode {
  const figure = (title: string, cell: Column<SeatRecord>["cell"]): Column<SeatRecord> => ({
    title,
    cell,
    align: "right",
  });
  const columns: Column<SeatRecord>[] = [
    {
      title: "Seat",
      cell: ({ id }) => (
        <button
          type="button"
          class="link"
          aria-current={id === chosen.id}
          onClick={() => chooseSeat(id)}
        >
          {id}
        </button>
      ),
    },
    {
      title: "Agent",
      cell: ({ agent, bankruptOn }) => (
        <span class="name">
          {agent}{" "}
          {bankruptOn !== null && <span class="tag loss">bankrupt on day {bankruptOn}</span>}
        </span>
      ),
    },
    figure("Rank", (seat) => rankOf(seat, record)),
    figure("Score", ({ score }) => decimal(score, 4)),
    ...record.terms.map((term) =>
      figure(titled(term), (seat) => decimal(sum(seat.money[term]), 2)),
    ),
    figure("Profit", (seat) => (
      <strong class={profitOf(seat) < 0 ? "loss" : undefined}>{signed(profitOf(seat), 2)}</strong>
    )),
  ];
  return (
    <Section id="factories" title="Every factory's profit">
      <Table
        title="Profit by factory and term"
        rows={record.seats}
        columns={columns}
        rowClass={(seat) => (seat === chosen ? "chosen" : undefined)}
      />
    </Section>
  );
}
