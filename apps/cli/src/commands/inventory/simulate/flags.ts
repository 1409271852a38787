import type { OutputFlags } from "../../../terminal/outcome.js";
import type { HistoryFlags } from "../../../terminal/table-flags.js";

export interface SimulateFlags extends HistoryFlags, OutputFlags {
  readonly instance?: string;
  readonly periods?: number;
  readonly seed?: number;
  readonly demand?: string;
  readonly trials?: number;
  readonly warmUp?: number;
  readonly table?: true | readonly string[];
  readonly rows?: number;
  readonly out?: string;
  readonly saveReplay?: string;
}
