import { z } from "zod";
import { check } from "../../shared/fields.js";
import type { MethodSpec } from "./types.js";

/** A built-in method's factory: its parameters with their defaults, and what to make of them. */
export function define<Shape extends z.ZodRawShape, Made>(
  shape: Shape,
  make: (parameters: z.output<z.ZodObject<Shape>>) => Made,
): (spec: MethodSpec) => Made {
  const schema = z.strictObject(shape);
  return ({ type, ...parameters }) => make(check(schema, parameters, type));
}
