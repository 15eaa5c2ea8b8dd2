/** Lists what a config says and we do not honour, so that nothing is ignored silently. */
import { didYouMean } from "@/lib/suggest";
import { listIn, settingsIn, stringsIn } from "@/rules/peers";
import type { Complain } from "@/rules/policy/problems";
import { CHOOSERS, reviveRulesIn } from "./checks";
import { peersOf } from "./coverage";
import { LINTER_SETTINGS } from "./linter-settings";
import { LINTERS, RETIRED_LINTERS } from "./linters";
import type { SecondConfig } from "./schema";
import { chosenChecks } from "./stances";
import type { Note, Standard } from "./standard";

export const MOST_NAMES = 500;

export function noteRunSettings(
  { run = {}, issues = {}, severity }: Pick<SecondConfig, "run" | "issues" | "severity">,
  note: Note,
): void {
  if (run.go) note(["run", "go"], "Each file's version of Go comes from its go.mod.");
  if (stringsIn(run["build-tags"]).length > 0)
    note(["run", "build-tags"], "Every file is measured, whatever its build tags.");
  for (const key of ["new", "new-from-rev", "new-from-merge-base", "new-from-patch"] as const) {
    if (issues[key])
      note(["issues", key], "Old findings are measured too. `check --since` fails only on new ones.");
  }
  if (severity) note(["severity"], "Severities are the rules' own, or the policy's.");
}

/** A name that is enabled shows in the coverage. One that is turned off would otherwise show nowhere. */
export function noteUnknownNames(standard: Standard, note: Note, complain: Complain): void {
  const lists = [["", standard.linters] as const, ...chosenChecks(standard)];
  for (const [linter, switches] of lists) {
    const known = CHOOSERS.get(linter)?.all ?? [...LINTERS, ...RETIRED_LINTERS, "typecheck"];
    const path = linter ? standard.settingsAt(linter) : ["linters", "disable"];
    if (switches.size > MOST_NAMES)
      return complain(path, `At most ${MOST_NAMES} linters, or checks of one, may be named.`);
    for (const [name, isOn] of switches) {
      if (!isOn && !known.includes(name))
        note(path, `"${name}" is turned off, but is unknown.${didYouMean(name, known)}`);
    }
  }
}

const isBlank = (value: unknown): boolean =>
  value === undefined || (Array.isArray(value) && value.length === 0);

function noteReviveArguments(standard: Standard, note: Note): void {
  reviveRulesIn(standard.settings.get("revive") ?? {}).forEach((rule, index) => {
    const peers = peersOf("revive", String(rule.name));
    const isIgnored = peers.length > 0 && !peers.some((peer) => peer.settings?.includes("arguments"));
    if (!isIgnored || rule.disabled || listIn(rule.arguments).length === 0) return;
    const path = [...standard.settingsAt("revive"), "rules", index, "arguments"];
    note(path, `The arguments of ${String(rule.name)} are not honoured.`);
  });
}

/** gosec's `config` has an entry for each check, and one for all of them. */
function noteGosecConfig(standard: Standard, note: Note): void {
  for (const key of Object.keys(settingsIn(standard.settings.get("gosec")?.config))) {
    const peers = peersOf("gosec", key.toUpperCase());
    if (!peers.some((peer) => peer.settings?.includes("config")))
      note([...standard.settingsAt("gosec"), "config", key], "This setting of gosec is not honoured.");
  }
}

/** Lists the settings that no rule honours, except those of linters that are not measured at all. */
export function noteSettings(standard: Standard, note: Note): void {
  for (const [linter, settings] of standard.settings) {
    const peers = peersOf(linter);
    if (!standard.linters.get(linter) || peers.length === 0) continue;
    const honoured = [
      ...(CHOOSERS.get(linter)?.keys ?? []),
      ...peers.flatMap((peer) => peer.settings ?? []),
      ...Object.entries(LINTER_SETTINGS.get(linter) ?? {}).flatMap(([key, type]) =>
        type.isCosmetic ? key : [],
      ),
    ];
    for (const key of Object.keys(settings).filter(
      (each) => !honoured.includes(each) && !isBlank(settings[each]),
    )) {
      note(
        [...standard.settingsAt(linter), key],
        `This setting of ${linter} is not honoured.${didYouMean(key, honoured)}`,
      );
    }
    if (linter === "revive") noteReviveArguments(standard, note);
    if (linter === "gosec") noteGosecConfig(standard, note);
  }
}
