import { NotFound } from "@/lib/errors";
import { formatDate } from "@/lib/format";
import { groupsOf } from "@/lib/lists";
import { didYouMean } from "@/lib/suggest";
import type { Target } from "@/lib/targets";
import { teamKey } from "@/reports/model/ownership/team-name";
import { filterParts } from "@/reports/model/parts";
import type { Subject, Viewer } from "@/reports/model/query";
import { type Part, type ReportSubject, teamOf } from "@/reports/model/subject";
import type { GoalTracker } from "./goals";
import { byRisk } from "./migrations";
import type { Projection } from "./projection";
import type { Warning } from "./warnings";

/** A target of the policy, and how near its subject is. */
export interface TargetProgress extends Projection, Omit<Target, "local"> {
  value: number | null;
  /** The suppressed findings in `value`. */
  suppressed: number;
  /** Oldest first. */
  trend: { week: string; value: number | null }[];
}

/** The organisation's targets come with every repository's policy. */
function declaredTargets(parts: readonly Part[]): Omit<Target, "local">[] {
  const all = parts.flatMap(({ repository, rollup }) =>
    (rollup.policy.targets ?? []).map(({ local, ...target }) =>
      local ? { ...target, repo: repository.name } : target,
    ),
  );
  return groupsOf(all, (target) => JSON.stringify(target)).map(([first]) => first);
}

export function partsOfTarget(subject: ReportSubject, { team, repo }: Subject): readonly Part[] {
  const names = subject.repositories.map(({ repository }) => repository.name);
  if (repo !== undefined && !names.includes(repo))
    throw new NotFound(`There is no repository named "${repo}".${didYouMean(repo, names)}`);
  const { parts } = subject.subject.team === undefined ? teamOf(subject, team) : subject;
  return parts.filter(({ repository }) => (repo ?? repository.name) === repository.name);
}

function noRuleMessage({ rule, severity }: Pick<Target, "rule" | "severity">): string {
  if (rule === undefined) return severity ? `No rule of severity ${severity} is on.` : "No rule is on.";
  return `The rule "${rule}" is off${severity ? `, or its severity is not ${severity}` : ""}.`;
}

/** Every target for the organisation, and those that name it for a team or a repository. */
export function targetsOf(
  tracker: GoalTracker,
  subject: ReportSubject,
  viewer: Viewer,
): { targets: TargetProgress[]; problems: Warning[] } {
  const { team, repo } = subject.subject;
  const problems: Warning[] = [];
  const concerned = declaredTargets(subject.parts).filter(
    (target) =>
      (team === undefined || teamKey(target.team ?? "") === teamKey(team)) &&
      (repo === undefined || target.repo === repo),
  );
  const targets = concerned.flatMap((target): TargetProgress[] => {
    const warn = (cause: string): [] => {
      const message = `A target due ${formatDate(target.due)} is not measured. ${cause}`;
      problems.push({ kind: "policy", repository: "", message, isWeekIncomplete: false });
      return [];
    };
    try {
      const parts = partsOfTarget(subject, target);
      const filter = { rule: target.rule, severity: target.severity };
      if (parts.length > 0 && filterParts(parts, filter).every(({ rules }) => rules.length === 0))
        return warn(noRuleMessage(target));
      const { values, ...progress } = tracker.progress(parts, { ...target, filter });
      const trend = tracker.frame.weeks.map(({ id }, index) => ({ week: id, value: values[index] ?? null }));
      return [{ ...target, ...progress, value: values.at(-1) ?? null, trend }];
    } catch (error) {
      if (!(error instanceof NotFound)) throw error;
      // To others, the name may be that of a repository that they may not see.
      return viewer.isAdmin ? warn(error.message) : [];
    }
  });
  return { targets: targets.sort(byRisk), problems };
}
