import type { ComparisonResult, JudgedGap, Verdict } from "@haggle/tournament";
import type { VNode } from "preact";
import { decimal, signed } from "../../analysis/format.js";
import { type Fact, Facts, Section } from "../../ui/layout.js";
import { Table } from "../../ui/table.js";
import { Toolbar } from "../kit/controls.js";
import { GAIN, LOSS, MUTED } from "../kit/look.js";
import { Faults, faultFact, Heading, Replay, SCORE_COLUMNS, tightnessOf } from "./common.js";
import type { ResultsData } from "./data.js";
import { DISTRIBUTION_NOTE, Distributions } from "./distributions.js";
import { describeInterval, type Interval, Intervals } from "./intervals.js";

const SECTIONS = { gap: "Difference", scores: "Scores", worst: "Worst pairs", faults: "Faults" };
const COLOURS: Readonly<Record<Verdict, string>> = { better: GAIN, worse: LOSS, unclear: MUTED };

function intervalOf(label: string, { difference, low, high, verdict }: JudgedGap): Interval {
  return { label, value: difference, low, high, colour: COLOURS[verdict] };
}

export function Comparison({ result, replays }: ResultsData<ComparisonResult>): VNode {
  const { agents, verdict, byLevel, byTightness, worstPairs, opponents } = result;
  const [first, second] = agents.map(({ agent }) => agent);
  const title =
    verdict === "unclear"
      ? `No difference shows between ${first} and ${second}`
      : `${first} is ${verdict} than ${second}`;
  const groups = [
    { rows: [{ ...intervalOf("All worlds", result), isStrong: true }] },
    { heading: "By level", rows: byLevel.map((gap) => intervalOf(`Level ${gap.level}`, gap)) },
    {
      heading: "By market tightness: supply over demand",
      rows: byTightness.map((gap) => intervalOf(tightnessOf(gap), gap)),
    },
  ].filter(({ rows }) => rows.length > 0);
  const sample = {
    ...result,
    label: "Differences",
    colourAt: (gap: number) => (gap < 0 ? LOSS : GAIN),
  };
  return (
    <main>
      <Heading result={result} title={title} />
      <Toolbar sections={SECTIONS} />
      <Facts facts={factsOf(result)} />
      <div class="pair">
        <Section
          id="gap"
          title="The difference"
          note={`To the right of 0, ${first} is ahead. An interval that crosses 0 decides nothing.`}
        >
          <Intervals title="Differences with 95% intervals" groups={groups} isGap rowHeight={28} />
        </Section>
        <Section id="spread" title="Pair by pair" note={DISTRIBUTION_NOTE}>
          <Distributions
            title="Differences in single seats"
            samples={[sample]}
            isGap
            rowHeight={210}
          />
        </Section>
      </div>
      <Section
        id="scores"
        title="Scores"
        note={`Both held the same seats of the same worlds, against ${opponents.join(", ") || "the league's fillers"}.`}
      >
        <Table title="Each agent's score" rows={agents} columns={SCORE_COLUMNS} />
      </Section>
      <Section
        id="worst"
        title="Worst pairs"
        note={`Where ${first} did worst against ${second}. The upper command shows its play, and the lower its rival's.`}
      >
        <ul class="stack">
          {worstPairs.map(({ world, seat, difference }) => (
            <li key={world} class="replay">
              <p>
                <strong>{signed(difference, 4)}</strong>{" "}
                <span class="note">
                  worlds {world} and {world + 1}
                </span>
              </p>
              <div class="stack close">
                <Replay {...{ replays, seat, world }} />
                <Replay {...{ replays, seat }} world={world + 1} />
              </div>
            </li>
          ))}
        </ul>
      </Section>
      <Faults result={result} replays={replays} agents={agents} />
    </main>
  );
}

function factsOf(result: ComparisonResult): Fact[] {
  const { difference, p, pairs, agents } = result;
  return [
    { label: "Difference", value: signed(difference, 4), note: describeInterval(result, signed) },
    {
      label: "p-value",
      value: Number.isFinite(p) && p < 0.001 ? "< 0.001" : decimal(p, 3),
      note: "If both are equally good",
    },
    { label: "Pairs of worlds", value: decimal(pairs, 0), note: "Alike but for the agent" },
    { ...faultFact(agents[0], agents), label: "The first's faults" },
  ];
}
