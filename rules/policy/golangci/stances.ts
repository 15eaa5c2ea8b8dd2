/** Works out, for each built-in rule, which of its matching checks a config enables and with what options. */
import { CATALOGUE } from "@/rules/catalogue";
import type { LinterCheck, Rule } from "@/rules/rule";
import { issueText } from "@/rules/policy/issue-text";
import type { Complain } from "@/rules/policy/problems";
import { NEW_CHECKS } from "./check-names";
import { CHOOSERS, type Switches } from "./checks";
import { type Exclusion, type CheckStates, silences } from "./filter";
import { settingsFor } from "./settings";
import type { Standard } from "./standard";

export interface Stance {
  peers: CheckStates["peers"];
  /** The options that make the rule behave like its enabled checks. */
  options: Record<string, unknown>;
}

/** As `golangci-lint migrate` writes "everywhere". */
export const EVERY_PATH = /^(?:\(?\.[+*]\)?(?:\\\.go\$?)?|\\\.go\$?)$/;

const isEverywhere = ({ path, pathExcept, folder }: Exclusion): boolean =>
  pathExcept === undefined && folder === undefined && (path === undefined || EVERY_PATH.test(path));

/** The checks of each enabled linter that has many. */
export function chosenChecks({ version, linters, settings }: Standard): Map<string, Switches> {
  const chosen = new Map<string, Switches>();
  for (const [linter, { choose }] of CHOOSERS) {
    if (!linters.get(linter)) continue;
    const checks = choose(settings.get(linter) ?? {});
    if (version === 1) for (const check of NEW_CHECKS) checks.delete(check);
    chosen.set(linter, checks);
  }
  return chosen;
}

export function stancesOf(standard: Standard, complain: Complain): Record<string, Stance> {
  const checks = chosenChecks(standard);
  const everywhere = standard.exclusions.filter(isEverywhere);
  const isEnabled = ({ linter, check }: LinterCheck): boolean | undefined =>
    check && checks.has(linter) ? checks.get(linter)!.get(check) : standard.linters.get(linter);
  // Several rules may follow one setting.
  const told = new Set<string>();
  const tell: Complain = (path, message) => {
    if (told.size < told.add(message).size) complain(path, message);
  };

  const stanceOf = (rule: Rule): Stance => {
    const options = {};
    const peers = (rule.peers ?? []).map((peer) => {
      if (everywhere.some((exclusion) => silences(exclusion, peer))) return false;
      if (!isEnabled(peer)) return isEnabled(peer) ?? null;
      const followed = peer.follow ? peer.follow(settingsFor(peer, standard, tell), standard.version) : {};
      if (!followed) return false;
      const given = Object.fromEntries(Object.entries(followed).filter(([, value]) => value !== undefined));
      const [issue] = rule.options?.safeParse(given, { reportInput: true }).error?.issues ?? [];
      const cause = `The settings of ${peer.check ?? peer.linter} cannot be followed.`;
      if (issue) tell(standard.settingsAt(peer.linter), `${cause} ${issueText(issue)}`);
      Object.assign(options, given);
      return true;
    });
    return { peers, options };
  };
  return Object.fromEntries([...CATALOGUE].map(([id, { rule }]) => [id, stanceOf(rule)]));
}
