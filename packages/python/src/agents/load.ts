import { HaggleError } from "@haggle/core";
import type { OneShotAgent } from "@haggle/scml-oneshot";
import type { AgentClass } from "@haggle/world";
import { interpreter, refusalError } from "../environment/interpreter.js";
import { Host } from "../host/process.js";
import type { Entry } from "../protocol.js";
import { synchronous, turnByTurn } from "./classes.js";
import { type BridgedGame, parseReference } from "./reference.js";

interface Description {
  readonly name: string;
  readonly synchronous: boolean;
  readonly fingerprint: string;
}

/**
 * The class that seats a Python agent in a `OneShotWorld` or a `StdWorld`. `reference` is written
 * as on the command line, with or without `py:`.
 */
export function pythonAgent(
  reference: string,
  game: BridgedGame = "oneshot",
): AgentClass<OneShotAgent> {
  const entry = parseReference(reference, game);
  const host = Host.of(interpreter());
  const description = describe(host, entry);
  const agent = (description.synchronous ? synchronous : turnByTurn)(host, entry);
  return Object.defineProperty(agent, "name", { value: description.name });
}

/** It changes with the agent's own source files, and with the release of scml. */
export function fingerprintOf(reference: string, game: string): string {
  const entry = parseReference(reference, game);
  return describe(Host.of(interpreter()), entry).fingerprint;
}

function describe(host: Host, entry: Entry): Description {
  const { answer, refusal, died } = host.ask(["load", entry]);
  if (refusal) throw refusalError(refusal, host.python);
  if (died === undefined) return answer as Description;
  const { file, module } = entry.target;
  throw new HaggleError("agent/load", `Python ${died} while loading ${file ?? module}.`);
}
