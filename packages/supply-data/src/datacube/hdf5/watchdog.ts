import { createContext, Script } from "node:vm";

/** A step reads one object, which takes milliseconds. */
const STEP_SECONDS = 10;

const call = new Script("work()");
const context = createContext({});

/**
 * Runs one step of reading. HDF5 loops for ever on some damaged heaps, and a script's timeout is the
 * only way to stop that from the same thread. The library is then as good as crashed.
 */
export function watched<Result>(work: () => Result, moreSeconds = 0): Result {
  context.work = work;
  try {
    return call.runInContext(context, { timeout: Math.ceil(1000 * (STEP_SECONDS + moreSeconds)) });
  } catch (error) {
    if (Object(error).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new WebAssembly.RuntimeError("reading it does not come to an end");
  } finally {
    context.work = undefined;
  }
}
