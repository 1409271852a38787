import { gameTitle } from "../analysis/format.js";
import { findSeat, isUsersOwn } from "../analysis/seat-choice.js";
import type { WorldData } from "../browser/world/data.js";
import { requireRecord } from "../record/check.js";
import type { LogRecord, WorldRecord } from "../record/record.js";
import { appPage, pack } from "./app-page.js";

/** Options of `worldReport`. */
export interface WorldReportOptions {
  /** The seat that it opens with: an id, a number or an agent's name. Default: the user's own. */
  readonly seat?: string;
  /** The command that plays this world, to show at the top. */
  readonly command?: string;
}

/** A world as one HTML file, which opens offline. */
export function worldReport(record: WorldRecord, options: WorldReportOptions = {}): string {
  requireRecord(record);
  const own = record.seats.find(({ agent }) => isUsersOwn(agent));
  const { seat = own?.id ?? "0", command } = options;
  const data: WorldData = {
    record: { ...record, logs: fitted(record.logs) },
    seat: findSeat(record.seats, seat).id,
    command,
  };
  return appPage("world", `World report: ${gameTitle(record.game)}`, data);
}

const MAX_LOG_BYTES = 2_000_000;

/** Shortens the longest days of the log until all of it fits. */
function fitted(logs: readonly LogRecord[]): readonly LogRecord[] {
  const lengthOf = ({ lines }: LogRecord): number => lines.join("\n").length;
  let allowance = logs.reduce((most, log) => Math.max(most, lengthOf(log)), 0);
  let kept = logs;
  for (
    let size = pack(kept).length;
    size > MAX_LOG_BYTES && allowance > 0;
    size = pack(kept).length
  ) {
    allowance = Math.floor(allowance * Math.min(0.8, MAX_LOG_BYTES / size));
    kept = logs.map((log) => shortened(log, allowance));
  }
  return kept;
}

function shortened(log: LogRecord, allowance: number): LogRecord {
  let room = allowance;
  const lines = log.lines.filter((line) => {
    room -= line.length + 1;
    return room >= 0;
  });
  return { ...log, lines, omitted: log.omitted + log.lines.length - lines.length };
}
