import { Console } from "node:console";
import { execute } from "../dist/execute.js";

/** The events on which a command leaves a listener, for the rest of its process's life. */
const EVENTS = ["SIGINT", "SIGTERM", "beforeExit"];

let last = Promise.resolve();

/** Runs a command as if this process were its own. They take turns, since it has one folder. */
export function runInProcess(words, cwd) {
  const result = last.then(() => run(words, cwd));
  last = result.catch(() => {});
  return result;
}

async function run(words, cwd) {
  const restore = snapshot();
  const printed = { stdout: "", stderr: "" };
  try {
    for (const name of ["stdout", "stderr"]) {
      process[name].write = (text, ...rest) => {
        printed[name] += text;
        rest.find((argument) => typeof argument === "function")?.();
        return true;
      };
    }
    globalThis.console = new Console(process.stdout, process.stderr);
    process.chdir(cwd);
    await execute(words);
    return { status: process.exitCode ?? 0, ...printed };
  } finally {
    restore();
  }
}

/** Returns a function that undoes whatever a command does to its process. */
function snapshot() {
  const { stdout, stderr, exitCode } = process;
  const [cwd, env, listeners] = [process.cwd(), { ...process.env }, EVENTS.map(listenersOf)];
  const saved = [
    [stdout, { write: stdout.write }],
    [stderr, { write: stderr.write }],
    [globalThis, { console }],
    [Math, { random: Math.random }],
    [process, { exitCode }],
    [process.env, env],
  ];
  return () => {
    for (const [owner, members] of saved) Object.assign(owner, members);
    for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
    for (const [place, event] of EVENTS.entries()) {
      for (const listener of listenersOf(event))
        if (!listeners[place].includes(listener)) process.off(event, listener);
    }
    process.chdir(cwd);
  };
}

const listenersOf = (event) => process.listeners(event);
