import { isHaggleError } from "@haggle/core";
import { findCaseFiles, runCaseFile } from "./run.js";

function main(paths: readonly string[]): number {
  const files = findCaseFiles(paths);
  if (files.length === 0) {
    console.error("No case files found. Usage: npm run -s conformance -- FOLDER...");
    return 2;
  }
  const results = files.flatMap(runCaseFile);
  const failures = results.filter((result) => result.failure !== undefined);
  for (const { file, name, failure } of failures) console.log(`FAIL ${file}: ${name}: ${failure}`);
  console.log(`${results.length - failures.length} passed, ${failures.length} failed`);
  return failures.length === 0 ? 0 : 1;
}

try {
  process.exitCode = main(process.argv.slice(2));
} catch (error) {
  if (!isHaggleError(error)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
