import { HaggleError, show, validate } from "@haggle/core";
import { z } from "zod";
import { AGENT_KIND, type Agent, type AgentKind } from "./agent.js";
import { misspeltCallback } from "./callbacks.js";

/** An agent class. It may declare its parameters as a zod object schema. */
export interface AgentClass<Instance extends Agent = Agent> {
  new (): Instance;
  readonly params?: z.ZodType;
}

/** An agent class with a name for results and values for its parameters. */
export interface NamedEntrant<Instance extends Agent = Agent> {
  readonly agent: AgentClass<Instance>;
  /** Default: the name of the class. */
  readonly name?: string;
  readonly params?: Readonly<Record<string, unknown>>;
}

/** What can take a seat. */
export type Entrant<Instance extends Agent = Agent> = AgentClass<Instance> | NamedEntrant<Instance>;

/** Whether this is an agent class of some game. It goes by shape, so any copy of Haggle will do. */
export function isAgentClass(candidate: unknown): candidate is AgentClass {
  return typeof candidate === "function" && AGENT_KIND in candidate;
}

/** Checks that an entrant can play `game` with its parameters, and fills in its name. */
export function checkEntrant<Instance extends Agent>(
  entrant: Entrant<Instance>,
  game: string,
): Required<NamedEntrant<Instance>> {
  const named = typeof entrant === "function" ? { agent: entrant } : Object(entrant);
  const { agent, params = {} } = named as NamedEntrant<Instance>;
  if (!isAgentClass(agent)) {
    throw new HaggleError(
      "agent/not-an-agent",
      `An agent is a class that extends one of Haggle's agent bases, got ${show(agent ?? entrant)}.`,
    );
  }
  const name: string = named.name ?? agent.name;
  const kind = (agent as unknown as { [AGENT_KIND]: AgentKind })[AGENT_KIND];
  if (kind.game !== game) {
    throw new HaggleError("agent/wrong-game", `Agent ${name} plays ${kind.game}, not ${game}.`);
  }
  if (!wellFormed.has(agent)) checkMethods(agent, name, kind);
  wellFormed.add(agent);
  parseParams({ agent, name, params });
  return { agent, name, params };
}

/** A class is seated thousands of times, and its methods need looking at once. */
const wellFormed = new WeakSet<AgentClass>();

function checkMethods(agent: AgentClass, name: string, kind: AgentKind): void {
  const misspelt = misspeltCallback(agent, kind.required);
  if (misspelt) {
    throw new HaggleError(
      "agent/misspelt",
      `Agent ${name} defines ${misspelt[0]}(), which is never called. Did you mean "${misspelt[1]}"?`,
    );
  }
  const missing = kind.required.filter((method) => typeof agent.prototype[method] !== "function");
  if (missing.length > 0) {
    const methods = missing.map((method) => `${method}()`).join(" and ");
    throw new HaggleError("agent/incomplete", `Agent ${name} must define ${methods} as a method.`);
  }
}

/** The entrant's parameters, checked and with defaults: a new object on every call. */
export function parseParams({ agent, name, params }: Required<NamedEntrant>): unknown {
  const schema = agent.params;
  if (schema === undefined) {
    const [key] = Object.keys(params);
    if (key === undefined) return {};
    throw new HaggleError(
      "agent/params",
      `Agent ${name} takes no parameters, got ${show(key)}. Declare them as \`static params\`.`,
    );
  }
  if (typeof schema?.safeParse !== "function") {
    throw new HaggleError(
      "agent/params",
      `The static params of ${name} must be a zod schema, such as z.object({ share: z.number().default(0.5) }).`,
    );
  }
  const error = { code: "agent/params", subject: `parameters for ${name}` };
  validate(keysOf(schema), params, error);
  return validate(schema, params, error);
}

const keySchemas = new WeakMap<z.ZodType, z.ZodType>();

/** A plain `z.object` drops unknown keys, and a misspelt parameter must not pass unnoticed. */
function keysOf(schema: z.ZodType): z.ZodType {
  let keys = keySchemas.get(schema);
  if (!keys) {
    const { shape } = ((schema as Partial<z.ZodPipe>).in ?? schema) as Partial<z.ZodObject>;
    const anything = Object.keys(shape ?? {}).map((key) => [key, z.unknown().optional()]);
    keys = shape ? z.strictObject(Object.fromEntries(anything)) : z.unknown();
    keySchemas.set(schema, keys);
  }
  return keys;
}
