// The program of a worker process.
import { isHaggleError, printable, Random } from "@haggle/core";
import { ownFrames } from "@haggle/world";
import { createPlayer, type Plays } from "./job.js";
import type { Answer, Request } from "./protocol.js";

let player: Plays<unknown>;
let seed: string;

/** Agents that use `Math.random` then repeat too, whichever worker plays them. */
function seedMathRandom(name: string): void {
  const random = new Random(`${seed}/Math.random/${name}`);
  Math.random = () => random.next();
}

async function serve(request: Request): Promise<unknown[]> {
  if (request.type === "load") {
    seed = request.job.plan.seed;
    seedMathRandom("load");
    player = await createPlayer(request.job);
    return [];
  }
  const outcomes: unknown[] = [];
  for (let index = request.from; index < request.to; index++) {
    seedMathRandom(String(index));
    outcomes.push(player.play(index));
  }
  return outcomes;
}

function failure(error: unknown): Answer {
  if (isHaggleError(error)) return { type: "failed", code: error.code, message: error.message };
  return {
    type: "failed",
    code: undefined,
    message: String(error instanceof Error ? error.stack : error),
  };
}

process.on("message", async (request: Request) => {
  const answer = await serve(request).then(
    (outcomes): Answer => ({ type: "done", outcomes }),
    failure,
  );
  // Stray rejections surface first, as the organiser may stop this worker on its answer.
  setImmediate(() => process.send?.(answer));
});
process.on("disconnect", () => process.exit());

// A timer or a promise that an agent left behind belongs to no world, and must not end the others.
let warned = false;
process.on("uncaughtException", (error) => {
  const frames = error instanceof Error ? ownFrames(error).map((frame) => `    ${frame}`) : [];
  const lines = [`An agent threw outside its callbacks, which was ignored: ${error}`, ...frames];
  if (!warned) console.error(lines.map(printable).join("\n"));
  warned = true;
});
