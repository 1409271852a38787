import { show } from "@haggle/core";
import {
  HillClimbingMechanism,
  type MechanismOptions,
  type NegotiationResult,
  SAOMechanism,
  TAUMechanism,
  VetoMechanism,
} from "@haggle/mechanisms";
import { chargeResult, guarded } from "@haggle/world";
import type { MechanismName } from "../scenario/settings.js";
import type { Party } from "./party.js";

/** What the engine needs of a mechanism, whatever its protocol. */
export interface Session<Outcome> {
  readonly id: number;
  add(negotiator: never, name: string): unknown;
  step(): NegotiationResult<Outcome> | null;
  abort(): NegotiationResult<Outcome>;
}

interface Protocol {
  /** The methods that its negotiators must have. */
  readonly methods: readonly string[];
  open<Outcome extends object>(options: MechanismOptions<Outcome>): Session<Outcome>;
}

/** More `wait()` replies in a row end a negotiation, so that one which is run to its end has one. */
const MAX_WAIT = 100;
const VOTING = ["prefers", "isRational"];

const PROTOCOLS: Readonly<Record<MechanismName, Protocol>> = {
  sao: {
    methods: ["propose", "respond"],
    open: ({ outcomeSpace, nSteps, ignoreNegotiatorExceptions, bus, id }) =>
      new SAOMechanism({
        outcomeSpace,
        nSteps,
        ignoreNegotiatorExceptions,
        bus,
        id,
        maxWait: MAX_WAIT,
      }),
  },
  tau: { methods: ["propose", "respond"], open: (options) => new TAUMechanism(options) },
  veto: { methods: VOTING, open: (options) => new VetoMechanism(options) },
  "hill-climbing": { methods: VOTING, open: (options) => new HillClimbingMechanism(options) },
};

/** Says why something cannot negotiate under a protocol, if it cannot. */
export function negotiatorProblem(
  candidate: unknown,
  mechanism: MechanismName,
): string | undefined {
  const { methods } = PROTOCOLS[mechanism];
  const members: Record<string, unknown> = Object(candidate);
  if (typeof candidate === "object" && methods.every((name) => typeof members[name] === "function"))
    return undefined;
  const needed = methods.map((name) => `${name}()`).join(" and ");
  return `a negotiator for ${mechanism} is an object with ${needed}, got ${show(candidate)}`;
}

/** Asks an agent for a negotiator. A wrong answer is its fault, and counts as a refusal. */
export function askForNegotiator(
  party: Party,
  callback: string,
  mechanism: MechanismName,
  question: Parameters<Party["ask"]>[1],
): object | undefined {
  const answer = party.ask(callback, question);
  if (answer === null || answer === undefined) return undefined;
  const problem = negotiatorProblem(answer, mechanism);
  if (problem) party.seat.guard.charge("invalid-return", callback, problem);
  return problem ? undefined : (answer as object);
}

/** Seats two parties' negotiators at a new mechanism. The first opens. */
export function openSession<Outcome extends object>(
  mechanism: MechanismName,
  options: MechanismOptions<Outcome>,
  sides: readonly (readonly [party: Party, negotiator: object])[],
): Session<Outcome> {
  const session = PROTOCOLS[mechanism].open(options);
  for (const [{ id, seat }, negotiator] of sides)
    session.add(guarded(negotiator as never, seat) as never, id);
  return session;
}

/** If the move that ended a session was a fault, charges it to the party that made it. */
export function chargeFault(result: NegotiationResult<unknown>, one: Party, other: Party): void {
  if (result.error === undefined) return;
  const [culprit, partner] = result.endedBy === one.id ? [one, other] : [other, one];
  const { guard } = culprit.seat;
  const during = `the negotiation with ${partner.id}`;
  if (result.reason === "illegal-move") guard.charge("invalid-offer", during, result.error);
  else chargeResult(guard, during, result);
}
