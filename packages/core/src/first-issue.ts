// Zod notes every fault that it finds, which for a million bad entries takes gigabytes, and overflows
// the stack. One fault is all that a message needs.
import type { z } from "zod";

type Issue = z.core.$ZodIssue;

/** Up to this many entries in all, a value is parsed whole. */
const SMALL = 50_000;
/** The entries of each list that are tried first, in a value that is not small. */
const HEAD = 100;
/** Stops at the first entry of the wrong type. Zod's own `validate` uses it. */
const ABORT_EARLY = { abortEarly: true } as z.core.ParseContext<Issue>;

/** Like `safeParse`, but it gives only the issue that is most worth reporting. */
export function parseToFirstIssue<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
): { readonly data: z.output<Schema> } | { readonly issue: Issue } {
  const small = isSmall(value);
  const early = small ? undefined : issueInHead(schema, value);
  if (early) return { issue: early };
  const result = schema.safeParse(value, small ? undefined : ABORT_EARLY);
  return result.success ? result : { issue: foremost(result.error.issues) };
}

function foremost(issues: readonly Issue[]): Issue {
  // A misspelt key also shows up as a missing one; the misspelling is the cause.
  return narrow(issues.find((each) => each.code === "unrecognized_keys") ?? issues[0]);
}

/** Of a union's branches, the one that the value was evidently meant for. */
function narrow(issue: Issue): Issue {
  if (issue.code !== "invalid_union") return issue;
  const { options: values } = issue as { options?: z.core.util.Primitive[] };
  if (values) return { code: "invalid_value", values, path: issue.path, message: issue.message };
  const meant = issue.errors.filter(
    ([first]) => first.code !== "invalid_type" || first.path.length,
  );
  if (meant.length !== 1) return issue;
  const [[inner]] = meant;
  return narrow({ ...inner, path: [...issue.path, ...inner.path] });
}

/** A fault in the first entries of the lists, of a kind that cutting them short cannot have caused. */
function issueInHead(schema: z.ZodType, value: unknown): Issue | undefined {
  const isLocal = (issue: Issue): boolean =>
    "origin" in issue
      ? issue.origin !== "array"
      : issue.code !== "custom" && issue.code !== "invalid_union";
  try {
    const issues = schema.safeParse(headOf(value)).error?.issues.map(narrow).filter(isLocal);
    return issues?.length ? foremost(issues) : undefined;
  } catch {
    // A refinement may count on the entries that were cut.
    return undefined;
  }
}

function headOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.slice(0, HEAD).map(headOf);
  if (!isPlain(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, headOf(field)]));
}

function isSmall(value: unknown): boolean {
  const waiting = [value];
  let room = SMALL;
  while (waiting.length > 0) {
    const next = waiting.pop();
    if (Array.isArray(next)) {
      room -= next.length;
      if (room < 0) return false;
      for (let place = 0; place < next.length; place++)
        if (typeof next[place] === "object") waiting.push(next[place]);
    } else if (isPlain(next)) {
      // Every world's scenario passes through here, and `Object.values` would copy it.
      for (const key in next) {
        if (--room < 0) return false;
        if (typeof next[key] === "object") waiting.push(next[key]);
      }
    }
  }
  return true;
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value?.constructor === Object;
}
