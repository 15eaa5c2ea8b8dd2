import { setting } from "@/lib/settings";
import { CUSTOM_PACK, type Policy } from "@/rules/policy/policy";
import type { CheckResult } from "@/checker/engine/check";

/** What is amiss with suppression comments. A date changes no result: it only draws this warning. */
export function suppressionNotices({ suppressions }: CheckResult, shown: (path: string) => string): string[] {
  // Swedish dates are written as YYYY-MM-DD.
  const today = (): string =>
    new Date().toLocaleDateString("sv", { timeZone: setting("IDIOMETER_TIMEZONE") });
  return suppressions.flatMap(({ path, line, warnings, until }) =>
    [...warnings, ...(until && until < today() ? [`The suppression's date, ${until}, has passed.`] : [])].map(
      (warning) => `${shown(path)}:${line}: ${warning}`,
    ),
  );
}

/** A misspelt name in a custom rule is no error, and would pass for a clean project. */
export function idleRuleNotices({ rules }: CheckResult, policy: Policy): string[] {
  return policy.rules
    .filter(({ id, pack }) => pack === CUSTOM_PACK && rules[id]!.checked + rules[id]!.suppressed === 0)
    .map(
      ({ id }) =>
        `The custom rule "${id}" matches nothing here. If it should, check its spelling and its imports.`,
    );
}
