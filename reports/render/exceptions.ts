import { DAY, formatDate, formatDuration, plural } from "@/lib/format";
import { type Exception, type ExceptionStatus, needsAttention } from "@/reports/exceptions/list";
import { linkTo } from "@/reports/model/links";
import { UNOWNED } from "@/reports/model/ownership/team-name";
import { NO_PERIOD, withQuery } from "@/reports/model/parameters";
import { type Query, viewed } from "@/reports/model/query";
import type { Entry } from "./lines";

export const STATUS_WORDS: Record<ExceptionStatus, string> = {
  expired: "expired",
  uncounted: "needs a reason",
  unused: "covers no finding",
  active: "covers findings",
  unmeasured: "for a linter that is not measured",
};

/** What narrows the list of exceptions, but not their summary. */
export interface ExceptionChoice {
  status?: ExceptionStatus;
  reason?: "given" | "none";
  /** Only those that the query's period wrote or widened. */
  written?: "in-range";
}

/** The list is of today, so the query's period matters only with `written`. */
export function exceptionsLink(query: Query, choice: ExceptionChoice = {}): string {
  const { rule, linter } = query.filter;
  const asked = viewed({ ...query, filter: { rule, linter } }, {});
  return withQuery(linkTo("/exceptions", asked), choice.written ? {} : NO_PERIOD, { ...choice });
}

/** Those that the query's period added, and that are still there. */
export const newSuppressionsLink = (query: Query): string =>
  `${exceptionsLink(query, { written: "in-range" })}#list`;

export function exceptionEntry(exception: Exception): Entry {
  const { repository, path, line, text, teams, reason, until, ageDays, findings, status } = exception;
  const place = `${path}:${line}`;
  const facts = [
    teams[0] === UNOWNED ? "No owner" : teams.join(", "),
    ageDays === 0 ? "new today" : `${formatDuration(ageDays * DAY)} old`,
    ...(until ? [`until ${formatDate(until)}`] : []),
    ...(reason === null ? ["no reason given"] : []),
    ...(findings > 0 ? [`covers ${plural(findings, "finding")}`] : []),
  ];
  return {
    title: [exception.permalink ? { label: place, href: exception.permalink } : place, ` in ${repository}`],
    figure: needsAttention(exception) ? { text: STATUS_WORDS[status], tone: "bad" } : undefined,
    source: text,
    details: [[facts.join(" · ")], ...exception.warnings.map((warning) => [warning])],
  };
}
