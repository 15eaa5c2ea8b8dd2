// What a report asks its reader to decide or do, the most urgent first.

import { formatCount, plural } from "@/lib/format";
import { clip } from "@/lib/text";
import { repositoryPath } from "@/reports/model/links";
import { narrow } from "@/reports/model/query";
import type { Report } from "@/reports/teams/report";
import { outdatedRepositories } from "@/reports/teams/verdict";
import { findingAnchor, fixEntry, weakeningEntry } from "./entries";
import { exceptionsLink, newSuppressionsLink } from "./exceptions";
import {
  type CommitNamer,
  countOf,
  type Entry,
  type Line,
  shortLine,
  shortList,
  suppressedLine,
} from "./lines";

const MOST_WEAKENINGS = 3;
const MOST_BUGS = 2;
const LONGEST_WARNING = 160;

const asking = (request: string, entry: Entry): Entry => ({
  ...entry,
  title: [`${request}: `, ...entry.title],
});

const repositoryLinks = (names: readonly string[], fragment = ""): Line =>
  shortLine([...new Set(names)], (name) => [{ label: name, href: repositoryPath(name) + fragment }]);

function missingData(report: Report): Entry[] {
  const warning = report.warnings.find(({ isWeekIncomplete }) => isWeekIncomplete);
  if (!warning) return [];
  const names = outdatedRepositories(report);
  const about = names.length > 1 ? `${warning.repository}: ` : "";
  return [
    {
      title: ["Check the sync of ", ...repositoryLinks(names)],
      details: [[about + clip(warning.message, LONGEST_WARNING)]],
    },
  ];
}

function weakenedConfigs({ weakenings, query }: Report, nameCommit: CommitNamer): Entry[] {
  const shown = weakenings.length > MOST_WEAKENINGS ? MOST_WEAKENINGS - 1 : MOST_WEAKENINGS;
  const rest = weakenings.slice(shown).map(({ repository }) => repository);
  const others: Entry = {
    title: [
      `Review ${formatCount(rest.length)} more weakenings, in `,
      ...repositoryLinks(rest, "#config-changes"),
    ],
    details: [],
  };
  return [
    ...weakenings
      .slice(0, shown)
      .map((change) => asking("Accept or revert", weakeningEntry(change, query, nameCommit))),
    ...(rest.length > 0 ? [others] : []),
  ];
}

function openNewBugs({ bugs, newBugs, openNewBugs: count, query }: Report, nameCommit: CommitNamer): Entry[] {
  if (count === 0) return [];
  const shown = bugs.stillOpen.slice(0, MOST_BUGS);
  const introduced = countOf(
    newBugs,
    newBugs === 1 ? "new bug" : "new bugs",
    narrow(query, { severity: "bug" }),
    { kind: "introduced" },
  );
  const places = shortLine(shown, (bug) => [
    findingAnchor(bug, query),
    ` in ${bug.commit.repository} (${bug.rule})`,
  ]);
  return [
    {
      title:
        count < newBugs ? [`Fix the ${formatCount(count)} still open of `, introduced] : ["Fix ", introduced],
      details: [[...places, count > shown.length ? ` and ${formatCount(count - shown.length)} more.` : "."]],
      commits: shown.slice(0, 1).flatMap(({ commit, rule }) => nameCommit(commit, narrow(query, { rule }))),
    },
  ];
}

function newSuppressions(report: Report): Entry[] {
  const { silenced, exempted, newSuppressions: comments, query } = report;
  const findings = suppressedLine(report, query);
  const count = plural(silenced + exempted, "suppressed finding");
  if (!comments?.standing)
    return findings.length > 0 ? [{ title: [`Review ${count}: `, ...findings], details: [] }] : [];
  const link = { label: plural(comments.standing, "new suppression"), href: newSuppressionsLink(query) };
  const covered = findings.length > 0 ? [` ${count}: `, ...findings, "."] : [];
  return [{ title: ["Review ", link], details: [[`For ${shortList(comments.linters)}.`, ...covered]] }];
}

function staleSuppressions({ exceptions: { needingAttention }, query }: Report): Entry[] {
  const stale = { label: "suppression comments", href: exceptionsLink({ ...query, filter: {} }) };
  return needingAttention > 0
    ? [{ title: [`Renew or remove ${formatCount(needingAttention)} of today's `, stale], details: [] }]
    : [];
}

/** A broken policy or an unmeasured target needs an admin. Other warnings are only in the details. */
function policyProblems({ warnings }: Report): Entry[] {
  const problems = warnings.filter(({ kind }) => kind === "policy");
  const [first] = problems;
  if (!first) return [];
  const more = problems.length > 1 ? ` And ${plural(problems.length - 1, "more problem")}.` : "";
  return [
    {
      title: [
        "Correct the policy",
        ...(first.repository ? [" of ", ...repositoryLinks([first.repository])] : []),
      ],
      details: [[clip(first.message, LONGEST_WARNING) + more]],
    },
  ];
}

export function decisionsOf(report: Report, nameCommit: CommitNamer): Entry[] {
  return [
    ...missingData(report),
    ...weakenedConfigs(report, nameCommit),
    ...openNewBugs(report, nameCommit),
    ...policyProblems(report),
    ...newSuppressions(report),
    ...staleSuppressions(report),
    ...report.fixes.slice(0, 1).map((fix) => asking("Fix next", fixEntry(fix, report.query))),
  ];
}
