export { toRecordedScenario } from "./oneshot/scenario.js";
export { type CaseResult, findCaseFiles, runCaseFile } from "./run.js";
