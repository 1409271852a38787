import { z } from "zod";
import type { Observer } from "../play/observer.js";
import type { Declaration } from "./parameters.js";

/** Reads the first entrant's `static params` in a worker, as no agent's code runs in the organiser. */
const declaration: Observer = (_world, { entrants: [{ agent, params = {} }] }) => {
  const schema = agent.params ?? z.object({});
  const { properties = {} } = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  const schemas = properties as Declaration["schemas"];
  const defaults = Object.entries(schemas).map(([name, each]) => [name, each.default]);
  return (): Declaration => ({ schemas, values: { ...Object.fromEntries(defaults), ...params } });
};

export default declaration;
