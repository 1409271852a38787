import { Console } from "node:console";
import { HaggleError, isHaggleError, printable, Random } from "@haggle/core";
import {
  GAMechanism,
  HillClimbingMechanism,
  type MechanismOptions,
  type MechanismState,
  type NegotiationResult,
  SAOMechanism,
  TAUMechanism,
  VetoMechanism,
  wallClock,
} from "@haggle/mechanisms";
import { type AnyOutcome, analyze, type NegotiationScenario } from "@haggle/preferences";
import { faultOf, loadNegotiator } from "@haggle/tournament/negotiations";
import { gameSource } from "../games/registry.js";
import { writeTextFile } from "../terminal/files.js";
import { printJson } from "../terminal/output.js";
import { negotiationChart } from "./negotiation-chart.js";
import type { MECHANISM_IDS } from "./negotiation-grammar.js";
import { type Analysed, type Played, printNegotiation, type Valued } from "./negotiation-report.js";
import { readNegotiationScenario, type ScenarioFlags } from "./negotiation-scenario.js";
import { seedOf } from "./world-flags.js";

/** The flags of the commands that negotiate. */
export interface NegotiationFlags extends ScenarioFlags {
  readonly negotiators: readonly string[];
  readonly steps?: number;
  readonly timeLimit?: number;
  readonly seed?: number;
  readonly json?: boolean;
}

interface NegotiateFlags extends NegotiationFlags {
  readonly mechanism: (typeof MECHANISM_IDS)[number];
  readonly trace?: boolean;
  readonly plot?: string;
}

type Scenario = Required<NegotiationScenario>;

const MECHANISMS = {
  sao: SAOMechanism,
  tau: TAUMechanism,
  ga: GAMechanism,
  veto: VetoMechanism,
  "hill-climbing": HillClimbingMechanism,
};

type AnyMechanism = InstanceType<typeof SAOMechanism<AnyOutcome> | typeof GAMechanism<AnyOutcome>>;

const DEFAULT_STEPS = 100;
/** Every step is kept, for the trace and the plot. */
const MAX_STEPS = 1_000_000;
/** Nobody else moves while a party waits, so one that waits this often in a row is stuck. */
const MAX_WAIT = 1_000;
/** Of a larger space, a sample is analysed. */
const MAX_ANALYSED = 1_000_000;
const SAMPLE_SIZE = 50_000;

export async function negotiate(path: string, flags: NegotiateFlags): Promise<void> {
  if (flags.plot !== undefined && !/\.svg$/i.test(flags.plot)) {
    throw new HaggleError(
      "negotiate/plot",
      `--plot writes SVG, so its name must end in .svg, got ${flags.plot}.`,
    );
  }
  if ((flags.steps ?? 0) > MAX_STEPS) {
    throw new HaggleError(
      "negotiate/steps",
      `--steps must be at most ${MAX_STEPS}, got ${flags.steps}.`,
    );
  }
  const scenario = seated(await readNegotiationScenario(path, flags), flags);
  const seed = seedOf(flags);
  const [mechanism, result] = await quietly(seed, () => play(scenario, flags, seed));
  const played = summarize(scenario, flags, seed, mechanism, result);
  let analysed: Analysed | undefined;
  if (flags.plot !== undefined) {
    const { chartToSvg } = await import("@haggle/charts");
    analysed = analysisOf(scenario);
    writeTextFile(flags.plot, "plot", chartToSvg(negotiationChart(played, analysed)));
  }

  if (flags.json) printJson({ ...played, trace: flags.trace ? played.trace : undefined });
  else printNegotiation(played, analysed ?? analysisOf(scenario), flags.trace ?? false);
  if (played.fault) {
    const { kind, message, stack } = played.fault;
    const lines = [
      "",
      `${played.endedBy}: ${kind}`,
      `  ${message}`,
      ...stack.map((at) => `    ${at}`),
    ];
    console.error(lines.map(printable).join("\n"));
  }
}

