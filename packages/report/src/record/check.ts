import { HaggleError, refuseNewerFormat, show } from "@haggle/core";
import type { WorldRecord } from "./record.js";

export const RECORD_VERSION = 1;

/** Refuses what no `recordWorld` up to this one has returned. */
export function requireRecord(record: WorldRecord): void {
  refuseNewerFormat(record, RECORD_VERSION, "world record");
  if (record?.formatVersion === RECORD_VERSION && Array.isArray(record.negotiations)) return;
  throw new HaggleError("report/record", `Pass what recordWorld returned, got ${show(record)}.`);
}
