import { isExogenous } from "@haggle/world";
import type { CaseContext } from "../kind.js";
import { playAndRecord } from "./days.js";
import { type Call, type Player, scriptedAgent } from "./players.js";
import { fromRecordedScenario, placeOf, type RecordedScenario, worldOf } from "./scenario.js";

interface Input {
  readonly scenario: RecordedScenario;
  readonly players: readonly Player[];
}

const FIRST_DAY_CALLS = 500;

/** The whole day, with deterministic agents negotiating. */
export function runPlay(input: Input, context: CaseContext): unknown {
  const calls: Call[] = [];
  const negotiations: unknown[] = [];
  const agreements: unknown[] = [];
  const world = worldOf(
    fromRecordedScenario(input.scenario, context),
    input.players.map((player) => scriptedAgent(player, calls)),
  );

  world.on("negotiationEnded").subscribe(({ parties, result: { status, reason, steps } }) => {
    if (reason === "aborted") return;
    const outcome = status === "agreement" ? "agreed" : status === "timeout" ? "timeout" : "ended";
    negotiations.push([...parties.map(placeOf), outcome, steps]);
  });
  world
    .on("negotiationFailed")
    .subscribe(({ annotation: { simStep, caller, seller, buyer, isBuy } }) => {
      if (simStep < world.day)
        negotiations.push([placeOf(caller), placeOf(isBuy ? seller : buyer), "stale", null]);
    });
  world.on("contractSigned").subscribe(({ contract }) => {
    if (isExogenous(contract)) return;
    const { quantity, time, unitPrice } = contract.agreement;
    agreements.push([placeOf(contract.seller), placeOf(contract.buyer), quantity, time, unitPrice]);
  });

  let firstDayCalls: Call[] | undefined;
  const recorded = playAndRecord(world, () => {
    const today = calls.splice(0);
    firstDayCalls ??= today.slice(0, FIRST_DAY_CALLS);
    const count = (name: string, counts = (_: unknown): boolean => true): number =>
      today.filter((call) => call[0] === name && counts(call.at(-1))).length;
    return {
      negotiations: negotiations.splice(0),
      agreements: agreements.splice(0),
      offers: today.filter(([name]) => name === "propose").map((call) => call.slice(1)),
      nOffers: count("propose", (offer) => offer !== null),
      nWaits: count("respond", (reply) => reply === "wait"),
      nCounterAll: count("counterAll"),
      nFirstProposals: count("firstProposals"),
    };
  });
  return { ...recorded, firstDayCalls };
}
