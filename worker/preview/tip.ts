/** What a draft would change at one repository's newest commit. */
import { lineUrl, webUrlOf } from "@/lib/forge-links";
import { groupsOf } from "@/lib/lists";
import { clip } from "@/lib/text";
import { codeownersLocations, parseCodeowners } from "@/reports/model/ownership/codeowners";
import { ROOT_FILE, teamFinder } from "@/reports/model/ownership/ownership";
import { teamKey, teamName } from "@/reports/model/ownership/team-name";
import { ownersOf } from "@/reports/model/subject";
import {
  type FixableShift,
  MOST_SAMPLES,
  type RepositoryEffect,
  type RuleEffect,
  type Sample,
  teamTotals,
} from "@/reports/policy/preview";
import { activeRule, CUSTOM_PACK } from "@/rules/policy/policy";
import { CALLS_RULE, needsTypes } from "@/checker/count-calls";
import { type CheckResult, checkTree, type Finding } from "@/checker/engine/check";
import { treeAt, withRevision } from "@/checker/git/blobs";
import { readCodeowners } from "@/worker/sync/ownership";
import { changedSettings, type Comparison, narrowed, type RuleChange, touchedRules } from "./changes";
import { prefilterOf } from "./prefilter";

const LONGEST_SAMPLE = 200;
const NOTHING: CheckResult = { rules: {}, findings: [], skipped: [], suppressions: [] };

type TeamCounter = (side: "before" | "after", findings: readonly Finding[]) => FixableShift[];

const countFixable = (findings: readonly Finding[]): number =>
  findings.filter(({ fixes }) => fixes.length > 0).length;

const keyOf = ({ path, identity }: Finding): string => `${path}\0${identity}`;

function onlyIn(these: readonly Finding[], others: readonly Finding[]): Finding[] {
  const known = new Set(others.map(keyOf));
  return these.filter((finding) => !known.has(keyOf(finding)));
}

/** Prefers findings from different files, since those in one file tend to be alike. */
function samplesOf({ repository, tip }: Comparison, findings: readonly Finding[], isGone: boolean): Sample[] {
  const files = groupsOf(findings, ({ path }) => path);
  const spread = [...files.map(([first]) => first), ...files.flatMap((own) => own.slice(1))];
  return spread.slice(0, MOST_SAMPLES).map(({ path, line, sourceLine, message }) => ({
    repository: repository.name,
    path,
    line,
    source: clip(sourceLine.trim(), LONGEST_SAMPLE),
    message,
    permalink: lineUrl(webUrlOf(repository.url), tip, path, line),
    isGone,
  }));
}

function ruleEffect(
  comparison: Comparison,
  { rule, change }: RuleChange,
  old: CheckResult,
  now: CheckResult,
  byTeam: TeamCounter,
): RuleEffect {
  const own = ({ findings }: CheckResult): Finding[] => findings.filter((each) => each.rule === rule.id);
  const [before, after] = [own(old), own(now)];
  const { checked = 0, suppressed = 0 } = Object.hasOwn(now.rules, rule.id) ? now.rules[rule.id]! : {};
  return {
    name: rule.id,
    summary: rule.summary,
    change,
    before: before.length,
    after: after.length,
    matches: (rule.pack === CUSTOM_PACK ? after.length : checked) + suppressed,
    fixable: countFixable(after),
    teams: teamTotals([...byTeam("before", before), ...byTeam("after", after)]),
    samples: [
      ...samplesOf(comparison, onlyIn(after, before), false),
      ...samplesOf(comparison, onlyIn(before, after), true),
    ].slice(0, MOST_SAMPLES),
  };
}

/** Reads who owns what, and gives a function that counts one side's findings by team. */
async function teamCounter(comparison: Comparison): Promise<TeamCounter> {
  const { gitDir, tip, repository } = comparison;
  const tree = await treeAt(gitDir, tip, codeownersLocations(repository.url));
  const file = await readCodeowners(tree, repository.url);
  const codeowners = file && parseCodeowners(file, repository.url);
  const finders = {
    before: teamFinder({ name: repository.name, teams: comparison.before.teams, codeowners }),
    after: teamFinder({ name: repository.name, teams: comparison.after.teams, codeowners }),
  };
  return (side, findings) =>
    groupsOf(findings, ({ path }) => path).flatMap((own) => {
      const owners = finders[side](own[0].path === "." ? ROOT_FILE : own[0].path);
      return groupsOf(ownersOf(repository, owners), teamKey).map(([team]) => ({
        name: teamName(team),
        before: 0,
        after: 0,
        [side]: own.length,
        fixable: side === "after" ? countFixable(own) : 0,
      }));
    });
}

/** Checks the newest commit under one side's policy, with only the rules that the draft touches. */
export async function checkTip(comparison: Comparison, side: "before" | "after"): Promise<CheckResult> {
  const { gitDir, tip, before, after } = comparison;
  const policy = narrowed(comparison[side], touchedRules(before, after));
  if (policy.rules.length === 0) return NOTHING;
  // Counted in the same pass, where the types are being resolved anyway.
  if (side === "after" && policy.rules.some(needsTypes) && !policy.rules.some(({ id }) => id === CALLS_RULE))
    policy.rules.push(activeRule(CALLS_RULE));
  return withRevision(gitDir, tip, (tree) =>
    checkTree({ ...tree, mayHaveFindings: prefilterOf(policy) }, policy),
  );
}

export async function describeEffect(
  comparison: Comparison,
  old: CheckResult,
  now: CheckResult,
): Promise<RepositoryEffect> {
  const { repository, before, after } = comparison;
  const changes = touchedRules(before, after);
  const byTeam = await teamCounter(comparison);
  return {
    name: repository.name,
    rules: changes.map((change) => ruleEffect(comparison, change, old, now, byTeam)),
    settings: changedSettings(before, after),
  };
}
