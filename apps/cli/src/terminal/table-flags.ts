import { type Command, Option } from "commander";
import { wholeNumber } from "./arguments.js";

/** What cannot always be told from a table file. */
export interface TableFlags {
  readonly sheet?: string;
  readonly encoding?: string;
  readonly separator?: string;
  readonly decimal?: "." | ",";
  readonly dateOrder?: "dmy" | "mdy";
  readonly header?: number;
}

/** Where in a table the demand is. */
export interface HistoryFlags extends TableFlags {
  readonly columns?: readonly string[];
  readonly item?: string;
  readonly date?: string;
}

export function withTableOptions(command: Command): Command {
  return command
    .optionsGroup("Reading a CSV or xlsx file (each is worked out if left out):")
    .option("--sheet <name>", "the workbook's sheet, by name or by number from 1")
    .option("--header <line>", "the line with the column names, or 0 for none", wholeNumber(0))
    .option("--encoding <label>", "such as shift_jis")
    .option("--separator <character>", "between cells; tab for a tab")
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices([".", ","]))
    .addOption(new Option("--date-order <order>", "of 01/02/2024").choices(["dmy", "mdy"]));
}

export function withHistoryOptions(command: Command): Command {
  return withTableOptions(command)
    .option("--columns <names...>", "the columns of demand")
    .option("--item <column>", "the column that names each row's item, if there are several")
    .option("--date <column>", "the column of dates by which to sort");
}
