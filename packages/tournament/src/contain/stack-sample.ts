import { setTimeout as delay } from "node:timers/promises";

/** A thread that is blocked outside JavaScript never answers. */
const PATIENCE_MS = 1_000;

/** The agent's own frames on the stack of this process's busy thread, if it can be interrupted. */
export async function sampleStack(): Promise<string[]> {
  const stack = await Promise.race([interrupt().catch(() => ""), delay(PATIENCE_MS, "")]);
  const { ownFrames } = await import("@haggle/world");
  // The innermost frame is the probe's.
  return ownFrames({ stack: stack.split("\n").slice(2).join("\n") } as Error);
}

async function interrupt(): Promise<string> {
  const { Session } = await import("node:inspector");
  const session = new Session();
  session.connect();
  const message = JSON.stringify({
    id: 1,
    method: "Runtime.evaluate",
    params: { expression: "new Error().stack" },
  });
  return new Promise((resolve) => {
    session.on("NodeWorker.attachedToWorker", ({ params: { sessionId } }) =>
      session.post("NodeWorker.sendMessageToWorker", { sessionId, message }),
    );
    session.on("NodeWorker.receivedMessageFromWorker", ({ params }) =>
      resolve(String(JSON.parse(params.message).result?.result?.value)),
    );
    session.post("NodeWorker.enable", { waitForDebuggerOnStart: false });
  });
}
