import type { PolicyText } from "@/lib/policy-text";
import { didYouMean } from "@/lib/suggest";
import { hasPassed } from "@/checker/check/notices";
import { checkCustom } from "@/checker/engine/check-custom";
import { teamKey } from "@/reports/model/ownership/team-name";
import { isMapping } from "@/rules/policy/conform";
import { loadPolicy } from "@/rules/policy/load";
import type { PolicyProblem } from "@/rules/policy/problems";
import { readYaml } from "@/rules/policy/yaml-file";
import { draftSource } from "./draft";

/** The targets of a valid draft that would measure nothing, or are overdue. They do not stop it from being saved. */
export async function targetWarnings(
  text: string,
  inForce: PolicyText | undefined,
  known: { teams: string[]; repositories: string[] },
): Promise<PolicyProblem[]> {
  const source = draftSource(text, inForce);
  const { data, locate } = readYaml(source, "organisation");
  if (!isMapping(data) || !data.targets) return [];
  const { targets = [], rules, teams } = await loadPolicy({ organisation: source }, checkCustom);
  const teamNames = [...known.teams, ...Object.keys(teams)];
  return targets.flatMap(({ team, repo, rule, due }, index) => {
    const messages = {
      team:
        team !== undefined &&
        !teamNames.some((name) => [team, `@${team}`].map(teamKey).includes(teamKey(name))) &&
        `There is no team "${team}", so this target is not measured.${didYouMean(team, teamNames)}`,
      repo:
        repo !== undefined &&
        !known.repositories.includes(repo) &&
        `There is no repository named "${repo}", so this target is not measured.${didYouMean(repo, known.repositories)}`,
      rule:
        rule !== undefined &&
        !rules.some(({ id }) => id === rule) &&
        `The rule "${rule}" is off in this policy, so this target is measured only where a repository turns it on.`,
      due: hasPassed(due) && `${due} has passed, so this target is overdue unless it is met.`,
    };
    return Object.entries(messages).flatMap(([key, message]) =>
      message ? [locate(["targets", index, key], message)] : [],
    );
  });
}
