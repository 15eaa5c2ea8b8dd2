/** Tells nolintlint for which linters it can say that a directive is unused. */
import { FULLY_MEASURED } from "@/rules/packs/correctness/unused-directives";
import type { GolangciConfig } from "./golangci/config";
import { type ActiveRule, CUSTOM_PACK } from "./policy";

/** Whether the config enables the linter, with no setting that its rule ignores. */
function isFollowedInFull(linter: string, { coverage }: GolangciConfig): boolean {
  return (
    coverage.linters.some(({ name }) => name === linter) &&
    !coverage.ignored.some(({ key }) => key.split(".").includes(linter))
  );
}

/**
 * Adds the option `judged` to nolintlint: each such linter, with its rule's options. They are thus among
 * nolintlint's own inputs, and it is scored again when they change. `on` has all the rules that are on.
 */
export function withJudgedLinters(
  active: ActiveRule,
  on: readonly ActiveRule[],
  config: GolangciConfig | undefined,
): ActiveRule {
  const own = active.options as { allowUnused?: boolean };
  if (active.id !== "nolintlint" || own.allowUnused !== false) return active;
  const judged = Object.entries(FULLY_MEASURED).flatMap(([linter, { rule, strictest }]) => {
    const options = on.find(({ id, pack }) => id === rule.id && pack !== CUSTOM_PACK)?.options;
    if (!options || !(config ? isFollowedInFull(linter, config) : strictest)) return [];
    return [[linter, { ...options, ...(!config && strictest) }] as const];
  });
  return { ...active, options: { ...own, judged: Object.fromEntries(judged) } };
}
