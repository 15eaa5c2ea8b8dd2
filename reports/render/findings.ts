// Findings as text: a checklist, a table and lines for a terminal.

import { plural } from "@/lib/format";
import { clip, escapeMarkdown } from "@/lib/text";
import { allFindings, findingList, type FindingScope } from "@/reports/findings/list";
import type { FindingItem } from "@/reports/findings/page";
import { viewed } from "@/reports/model/query";
import { type CsvCell, toCsv } from "./csv";

/** More would not fit in an issue. */
export const MOST_CHECKLIST_ITEMS = 1000;

export function placeOf({ path, line }: Pick<FindingItem, "path" | "line">): string {
  return path === "." ? "the repository" : `${path}:${line}`;
}

function checklistItem(finding: FindingItem, namesRepository: boolean): string {
  const { repository, rule, message, permalink, state } = finding;
  const place = escapeMarkdown(namesRepository ? `${repository} ${placeOf(finding)}` : placeOf(finding));
  const link = permalink ? `[${place}](<${permalink}>)` : place;
  const why = finding.link ? ` ([why](<${finding.link}>))` : "";
  return `- [${state === "fixed" || state === "removed" ? "x" : " "}] ${link} (${escapeMarkdown(rule)}): ${escapeMarkdown(message)}${why}\n`;
}

/** The findings of every page of a list, as a Markdown task list. */
export async function checklist(scope: FindingScope): Promise<string> {
  const { query } = scope;
  const { items, total } = await findingList({
    ...scope,
    query: viewed(query, { ...query.view, page: 1, perPage: MOST_CHECKLIST_ITEMS }),
  });
  const rest = total > items.length ? `\nAnd ${plural(total - items.length, "more finding")}.\n` : "";
  return items.map((item) => checklistItem(item, query.subject.repo === undefined)).join("") + rest;
}

const COLUMNS: Record<string, (finding: FindingItem) => CsvCell> = {
  repository: ({ repository }) => repository,
  teams: ({ teams }) => teams.join(" "),
  severity: ({ severity }) => severity,
  rule: ({ rule }) => rule,
  path: ({ path }) => path,
  line: ({ line }) => line,
  column: ({ column }) => column,
  message: ({ message }) => message,
  state: ({ state }) => state,
  introduced: ({ introducedBy }) => introducedBy?.date,
  commit: ({ introducedBy }) => introducedBy?.sha,
  link: ({ permalink }) => permalink,
  fingerprint: ({ fingerprint }) => fingerprint,
};

async function* each(
  scope: FindingScope,
  write: (finding: FindingItem, index: number) => string,
): AsyncGenerator<string, number> {
  let count = 0;
  for await (const items of allFindings(scope)) yield items.map((item) => write(item, count++)).join("");
  return count;
}

/** Every finding of a list, a batch at a time. */
export const FINDING_FORMATS: Record<
  "text" | "md" | "json" | "csv",
  (scope: FindingScope) => AsyncGenerator<string>
> = {
  async *text(scope) {
    const count = yield* each(
      scope,
      ({ repository, path, line, column, message, rule, severity, teams }) =>
        `${clip(`${repository}: ${path}:${line}:${column}: ${message} (${rule}, ${severity}; ${teams.join(", ")})`, Infinity)}\n`,
    );
    yield `${count > 0 ? "\n" : ""}${plural(count, "finding")}.\n`;
  },
  md: (scope) => each(scope, (finding) => checklistItem(finding, scope.query.subject.repo === undefined)),
  async *json(scope) {
    const count = yield* each(
      scope,
      (finding, index) => `${index === 0 ? "[" : ","}\n${JSON.stringify(finding)}`,
    );
    yield count === 0 ? "[]\n" : "\n]\n";
  },
  async *csv(scope) {
    yield toCsv([Object.keys(COLUMNS)]);
    yield* each(scope, (finding) => toCsv([Object.values(COLUMNS).map((cell) => cell(finding))]));
  },
};
