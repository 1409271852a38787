import { isHaggleError } from "@haggle/core";
import { type CaseResult, findCaseFiles, runCaseFile } from "./run.js";

async function main(paths: readonly string[]): Promise<number> {
  const files = findCaseFiles(paths);
  if (files.length === 0) {
    console.error("No case files found. Usage: npm run -s conformance -- FOLDER...");
    return 2;
  }
  const results: CaseResult[] = [];
  for (const file of files) results.push(...(await runCaseFile(file)));
  const failures = results.filter((result) => result.failure !== undefined);
  for (const { file, name, failure } of failures) console.log(`FAIL ${file}: ${name}: ${failure}`);
  console.log(`${results.length - failures.length} passed, ${failures.length} failed`);
  return failures.length === 0 ? 0 : 1;
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (!isHaggleError(error)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
