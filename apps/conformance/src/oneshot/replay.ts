import { DoNothingAgent } from "@haggle/agents/oneshot";
import type { CaseContext } from "../kind.js";
import { playAndRecord } from "./days.js";
import { fromRecordedScenario, type RecordedScenario, worldOf } from "./scenario.js";

interface Input {
  readonly scenario: RecordedScenario;
  readonly agreements: readonly (readonly (readonly number[])[])[];
}

/** Agendas and bookkeeping, given the agreements. */
export function runReplay(input: Input, context: CaseContext): unknown {
  const agreements = input.agreements.flatMap((signed, day) =>
    signed.map(([seller, buyer, quantity, time, unitPrice]) => ({
      day,
      seller,
      buyer,
      quantity,
      time,
      unitPrice,
    })),
  );
  const scenario = { ...fromRecordedScenario(input.scenario, context), agreements };
  return playAndRecord(worldOf(scenario, [DoNothingAgent]));
}
