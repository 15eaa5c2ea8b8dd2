import { DAY, formatDate, formatDuration, plural } from "@/lib/format";
import { type Exception, type ExceptionStatus, needsAttention } from "@/reports/exceptions/list";
import { linkTo } from "@/reports/model/links";
import { UNOWNED } from "@/reports/model/ownership/team-name";
import { NO_PERIOD, withQuery } from "@/reports/model/parameters";
import { type Query, viewed } from "@/reports/model/query";
import { type Entry, shortList } from "./lines";

export const STATUS_WORDS: Record<ExceptionStatus, string> = {
  expired: "expired",
  uncounted: "needs a reason",
  unused: "covers nothing",
  active: "in use",
};

/** The list is of today, whatever the query's period. */
export function exceptionsLink(query: Query, status?: ExceptionStatus): string {
  const asked = viewed({ ...query, filter: { rule: query.filter.rule } }, {});
  return withQuery(linkTo("/exceptions", asked), NO_PERIOD, { status });
}

export function exceptionEntry(exception: Exception): Entry {
  const { repository, path, line, text, rules, teams, reason, until, ageDays, findings, status } = exception;
  const place = `${path}:${line}`;
  const facts = [
    teams[0] === UNOWNED ? "No owner" : teams.join(", "),
    ageDays === 0 ? "new today" : `${formatDuration(ageDays * DAY)} old`,
    until ? `until ${formatDate(until)}` : "no end date",
    ...(findings > 0 ? [`covers ${plural(findings, "finding")}`] : []),
    ...(status === "expired" && findings === 0 ? [STATUS_WORDS.unused] : []),
    ...(status === "unused" && !exception.isOwn ? ["its own linter may still need it"] : []),
  ];
  const ruleNames = shortList(rules) || "No rule that is on";
  return {
    title: [exception.permalink ? { label: place, href: exception.permalink } : place, ` in ${repository}`],
    figure: { text: STATUS_WORDS[status], tone: needsAttention(exception) ? "bad" : "plain" },
    details: [
      [`${ruleNames}: ${reason ?? "no reason is given."}`],
      [facts.join(" · ")],
      ...exception.warnings.map((warning) => [warning]),
    ],
    source: text,
  };
}
