/**
 * If an `async` function stood where an answer was due at once, says so. Its promise is marked as
 * handled, or a later rejection would end the whole process.
 */
export function explainPromise(value: unknown): string | undefined {
  if (!(value instanceof Promise)) return undefined;
  value.catch(() => {});
  return "got a promise, but the answer is needed at once: remove `async`";
}
