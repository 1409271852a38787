import type { Standing, TournamentResult } from "@haggle/tournament";
import type { VNode } from "preact";
import { signed } from "../../analysis/format.js";
import { Section } from "../../ui/layout.js";
import { Table } from "../../ui/table.js";
import { clipped } from "../kit/look.js";
import { MATRIX_SIZE } from "./data.js";
import { describeInterval } from "./intervals.js";

/** Beyond this many, columns are headed by rank alone. */
const NAMED_COLUMNS = 8;

export function HeadToHead({
  result,
  chosen,
}: {
  result: TournamentResult;
  chosen: string;
}): VNode {
  const top = result.ranking.slice(0, MATRIX_SIZE);
  const gaps = new Map(
    result.matchups.flatMap(({ agent, rival, difference, low, high, apart }) => [
      [`${agent}\n${rival}`, { difference, low, high, apart }],
      [`${rival}\n${agent}`, { difference: -difference, low: -high, high: -low, apart }],
    ]),
  );
  const hasScore = (name: string): boolean =>
    top.some(({ agent, runs }) => agent === name && runs > 0);
  const widest = Math.max(...result.matchups.map(({ difference }) => Math.abs(difference)));
  const cell = ({ agent }: Standing, rival: string): VNode | null => {
    const gap = gaps.get(`${agent}\n${rival}`);
    if (!gap) return null;
    if (!hasScore(agent) || !hasScore(rival)) return <span class="gap">n/a</span>;
    const { difference, apart } = gap;
    const strength = `${12 + (28 * Math.abs(difference)) / widest}%`;
    return (
      <span
        class={apart ? `gap ${difference > 0 ? "above" : "below"}` : "gap"}
        style={apart ? { "--strength": strength } : undefined}
        title={`${agent} less ${rival}: ${describeInterval(gap, signed)}`}
      >
        {apart && (difference > 0 ? "▲ " : "▼ ")}
        {signed(difference, 3)}
      </span>
    );
  };
  const part = top.length < result.ranking.length ? ` Only the first ${top.length} are shown.` : "";
  const note = `The row's score less the column's. ▲ and ▼ mark the gaps that hold at 5%, allowing for the number of pairs.${part}`;
  return (
    <Section id="matrix" title="Head to head" note={note}>
      <Table
        title="Differences between every two agents"
        rows={top}
        rowClass={({ agent }) => (agent === chosen ? "strong" : undefined)}
        columns={[
          {
            title: "Agent",
            cell: ({ agent }, place) => (
              <span class="name">
                {place + 1}. {agent}
              </span>
            ),
          },
          ...top.map(({ agent }, place) => ({
            title:
              top.length > NAMED_COLUMNS ? `${place + 1}` : `${place + 1}. ${clipped(agent, 18)}`,
            cell: (row: Standing) => cell(row, agent),
          })),
        ]}
      />
    </Section>
  );
}
