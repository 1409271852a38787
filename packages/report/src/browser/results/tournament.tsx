import type { Estimate, Standing, TournamentResult } from "@haggle/tournament";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { counted, decimal } from "../../analysis/format.js";
import { type Fact, Facts, Section } from "../../ui/layout.js";
import { Table } from "../../ui/table.js";
import { AgentPicker, Toolbar } from "../kit/controls.js";
import { FAINT, GAIN, MUTED } from "../kit/look.js";
import {
  Faults,
  faultFact,
  Heading,
  Replay,
  SCORE_COLUMNS,
  TIGHTNESS_NOTE,
  tightnessOf,
} from "./common.js";
import type { ResultsData } from "./data.js";
import { DISTRIBUTION_NOTE, Distributions } from "./distributions.js";
import { HeadToHead } from "./head-to-head.js";
import { describeInterval, type Interval, type IntervalGroup, Intervals } from "./intervals.js";

type Data = ResultsData<TournamentResult>;

const SECTIONS = {
  ranking: "Ranking",
  matrix: "Head to head",
  levels: "Levels and markets",
  worst: "Worst worlds",
  faults: "Faults",
};

export function Tournament({ result, agent: first, replays }: Data): VNode {
  const [chosen, choose] = useState(first);
  const { ranking, details } = result;
  const intervalOf = (agent: string, { score, low, high }: Estimate): Interval => {
    const isStrong = agent === chosen;
    return { label: agent, value: score, low, high, isStrong, colour: isStrong ? GAIN : MUTED };
  };
  const grouped = <Part extends Estimate>(
    partsOf: (agent: TournamentResult["details"][number]) => readonly Part[],
    headingOf: (part: Part) => string,
    orderOf: (part: Part) => number,
  ): IntervalGroup[] => {
    const all = details.flatMap((each) =>
      partsOf(each).map((part) => ({ agent: each.agent, part })),
    );
    all.sort((a, b) => orderOf(a.part) - orderOf(b.part));
    return [...new Set(all.map(({ part }) => headingOf(part)))].map((heading) => ({
      heading,
      rows: all
        .filter(({ part }) => headingOf(part) === heading)
        .map(({ agent, part }) => intervalOf(agent, part)),
    }));
  };
  const levels = grouped(
    ({ byLevel }) => byLevel,
    ({ level }) => `Level ${level}`,
    ({ level }) => level,
  );
  const markets = grouped(
    ({ byTightness }) => byTightness,
    (part) => `Supply over demand ${tightnessOf(part)}`,
    ({ from }) => from,
  );
  const samples = details.map((each) => {
    const isStrong = each.agent === chosen;
    return { ...each, label: each.agent, isStrong, colourAt: () => (isStrong ? GAIN : FAINT) };
  });

  return (
    <main>
      <Heading result={result} title={headline(ranking)} />
      <Toolbar sections={SECTIONS}>
        <AgentPicker
          agents={ranking.map(({ agent }) => [agent, agent])}
          chosen={chosen}
          onChoose={choose}
        />
      </Toolbar>
      <Facts facts={factsOf(result, chosen)} />
      <Section
        id="ranking"
        title="Ranking"
        note="All met the same configurations, so two whose intervals overlap may still be clearly apart: see the places that each could hold."
      >
        <Intervals
          title="Scores with 95% intervals"
          groups={[{ rows: ranking.map((each) => intervalOf(each.agent, each)) }]}
          rowHeight={28}
        />
        <Table
          title="Standings"
          rows={ranking}
          rowClass={({ agent }) => (agent === chosen ? "chosen" : undefined)}
          columns={[
            { title: "Rank", cell: (_, place) => place + 1 },
            ...SCORE_COLUMNS,
            { title: "Could rank", cell: possibleRanks, align: "right" },
          ]}
        />
      </Section>
      <HeadToHead result={result} chosen={chosen} />
      <Section id="spread" title="Score distributions" note={DISTRIBUTION_NOTE}>
        <Distributions title="Scores in single worlds" samples={samples} rowHeight={64} />
      </Section>
      <div class={markets.length > 0 ? "pair" : undefined}>
        <Section
          id="levels"
          title="By level"
          note="Level 0 buys the raw material, and the last level sells the final product."
        >
          {levels.length > 0 && <Intervals title="Scores by level" groups={levels} />}
        </Section>
        {markets.length > 0 && (
          <Section id="markets" title="By market tightness" note={TIGHTNESS_NOTE}>
            <Intervals title="Scores by tightness" groups={markets} />
          </Section>
        )}
      </div>
      <WorstWorlds result={result} agent={chosen} replays={replays} />
      <Faults result={result} replays={replays} agents={ranking} />
    </main>
  );
}

function headline(ranking: readonly Standing[]): string {
  const [{ agent, runs }] = ranking;
  const rivals = ranking.slice(1).filter(({ bestRank }) => bestRank === 1);
  if (runs === 0) return "No world has been played";
  if (rivals.length === 0) return `${agent} wins`;
  return `${agent} leads, too narrowly to call against ${rivals.length > 1 ? `${rivals.length} others` : rivals[0].agent}`;
}

function possibleRanks({ bestRank, worstRank }: Standing): string {
  return bestRank === worstRank ? `${bestRank}` : `${bestRank} to ${worstRank}`;
}

function factsOf({ ranking, worlds, configs }: TournamentResult, chosen: string): Fact[] {
  const place = ranking.findIndex(({ agent }) => agent === chosen);
  const standing = ranking[place];
  const isSettled = standing.bestRank === standing.worstRank;
  return [
    {
      label: "Its rank",
      value: `${place + 1} of ${ranking.length}`,
      note: isSettled ? "Clear of all the others" : `Could be ${possibleRanks(standing)}`,
    },
    { label: "Its score", value: decimal(standing.score, 4), note: describeInterval(standing) },
    faultFact(standing, ranking),
    {
      label: "Worlds",
      value: decimal(worlds, 0),
      note: `From ${counted(configs, "configuration")}`,
    },
  ];
}

function WorstWorlds({ result, agent: chosen, replays }: Data): VNode {
  return (
    <Section
      id="worst"
      title="Worst worlds"
      note="A world's own report shows where the money went."
    >
      <div>
        {result.details.map(({ agent, worstWorlds }) => (
          <details key={agent} open={agent === chosen}>
            <summary>{agent}</summary>
            <ul class="stack">
              {worstWorlds.map(({ world, seat, score }) => (
                <li key={world} class="replay">
                  <p>
                    <strong>{decimal(score, 4)}</strong>{" "}
                    <span class="note">
                      world {world}, seat {seat}
                    </span>
                  </p>
                  <Replay {...{ replays, world, seat }} />
                </li>
              ))}
            </ul>
          </details>
        ))}
      </div>
    </Section>
  );
}
