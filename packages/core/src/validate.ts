import type { z } from "zod";
import { HaggleError } from "./error.js";
import { parseToFirstIssue } from "./first-issue.js";
import { show } from "./show.js";
import { didYouMean } from "./suggest.js";

type Issue = z.core.$ZodIssue;

/**
 * Parses `value`, or throws a `HaggleError` that names the first bad entry and what belongs there.
 * `subject` says what is being read, such as "scenario world.json".
 */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  { code, subject }: { readonly code: string; readonly subject: string },
): z.output<Schema> {
  const refuse = (problem: string): never => {
    throw new HaggleError(code, `Invalid ${subject}: ${problem}`);
  };
  let result: ReturnType<typeof parseToFirstIssue<Schema>>;
  try {
    result = parseToFirstIssue(schema, value);
  } catch (error) {
    if (!(error instanceof RangeError && /call stack/i.test(error.message))) throw error;
    return refuse("it is nested too deeply, or has too many bad entries to name one.");
  }
  return "issue" in result ? refuse(explain(result.issue, schema, value)) : result.data;
}

function explain(issue: Issue, schema: z.ZodType, root: unknown): string {
  if (issue.code === "unrecognized_keys") {
    const [key] = issue.keys;
    const known = keysAt(schema, root, issue.path);
    const hint = didYouMean(key, known) || (known.length ? ` Known: ${known.join(", ")}.` : "");
    return `unknown entry ${show(formatPath([...issue.path, key]))}.${hint}`;
  }
  const entry = formatPath(issue.path) || "it";
  const got = issue.path.reduce<unknown>((parent, key) => Object(parent)[key], root);
  if (issue.code === "custom") return `${entry} ${issue.message}.`;
  if (got === undefined) return `${entry} is missing.`;
  const hint =
    issue.code === "invalid_value" && typeof got === "string"
      ? didYouMean(
          got,
          issue.values.filter((value) => typeof value === "string"),
        )
      : "";
  return `${entry} ${requirement(issue)}, got ${show(got)}.${hint}`;
}

function requirement(issue: Issue): string {
  switch (issue.code) {
    case "invalid_type":
      return `must be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}`;
    case "invalid_value":
      return `must be ${issue.values.map((value) => show(value)).join(" or ")}`;
    case "too_small":
      return bound(issue.origin, issue.inclusive ? "at least" : "above", issue.minimum);
    case "too_big":
      return bound(issue.origin, issue.inclusive ? "at most" : "below", issue.maximum);
    default:
      return issue.message.startsWith("must") ? issue.message : `is not valid (${issue.message})`;
  }
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  int: "a whole number",
  array: "a list",
  tuple: "a list",
  object: "an object",
  boolean: "true or false",
};

function bound(origin: string, relation: string, limit: number | bigint): string {
  if (origin === "array") return `must have ${relation} ${limit} entries`;
  if (origin === "string") return `must have ${relation} ${limit} characters`;
  return `must be ${relation} ${limit}`;
}

function formatPath(path: readonly PropertyKey[]): string {
  return path
    .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
    .join("")
    .replace(/^\./, "");
}

interface SchemaDefinition {
  readonly shape?: Readonly<Record<PropertyKey, z.ZodType>>;
  readonly element?: z.ZodType;
  readonly innerType?: z.ZodType;
  readonly in?: z.ZodType;
  readonly getter?: () => z.ZodType;
  readonly valueType?: z.ZodType;
  readonly discriminator?: string;
  readonly options?: readonly z.ZodObject[];
}

/** The keys that the object schema at `path` in `value` allows. */
function keysAt(
  schema: z.ZodType | undefined,
  value: unknown,
  path: readonly PropertyKey[],
): string[] {
  if (!schema) return [];
  const {
    shape,
    element,
    valueType,
    innerType,
    in: input,
    getter,
    discriminator,
    options,
  } = schema.def as SchemaDefinition;
  const chosen =
    discriminator &&
    options?.find(
      (option) => option.shape[discriminator].safeParse(Object(value)[discriminator]).success,
    );
  const inner = innerType ?? input ?? getter?.() ?? chosen;
  if (inner) return keysAt(inner, value, path);
  if (path.length === 0) return Object.keys(shape ?? {});
  return keysAt(element ?? valueType ?? shape?.[path[0]], Object(value)[path[0]], path.slice(1));
}
