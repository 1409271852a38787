// Reports of worlds and tournaments, from code. It needs Node.
export {
  type Explanation,
  explainSeat,
  type ResultsReportOptions,
  recordWorld,
  resultsReport,
  type WorldRecord,
  type WorldReportOptions,
  worldCsv,
  worldReport,
} from "@haggle/report";
