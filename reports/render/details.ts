// What a report folds away below its summary.

import { needsAttention } from "@/reports/exceptions/list";
import { repositoryPath } from "@/reports/model/links";
import { narrow } from "@/reports/model/query";
import type { PackageMove, RuleMove } from "@/reports/teams/moves";
import type { Report, ReportedFinding } from "@/reports/teams/report";
import { findingEntry, fixEntry, moveEntry, weakeningEntry } from "./entries";
import { exceptionEntry } from "./exceptions";
import { goalDetailEntries } from "./goal-entries";
import {
  type CommitNamer,
  countOf,
  type Entry,
  type Line,
  type Section,
  shortened,
  suppressedLine,
} from "./lines";
import { biggestChanges, type HelpTable, helpTable, type Summary } from "./summary";

const MOST = { entries: 30, suppressions: 10, teams: 200, repositories: 50, characters: 1000 };

export interface Details {
  tables: HelpTable[];
  sections: Section[];
}

function repositoryEntry(name: string, details: string[]): Entry {
  return {
    title: [name ? { label: name, href: repositoryPath(name) } : "The policy"],
    details: details.map((detail) => [detail]),
  };
}

export function warningSection({ warnings }: Report): Section {
  const entries = warnings.map(({ repository, message }) => repositoryEntry(repository, [message]));
  return shortened({ title: "Data warnings", entries }, MOST.entries);
}

/** The summary's table in full, if it had no room for every row. */
function tablesOf(report: Report, { help }: Summary): HelpTable[] {
  if (!help?.more) return [];
  const table = helpTable(report, "team", MOST.teams) ?? helpTable(report, "repo", MOST.repositories)!;
  return [{ ...table, title: `Every ${table.headers[0].toLowerCase()}` }];
}

export function detailsOf(report: Report, summary: Summary, nameCommit: CommitNamer): Details {
  const { query, rules, packages, bugs, exceptions } = report;
  if (!report.period.hasBegun) return { tables: [], sections: [] };
  const shown = new Set<RuleMove | PackageMove>(biggestChanges(report));
  const moves = (title: string, { regressions, wins }: typeof rules | typeof packages): Section => ({
    title,
    entries: [...regressions, ...wins]
      .filter((move) => !shown.has(move))
      .map((move) => moveEntry(move, query, nameCommit)),
  });
  const findings = (title: string, all: ReportedFinding[], total: Line): Section => ({
    title,
    entries: all.map((finding) => findingEntry(finding, query, nameCommit)),
    more: ["In all, ", ...total, "."],
  });
  const keyOf = ({ commit, rule, message }: ReportedFinding): string =>
    `${commit.repository} ${commit.sha} ${rule} ${message}`;
  const older = bugs.open.filter((open) => !bugs.introduced.some((fresh) => keyOf(fresh) === keyOf(open)));
  const ofBugs = narrow(query, { severity: "bug" });
  const weakenings = report.weakenings.map((change) =>
    weakeningEntry(change, query, nameCommit, MOST.characters),
  );
  const later = report.leftOut
    .filter(({ sha }) => !report.weakenings.some((change) => change.sha === sha))
    .map((change) => weakeningEntry(change, query, nameCommit, MOST.characters));
  const stale = exceptions.items.filter(needsAttention).map(exceptionEntry);
  const overrides = report.departures.map(({ repository, departures }) =>
    repositoryEntry(repository, departures),
  );
  const sections: Section[] = [
    { title: "Goals in detail", entries: goalDetailEntries(report, nameCommit) },
    shortened({ title: "Weakened configs", entries: weakenings }, MOST.entries),
    shortened({ title: "Later weakenings that change these figures", entries: later }, MOST.entries),
    findings("New bugs", bugs.introduced, [
      countOf(report.newBugs, "introduced", ofBugs, { kind: "introduced" }),
    ]),
    findings("Older open bugs", older, [countOf(report.severities.bug, "open", ofBugs)]),
    { title: "More rules to fix", entries: report.fixes.slice(1).map((fix) => fixEntry(fix, query)) },
    moves("More changes by rule", rules),
    moves("Changes by package", packages),
    findings(
      "Newly suppressed findings",
      report.suppressions.slice(0, MOST.suppressions),
      suppressedLine(report, query),
    ),
    shortened({ title: "Suppressions to renew or remove", entries: stale }, MOST.suppressions),
    warningSection(report),
    shortened({ title: "Overrides of the organisation's policy", entries: overrides }, MOST.entries),
  ];
  return {
    tables: tablesOf(report, summary),
    sections: sections.filter(({ entries }) => entries.length > 0),
  };
}
