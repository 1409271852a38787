const PACKAGES = decodeURI(import.meta.url.replace(/^file:\/*|[^/]+\/dist\/.*$/g, ""));
const FOREIGN = /\/node_modules\/(@haggle|rxjs|zod)\/|[( ]node:/;

function isOurs(frame: string): boolean {
  const path = frame.replaceAll("\\", "/").replaceAll("%20", " ");
  return FOREIGN.test(path) || /^[^/]+\/dist\//.test(path.split(PACKAGES)[1] ?? "");
}

/** The frames of an error that lie in the agent's own code, innermost first. */
export function ownFrames(error: Error): string[] {
  const frames = String(error.stack)
    .split("\n")
    .filter((line) => /^\s+at /.test(line))
    .map((line) => line.trim());
  const first = frames.findIndex((frame) => !isOurs(frame) && /:\d+:\d+/.test(frame));
  if (first < 0) return [];
  const own = frames.slice(first);
  const end = own.findIndex(isOurs);
  return end < 0 ? own : own.slice(0, end);
}