/** A Genius folder may hold dozens of profiles. Unless some are named, the first ones play. */
function seated(scenario: Scenario, { negotiators, parties: named }: NegotiateFlags): Scenario {
  const { length } = negotiators;
  const parties = named ? scenario.parties : scenario.parties.slice(0, Math.max(2, length));
  const names = parties.map(({ name }) => name);
  if (parties.length !== length) {
    throw new HaggleError(
      "negotiate/parties",
      `--negotiators needs one for each of the ${parties.length} parties (${names.join(", ")}), got ${length}.`,
    );
  }
  const repeated = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  return {
    ...scenario,
    parties: parties.map(({ name, ufun }, at) => ({
      name: repeated(name) ? `${name} ${at + 1}` : name,
      ufun,
    })),
  };
}

async function play(
  { outcomeSpace, parties }: Scenario,
  { mechanism: id, negotiators, steps, timeLimit }: NegotiateFlags,
  seed: number,
): Promise<[AnyMechanism, NegotiationResult<AnyOutcome>]> {
  const endsByItself = id === "tau" || id === "hill-climbing";
  const options: MechanismOptions<AnyOutcome> = {
    outcomeSpace,
    nSteps: steps ?? (endsByItself ? MAX_STEPS : DEFAULT_STEPS),
    timeLimit,
    clock: timeLimit === undefined ? undefined : wallClock,
    seed,
    ignoreNegotiatorExceptions: true,
  };
  const waits = id === "sao" && timeLimit === undefined ? { maxWait: MAX_WAIT } : {};
  const mechanism = new MECHANISMS[id]({ ...options, ...waits }) as AnyMechanism;
  for (const [place, { name, ufun }] of parties.entries()) {
    const make = await loadNegotiator(negotiators[place], gameSource("oneshot").modules);
    try {
      mechanism.add(make(ufun) as never, name);
    } catch (cause) {
      const fault = faultOf({ reason: "exception", error: cause });
      const why = isHaggleError(cause)
        ? cause.message
        : `${fault?.message} ${fault?.stack[0] ?? ""}`;
      throw new HaggleError("negotiate/seat", `Cannot seat ${negotiators[place]}. ${why}`, {
        cause,
      });
    }
  }
  if (!(mechanism instanceof SAOMechanism)) return [mechanism, mechanism.run()];
  // Node would otherwise exit in silence once nothing is left that could keep a promise.
  process.once("beforeExit", () => {
    if (mechanism.result === null)
      console.error("A negotiator promised an answer that never came.");
    mechanism.abort();
  });
  return [mechanism, await mechanism.runAsync()];
}

/** As in a worker, what negotiators print goes to standard error, and `Math.random` follows the seed. */
async function quietly<T>(seed: number, work: () => Promise<T>): Promise<T> {
  const { console: ours } = globalThis;
  const random = new Random(`${seed}/Math.random`);
  Math.random = () => random.next();
  globalThis.console = new Console(process.stderr);
  try {
    return await work();
  } finally {
    globalThis.console = ours;
  }
}

function summarize(
  { name, parties }: Scenario,
  flags: NegotiateFlags,
  seed: number,
  mechanism: AnyMechanism,
  result: NegotiationResult<AnyOutcome>,
): Played {
  const { status, reason, steps, agreement, endedBy } = result;
  const worth = (outcome: AnyOutcome | null, state?: MechanismState<AnyOutcome>): number[] =>
    parties.map(({ ufun }) => ufun.evaluate(outcome, state));
  const point = (outcome: AnyOutcome): Valued => ({ outcome, utilities: worth(outcome) });
  const utilities = worth(agreement, mechanism.state);
  return {
    scenario: name,
    mechanism: flags.mechanism,
    seed,
    ...{ status, reason, steps, endedBy },
    agreement: agreement && point(agreement),
    parties: parties.map(({ name, ufun }, at) => {
      const { reservedValue } = ufun;
      return { name, negotiator: flags.negotiators[at], reservedValue, utility: utilities[at] };
    }),
    dominant: mechanism instanceof GAMechanism ? mechanism.dominantOutcomes.map(point) : undefined,
    fault: faultOf(result),
    trace: mechanism.trace.map(({ step, party, offer }) => ({ step, party, ...point(offer) })),
  };
}

function analysisOf({ outcomeSpace, parties }: Scenario): Analysed {
  const sampled = outcomeSpace.discretize().cardinality > MAX_ANALYSED;
  const outcomes = sampled ? outcomeSpace.sampleMany(SAMPLE_SIZE, new Random(0)) : undefined;
  const analysis = analyze(
    parties.map(({ ufun }) => ufun),
    { outcomes },
  );
  return { analysis, sampled };
}
