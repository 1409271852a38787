import type { AgentResult, Breakdown } from "@haggle/tournament";
import type { VNode } from "preact";
import { counted, decimal, gameTitle } from "../../analysis/format.js";
import { sum } from "../../analysis/profit.js";
import { type Fact, Masthead, Section } from "../../ui/layout.js";
import type { Column } from "../../ui/table.js";
import { Command } from "../kit/controls.js";
import { FaultNote } from "../kit/fault.js";
import type { ResultsData } from "./data.js";
import { describeInterval } from "./intervals.js";

type Result = ResultsData["result"];

export function Heading({ result, title }: { result: Result; title: string }): VNode {
  const { kind, game, track, rules, statistic, seed, worlds, plannedWorlds } = result;
  const setting = [
    ...(track === "standard" ? [] : [`${track} track`]),
    `${rules} rules`,
    statistic.replace("-", " "),
    `seed ${seed}`,
  ];
  return (
    <Masthead kind={`${gameTitle(game)} ${kind}`} title={title}>
      <p class="note">{setting.join(" · ")}</p>
      {worlds < plannedWorlds && (
        <p class="loss">
          Unfinished: {decimal(worlds, 0)} of {counted(plannedWorlds, "world")} have been played.
        </p>
      )}
    </Masthead>
  );
}

export const SCORE_COLUMNS: readonly Column<AgentResult>[] = [
  { title: "Agent", cell: ({ agent }) => <span class="name">{agent}</span> },
  { title: "Score", cell: ({ score }) => decimal(score, 4), align: "right" },
  { title: "95% interval", cell: (result) => describeInterval(result), align: "right" },
  { title: "Runs", cell: ({ runs }) => decimal(runs, 0), align: "right" },
  { title: "Faults", cell: ({ faults }) => decimal(faults, 0), align: "right" },
];

export function faultFact(own: AgentResult, all: readonly AgentResult[]): Fact {
  const byOthers = sum(all.map(({ faults }) => faults)) - own.faults;
  const others = all.length > 2 ? "the others" : "the other";
  return {
    label: "Its faults",
    value: decimal(own.faults, 0),
    note: `${byOthers > 0 ? decimal(byOthers, 0) : "None"} by ${others}`,
  };
}

export const TIGHTNESS_NOTE =
  "The worlds in thirds, by outside supply over outside demand. Below 1, goods are scarce.";

export function tightnessOf({ from, to }: Breakdown<unknown>["byTightness"][number]): string {
  return `${decimal(from, 2)} to ${decimal(to, 2)}`;
}

interface ReplayProps extends Pick<ResultsData, "replays"> {
  readonly world: number;
  readonly seat: string;
}

/** The command that opens a world's own report at a seat. */
export function Replay({ replays, world, seat }: ReplayProps): VNode | null {
  const command = replays[world];
  return command ? (
    <Command text={`${command} --explain ${seat} --report world-${world}.html`} />
  ) : null;
}

interface FaultsProps extends Pick<ResultsData, "result" | "replays"> {
  readonly agents: readonly AgentResult[];
}

export function Faults({ result: { faultExamples }, replays, agents }: FaultsProps): VNode {
  const note = faultExamples.length > 0 ? "The first of each sort." : "There were none.";
  return (
    <Section id="faults" title="Faults" note={note}>
      {[...new Set(faultExamples.map(({ agent }) => agent))].map((name) => {
        const own = agents.find(({ agent }) => agent === name);
        const idle = own?.idle ? `, idle in ${own.idle} of ${counted(own.runs, "world")}` : "";
        return (
          <div key={name} class="stack">
            <h3>
              {name} <span class="note">{own && counted(own.faults, "fault") + idle}</span>
            </h3>
            <ul class="stack">
              {faultExamples
                .filter(({ agent }) => agent === name)
                .map((fault) => (
                  <FaultNote
                    key={fault.message}
                    fault={fault}
                    where={`world ${fault.world}, day ${fault.day}, seat ${fault.seat}`}
                  >
                    <Replay replays={replays} world={fault.world} seat={fault.seat} />
                  </FaultNote>
                ))}
            </ul>
          </div>
        );
      })}
    </Section>
  );
}
