export { worldCsv } from "./output/csv.js";
export { type WorldReportOptions, worldReport } from "./output/world-report.js";
export type { WorldRecord } from "./record/record.js";
export { recordWorld } from "./record/recorder.js";
