import { GAMechanism, TAUMechanism, Voter } from "@haggle/mechanisms";
import { mean } from "@haggle/stats";
import { type NegotiationRow, runNegotiationTournamentSync } from "@haggle/tournament/negotiations";
import {
  buildSpace,
  buildUFun,
  type RecordedIssue,
  type RecordedUFun,
} from "../preferences/build.js";
import {
  buildNegotiator,
  buildSAO,
  idOf,
  type RecordedNegotiator,
  type RecordedSAO,
  recordResult,
} from "./build.js";

interface Parties {
  readonly issues: readonly RecordedIssue[];
  readonly negotiators: readonly RecordedNegotiator[];
}

interface RecordedScenario {
  readonly issues: readonly RecordedIssue[];
  readonly ufuns: readonly RecordedUFun[];
}

export function runSAOTrace(input: RecordedSAO & Parties): unknown {
  const mechanism = buildSAO(input);
  const space = mechanism.outcomeSpace;
  for (const negotiator of input.negotiators) mechanism.add(buildNegotiator(space, negotiator));
  return {
    ...recordResult(space, mechanism.run()),
    offers: mechanism.trace.map(({ step, party, offer }) => [
      step,
      Number(party),
      space.toValues(offer),
    ]),
  };
}

export function runTAU({ issues, negotiators }: Parties): unknown {
  const outcomeSpace = buildSpace(issues);
  const mechanism = new TAUMechanism({ outcomeSpace });
  for (const negotiator of negotiators) mechanism.add(buildNegotiator(outcomeSpace, negotiator));
  return recordResult(outcomeSpace, mechanism.run());
}

export function runGASelection(
  input: RecordedScenario & { readonly population: readonly unknown[][] },
): unknown {
  const outcomeSpace = buildSpace(input.issues);
  const population = input.population.map((values) => outcomeSpace.fromValues(values));
  const mechanism = new GAMechanism({ outcomeSpace, population, nSteps: 1 });
  for (const ufun of input.ufuns) mechanism.add(new Voter(buildUFun(outcomeSpace, ufun)));
  mechanism.run();
  return { dominant: mechanism.dominantOutcomes.map((outcome) => outcomeSpace.toValues(outcome)) };
}

interface TournamentInput {
  readonly competitors: readonly string[];
  readonly scenarios: readonly RecordedScenario[];
}

export function runTournament({ competitors, scenarios, ...options }: TournamentInput): unknown {
  const rows: NegotiationRow[] = [];
  const { negotiations, ranking } = runNegotiationTournamentSync({
    ...options,
    negotiators: competitors.map(idOf),
    scenarios: scenarios.map(({ issues, ufuns }) => {
      const outcomeSpace = buildSpace(issues);
      const parties = ufuns.map((ufun, place) => ({
        name: String(place),
        ufun: buildUFun(outcomeSpace, ufun),
      }));
      return { outcomeSpace, parties };
    }),
    onRow: (row) => rows.push(row),
  });
  const scores = competitors.map((type) => {
    const standing = ranking.find(({ agent }) => agent === idOf(type));
    const own = rows.filter(({ negotiator }) => negotiator === idOf(type));
    const utility = mean(own.map((row) => row.utility));
    return [type, { count: standing?.runs, utility, advantage: standing?.score }];
  });
  return { negotiations, scores: Object.fromEntries(scores) };
}
