import { type Options, stringify } from "csv-stringify/sync";
import { escapeControls } from "@/lib/text";

/** Null and undefined are empty cells. Pass numbers as numbers, or "-3" is taken for text. */
export type CsvCell = string | number | boolean | null | undefined;

const OPTIONS: Options = {
  // A spreadsheet runs a cell that starts with =, +, - or @. An apostrophe keeps it text.
  escape_formulas: true,
  // Where a spreadsheet splits on these, they would start a new cell or row.
  quoted_match: /[;\t\r]/,
  cast: {
    boolean: String,
    // Some spreadsheets trim a cell before they look for a formula.
    string: (text) => (/^\s+[=+\-@]/.test(text) ? `'${text}` : text),
  },
};

/** Rows as CSV, each ended by a newline. The header is just the first row, so output can be streamed. */
export function toCsv(rows: readonly (readonly CsvCell[])[]): string {
  return escapeControls(stringify(rows as CsvCell[][], OPTIONS));
}
