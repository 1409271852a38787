// DeepBullwhip's network JSON: the same entries as ours, in snake case and under `config`.
import { HaggleError, type Json, refuseNewerFormat, show } from "@haggle/core";
import { z } from "zod";
import { check, plain } from "../../shared/fields.js";
import { MAX_EDGES, MAX_NODES } from "../limits.js";
import {
  echelonFields,
  layoutFields,
  linkFields,
  nameSchema,
  nodeLayoutSchema,
} from "./echelon.js";
import type { ChainNetworkSpec, SupplyChain } from "./supply-chain.js";

export const FORMAT_VERSION = 1;
/** As DeepBullwhip spells it. */
const VERSION = `${FORMAT_VERSION}.0`;

function rekeyed<Value>(
  fields: Readonly<Record<string, Value>>,
  rename: (key: string) => string,
): Record<string, Value> {
  const present = Object.entries(fields).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.map(([key, value]) => [rename(key), value]));
}

const toSnake = <Value>(fields: Readonly<Record<string, Value>>): Record<string, Value> =>
  rekeyed(fields, (key) => key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`));
const toCamel = <Value>(fields: Readonly<Record<string, Value>> = {}): Record<string, Value> =>
  rekeyed(fields, (key) => key.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase()));

const snakeObject = (fields: Readonly<Record<string, z.ZodType>>): z.ZodOptional<z.ZodObject> =>
  z.strictObject(toSnake(fields)).optional();

const documentSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.union([z.string(), z.number()], `must be "${VERSION}"`).optional(),
  metadata: z.record(z.string(), z.unknown()).optional(),
  nodes: z
    .array(
      z.strictObject({
        id: nameSchema,
        config: snakeObject(echelonFields),
        layout: nodeLayoutSchema.optional(),
      }),
    )
    .min(1)
    .max(MAX_NODES),
  edges: z
    .array(
      z.strictObject({ source: nameSchema, target: nameSchema, config: snakeObject(linkFields) }),
    )
    .max(MAX_EDGES)
    .default([]),
  layout_defaults: snakeObject(layoutFields),
});

export function fromDocument(document: unknown, source: string): ChainNetworkSpec {
  const version: unknown = Object(document).version ?? VERSION;
  const formatVersion =
    typeof version === "object" ? Number.NaN : Number.parseInt(String(version), 10);
  refuseNewerFormat({ formatVersion }, FORMAT_VERSION, source);
  if (formatVersion !== FORMAT_VERSION) {
    const message = `The ${source} has version ${show(version)}, and this Haggle reads version ${VERSION}.`;
    throw new HaggleError("inventory/input", message);
  }
  const { metadata, nodes, edges, layout_defaults } = check(documentSchema, document, source);
  return {
    metadata: metadata as ChainNetworkSpec["metadata"],
    nodes: nodes.map(({ id, config, layout }) => ({
      name: id,
      ...toCamel(config),
      ...(layout && { layout }),
    })),
    edges: edges.map(({ config, ...ends }) => ({ ...ends, ...toCamel(config) })),
    layout: toCamel(layout_defaults),
  };
}

export function toDocument({ metadata, nodes, edges, layout }: SupplyChain): Json {
  const document = {
    version: VERSION,
    metadata,
    nodes: nodes.map(({ name, layout: hints, ...config }) => {
      if (Object.values(config).some((value) => typeof value === "function")) {
        throw new HaggleError(
          "inventory/input",
          `The node ${show(name)} has a function as its policy or cost, which JSON cannot hold. Register it, and give its name.`,
        );
      }
      return {
        id: name,
        config: toSnake({ ...config, policy: plain(config.policy) }),
        layout: hints,
      };
    }),
    edges: edges.map(({ source, target, ...config }) => ({
      source,
      target,
      config: toSnake(config),
    })),
    layout_defaults: toSnake({ ...layout }),
  };
  return JSON.parse(JSON.stringify(document));
}
