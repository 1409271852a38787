import { HaggleError } from "@haggle/core";
import type * as Core from "@tensorflow/tfjs-core";

export type TensorFlow = typeof Core;
export type Matrix = Core.Tensor2D;

const PEERS = ["core", "layers", "backend-wasm"].map((name) => `@tensorflow/tfjs-${name}@4`);

let loading: Promise<TensorFlow> | undefined;

/** TensorFlow.js on its wasm backend, which in Node has one thread and so sums in one order. */
export async function loadTensorFlow(): Promise<TensorFlow> {
  loading ??= keepingErrorHandlers(importPeers);
  const tf = await loading;
  if (tf.getBackend() === "wasm" || (await tf.setBackend("wasm"))) return tf;
  throw new HaggleError(
    "learning/backend",
    "The wasm backend of TensorFlow.js did not start. In a browser, call its setWasmPaths first.",
  );
}

async function importPeers(): Promise<TensorFlow> {
  try {
    const tf = await import("@tensorflow/tfjs-core");
    // In Node it is this package that registers the gradients.
    await import("@tensorflow/tfjs-layers");
    await import("@tensorflow/tfjs-backend-wasm");
    await tf.setBackend("wasm");
    return tf;
  } catch (cause) {
    if (!String(Object(cause).code).endsWith("MODULE_NOT_FOUND")) throw cause;
    throw new HaggleError(
      "learning/peer",
      `Training needs TensorFlow.js, which is not installed. Run: npm install ${PEERS.join(" ")}`,
      { cause },
    );
  }
}

interface Process {
  listeners?(event: string): unknown[];
  off(event: string, listener: unknown): void;
}

/** As it starts, the backend adds handlers that rethrow, and would overrule the program's own. */
async function keepingErrorHandlers<Result>(start: () => Promise<Result>): Promise<Result> {
  const { process } = globalThis as { process?: Process };
  const events = ["uncaughtException", "unhandledRejection"];
  const listeners = (event: string): unknown[] => process?.listeners?.(event) ?? [];
  const before = new Set(events.flatMap(listeners));
  const result = await start();
  for (const event of events)
    for (const listener of listeners(event))
      if (!before.has(listener)) process?.off(event, listener);
  return result;
}
