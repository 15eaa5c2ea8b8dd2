import { formatCount } from "@/lib/format";
import {
  type DecisionRow,
  decisionRows,
  formatFixable,
  formatShift,
  type Preview,
  type Shift,
  verdictOf,
} from "@/reports/policy/preview";
import { tableLines } from "@/cli/table";
import { printable } from "./printable";

const SHIFT = {
  NOW: ({ before }: Shift) => formatCount(before),
  DRAFT: ({ after }: Shift) => formatCount(after),
  CHANGE: formatShift,
};
const nameOf = ({ name }: Shift): string => name;
/** A longer history is shown by the year. */
const MOST_MONTHS = 18;
/** The JSON has samples of every rule. */
const MOST_SAMPLED_RULES = 5;

function paragraphs(all: string[][]): string {
  return all.map((lines) => (lines.length > 0 ? `${lines.map(printable).join("\n")}\n\n` : "")).join("");
}

function table<Row>(columns: Record<string, (row: Row) => string>, rows: Row[]): string[] {
  return rows.length > 0 ? tableLines(columns, rows) : [];
}

/** The part of a preview that needs only each repository's newest commit. */
export function tipsText(preview: Preview): string {
  const { rules, teams, repositories, settings } = preview;
  const samples = rules
    .slice(0, MOST_SAMPLED_RULES)
    .map(({ name, samples }) =>
      samples
        .slice(0, rules.length > 1 ? 2 : undefined)
        .flatMap(({ repository, path, line, source, isGone }) => [
          `${isGone ? "-" : "+"} ${repository}/${path}:${line} (${name})`,
          `    ${source}`,
        ]),
    );
  return paragraphs([
    [verdictOf(preview)],
    table<DecisionRow>(
      {
        RULE: ({ rule }) => rule.name,
        TEAM: ({ team }) => team ?? "(all)",
        ...SHIFT,
        FIXABLE: formatFixable,
      },
      decisionRows(preview),
    ),
    // With one rule, the table above has said this already.
    table({ TEAM: nameOf, ...SHIFT, FIXABLE: formatFixable }, rules.length > 1 ? teams : []),
    table({ REPOSITORY: nameOf, ...SHIFT }, repositories),
    ...samples,
    settings,
  ]);
}

export function historyText({ months, rules }: Preview): string {
  const yearOf = (month = ""): string => month.slice(0, 4);
  const isByYear = months.length > MOST_MONTHS;
  const columns = months.flatMap((month, at) =>
    isByYear && yearOf(months[at + 1]) === yearOf(month) ? [] : { month, at },
  );
  const lines = table<Preview["rules"][number]>(
    {
      HISTORY: nameOf,
      ...Object.fromEntries(
        columns.map(({ month, at }) => [
          month,
          ({ history }: { history: number[] }) => formatCount(history[at] ?? 0),
        ]),
      ),
    },
    rules.filter(({ history }) => history.some((count) => count > 0)),
  );
  return paragraphs([lines]);
}
