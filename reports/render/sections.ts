import { formatCount, packageLabel, plural } from "@/lib/format";
import { netWritten } from "@/reports/model/figures";
import { chartsLink, commitLink, repositoryPath } from "@/reports/model/links";
import { narrow, type Query } from "@/reports/model/query";
import type { Fix } from "@/reports/teams/fixes";
import type { PackageMove, RuleMove } from "@/reports/teams/moves";
import type { Report, ReportedFinding } from "@/reports/teams/report";
import { exceptionEntry, exceptionsLink } from "./exceptions";
import { placeOf } from "./findings";
import { migrationEntry, targetEntry } from "./goal-entries";
import {
  commitLine,
  countOf,
  type Entry,
  type Line,
  netFigure,
  plainSummary,
  type Section,
  shortLine,
  shortList,
  termsLine,
} from "./lines";

const WRITTEN_KINDS = ["introduced", "unsilenced", "fixed", "removed"] as const;

function moveEntry(move: RuleMove | PackageMove, whole: Query): Entry {
  const { repository, commits, commitCount, severity } = move;
  const isRule = "rule" in move;
  const query = narrow(whole, {
    repo: repository,
    ...(isRule ? { rule: move.rule } : { package: move.package, isFolderOnly: true }),
  });
  const label = isRule ? move.rule : packageLabel(move.package);
  const about = isRule ? plainSummary(move) : `${shortList(move.rules)}.`;
  return {
    title: [
      { label, href: chartsLink(query) },
      ` in ${repository}${isRule && severity === "bug" ? ", a bug" : ""}`,
    ],
    figure: netFigure({ ...move, net: netWritten(move) }),
    details: [
      [about],
      [
        ...termsLine(move, query, WRITTEN_KINDS),
        commitCount > commits.length ? `, in ${commitCount} commits.` : ".",
      ],
    ],
    commits: commits.map((commit) => commitLine(commit, query)),
  };
}

function fixEntry(fix: Fix, whole: Query): Entry {
  const { rule, severity, violations, repositories } = fix;
  const [first, second] = repositories;
  const query = narrow(whole, { rule, repo: fix.isLocal || !second ? first?.name : undefined });
  const places = shortLine(repositories, ({ name, violations: count }) => [
    `${name} `,
    countOf(count, "", narrow(query, { repo: name })),
  ]);
  const count = countOf(violations, violations === 1 ? "finding" : "findings", query);
  return {
    title: [{ label: rule, href: chartsLink(query) }, " has ", count, second ? "" : ` in ${first?.name}`],
    figure: { text: severity, tone: severity === "bug" ? "bad" : "plain" },
    details: [[plainSummary(fix)], ...(second ? [places] : [])],
  };
}

export function findingEntry(finding: ReportedFinding, whole: Query): Entry {
  const { rule, path, message, source, commit } = finding;
  const query = narrow(whole, { repo: commit.repository, rule });
  const href = finding.permalink ?? commitLink(narrow(query, { file: path }), commit.sha);
  return {
    title: [{ label: placeOf(finding), href }, ` in ${commit.repository}`],
    details: [[`${rule}: ${message}`]],
    source,
    commits: [commitLine(commit, query)],
  };
}

function repositoryEntry(name: string, details: string[]): Entry {
  return {
    title: [name ? { label: name, href: repositoryPath(name) } : "The policy"],
    details: details.map((detail) => [detail]),
  };
}

export type Sections = Record<
  | `${"rules" | "packages"}${"Down" | "Up"}`
  | "newBugs"
  | "openBugs"
  | "fixes"
  | "suppressions"
  | "exceptions"
  | "targets"
  | "migrations"
  | "warnings"
  | "departures",
  Section
>;

/** In the order in which a report shows them. One with no entries is not shown. */
export function sectionsOf(report: Report, mostPlaces?: number): Sections {
  const { query, rules, packages, bugs, silenced, exempted, exceptions } = report;
  const moves = (title: string, all: (RuleMove | PackageMove)[]): Section => ({
    title,
    entries: all.map((move) => moveEntry(move, query)),
  });
  const findings = (title: string, all: ReportedFinding[], total: Line): Section => ({
    title,
    entries: all.map((finding) => findingEntry(finding, query)),
    more: ["In all, ", ...total, "."],
  });
  const keyOf = ({ commit, rule, message }: ReportedFinding): string =>
    `${commit.repository} ${commit.sha} ${rule} ${message}`;
  const older = bugs.open.filter((open) => !bugs.introduced.some((fresh) => keyOf(fresh) === keyOf(open)));
  const ofBugs = narrow(query, { severity: "bug" });
  return {
    newBugs: findings("New bugs", bugs.introduced, [
      countOf(report.newBugs, "introduced", ofBugs, { kind: "introduced" }),
    ]),
    openBugs: findings(older.length < bugs.open.length ? "Other open bugs" : "Open bugs", older, [
      countOf(report.severities.bug, "open", ofBugs),
    ]),
    fixes: {
      title: "Fix these first",
      hint: "The gravest first, then where the code changes most.",
      entries: report.fixes.map((fix) => fixEntry(fix, query)),
    },
    suppressions: {
      ...findings(
        "Suppressions added",
        report.suppressions,
        termsLine({ silenced, exempted }, query, ["silenced", "exempted"]),
      ),
      hint: "They leave the counts, but are not fixed.",
    },
    exceptions: {
      title: "Exceptions",
      hint: "The suppression comments that stand today.",
      entries: exceptions.items.map((exception) => ({ ...exceptionEntry(exception), source: undefined })),
      more: [
        "In all, ",
        { label: plural(exceptions.total, "exception"), href: exceptionsLink({ ...query, filter: {} }) },
        `; ${formatCount(exceptions.needingAttention)} to renew or remove.`,
      ],
    },
    rulesDown: moves("Rules that slipped", rules.regressions),
    rulesUp: moves("Rules that improved", rules.wins),
    packagesDown: moves("Packages that slipped", packages.regressions),
    packagesUp: moves("Packages that improved", packages.wins),
    targets: { title: "Targets", entries: report.targets.map((target) => targetEntry(target, query)) },
    migrations: {
      title: "Migrations",
      entries: report.migrations.map((migration) => migrationEntry(migration, query, mostPlaces)),
    },
    warnings: {
      title: "Data warnings",
      entries: report.warnings.map(({ repository, message }) => repositoryEntry(repository, [message])),
    },
    departures: {
      title: "Departures from the organisation's policy",
      entries: report.departures.map(({ repository, departures }) => repositoryEntry(repository, departures)),
    },
  };
}
