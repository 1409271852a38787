import { HaggleError, show } from "@haggle/core";
import type { Entrant } from "@haggle/world";
import type { z } from "zod";

/** An agent as it is typed: `greedy`, `my-agent.ts` or `my-agent.ts:key=value,key=value`. */
export interface AgentSpec {
  /** A built-in id or a path. */
  readonly target: string;
  readonly settings: ReadonlyMap<string, string>;
}

const FILE_ENDING = /\.[cm]?[jt]s$/i;

export function parseAgentSpec(text: string): AgentSpec {
  // A colon may also be part of a path, as in C:\agents.
  const split =
    /^(.+?\.[cm]?[jt]s):(?![\\/])(.*)$/is.exec(text) ?? /^([\w-]{3,}):(?![\\/])(.*)$/s.exec(text);
  if (!split) return { target: text, settings: new Map() };
  return { target: split[1], settings: parseSettings(split[2], text) };
}

/** Reads `key=value,key=value`. `text` is the whole agent, for errors. */
export function parseSettings(list: string, text: string): Map<string, string> {
  const settings = new Map<string, string>();
  // A comma inside a value, as in weights=[1,2], does not start the next setting.
  for (const setting of list.split(/,(?=\s*[A-Za-z_$][\w$]*\s*=)/)) {
    const [, key, value] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(setting) ?? [];
    if (key === undefined || settings.has(key)) {
      const problem =
        key === undefined ? `${show(setting)} is not key=value` : `${key} is set twice`;
      throw new HaggleError(
        "agent/spec",
        `Cannot read the agent ${text}: ${problem}. Write it as agent:key=value,key=value.`,
      );
    }
    settings.set(key, value.trim());
  }
  return settings;
}

export function isFile(target: string): boolean {
  return FILE_ENDING.test(target) || /[\\/]/.test(target);
}

/** Reads each value as JSON, unless it is none or its parameter takes only the text. */
export function typedParams(
  { settings }: AgentSpec,
  schema: z.ZodType | undefined,
): Record<string, unknown> {
  const shape = (schema as Partial<z.ZodObject> | undefined)?.shape ?? {};
  const read = (key: string, text: string): unknown => {
    const accepts = (value: unknown): boolean =>
      Object.hasOwn(shape, key) && shape[key].safeParse(value).success;
    try {
      const value: unknown = JSON.parse(text.replace(/(?<=^-?)\.(?=\d)/, "0."));
      return !accepts(value) && accepts(text) ? text : value;
    } catch {
      return text;
    }
  };
  return Object.fromEntries([...settings].map(([key, text]) => [key, read(key, text)]));
}

/** The same agent with some parameters changed, under a name that shows them. */
export function withParams(
  agent: string | Entrant,
  params: Readonly<Record<string, number | string | boolean>>,
): string | Entrant {
  const named = typeof agent === "function" ? { agent } : agent;
  const { target, settings } = parseAgentSpec(
    typeof named === "string" ? named : (named.name ?? named.agent.name),
  );
  const changed = new Map(settings);
  for (const [key, value] of Object.entries(params))
    changed.set(key, /^[\w.-]+$/.test(String(value)) ? String(value) : JSON.stringify(value));
  const name = `${target}:${[...changed].map((setting) => setting.join("=")).join(",")}`;
  if (typeof named === "string") return name;
  return { agent: named.agent, name, params: { ...named.params, ...params } };
}
