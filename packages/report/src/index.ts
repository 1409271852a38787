export { commandLine, shellWord } from "./analysis/command-line.js";
export { type Explanation, explainSeat, requireDay } from "./analysis/explanation.js";
export { findSeat } from "./analysis/seat-choice.js";
export {
  type CaseResult,
  type CheckOptions,
  type CheckResult,
  checkAgent,
  type Problem,
  recordCase,
} from "./check/check.js";
export { worldCsv } from "./output/csv.js";
export { explanationText } from "./output/explanation-text.js";
export { type ResultsReportOptions, resultsReport } from "./output/results-report.js";
export { type WorldReportOptions, worldReport } from "./output/world-report.js";
export type { WorldRecord } from "./record/record.js";
export { RECORDER, recordWorld, requireRecordable } from "./record/recorder.js";
