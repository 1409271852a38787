import { spawnSync } from "node:child_process";
import type { HostReply } from "../protocol.js";
import {
  interpreter,
  LAUNCHER,
  pythonEnvironment,
  refusalError,
  startError,
} from "./interpreter.js";

/** Starts Python for one request, and returns its answer. What it prints goes to standard error. */
export function errand<Answer>(
  command: "check" | "finalists" | "export" | "play",
  request: unknown = null,
  python: string = interpreter(),
): Answer {
  const { output, status, pid } = spawnSync(python, [LAUNCHER, command], {
    input: JSON.stringify(request),
    stdio: ["pipe", 2, 2, "ignore", "pipe"],
    env: pythonEnvironment(),
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (!output?.[4]) throw startError(python, pid ? status : undefined);
  const { answer, refusal }: HostReply = JSON.parse(output[4]);
  if (refusal) throw refusalError(refusal, python);
  return answer as Answer;
}
