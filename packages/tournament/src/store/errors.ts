import { HaggleError, isHaggleError } from "@haggle/core";

const RESUMES = "What it holds is safe, and the same command resumes it.";

/** By the start of SQLite's code. */
const REASONS: readonly (readonly [RegExp, code: string, reason: string])[] = [
  [/^SQLITE_FULL/, "full", `The disk is full. Make room. ${RESUMES}`],
  [/^SQLITE_IOERR/, "full", `The disk is full or failing, or the file may not grow. ${RESUMES}`],
  [/^SQLITE_(BUSY|CONSTRAINT)/, "busy", "Another process is writing to it. Let that one finish."],
  [
    /^SQLITE_NOTADB/,
    "format",
    "It is not a database. Name the file that --out made, or a new one.",
  ],
  [/^SQLITE_CORRUPT/, "damaged", "It is damaged. Restore it from a copy."],
  [/^SQLITE_(READONLY|CANTOPEN|PERM)/, "file", "It cannot be written. Check its permissions."],
];

export function refusal(path: string, code: string, reason: string, cause?: unknown): HaggleError {
  return new HaggleError(`results/${code}`, `Cannot use the results ${path}. ${reason}`, { cause });
}

/** Runs `work`, and puts SQLite's errors in the user's terms. */
export function explained<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (isHaggleError(cause)) throw cause;
    const { code = "", message } = cause as NodeJS.ErrnoException;
    const [, kind, reason] = REASONS.find(([pattern]) => pattern.test(code)) ?? [];
    throw refusal(
      path,
      kind ?? "damaged",
      reason ?? `It is not as Haggle left it: ${message}.`,
      cause,
    );
  }
}
