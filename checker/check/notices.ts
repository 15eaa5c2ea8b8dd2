import { setting } from "@/lib/settings";
import { CUSTOM_PACK, type Policy } from "@/rules/policy/policy";
import type { CheckResult } from "@/checker/engine/check";

/** Whether a day, such as "2027-03-31", is before today. */
export function hasPassed(day: string | undefined): boolean {
  // Swedish dates are written as YYYY-MM-DD.
  return (
    day !== undefined &&
    day < new Date().toLocaleDateString("sv", { timeZone: setting("IDIOMETER_TIMEZONE") })
  );
}

/** Warnings about suppression comments. An old one whose date has passed still counts. */
export function suppressionNotices({ suppressions }: CheckResult, shown: (path: string) => string): string[] {
  return suppressions.flatMap(({ path, line, warnings, until }) =>
    [...warnings, ...(hasPassed(until) ? [`The suppression's date, ${until}, has passed.`] : [])].map(
      (warning) => `${shown(path)}:${line}: ${warning}`,
    ),
  );
}

/** A typo in a custom rule causes no error, and would make the project look clean. */
export function idleRuleNotices({ rules }: CheckResult, policy: Policy): string[] {
  return policy.rules
    .filter(({ id, pack }) => pack === CUSTOM_PACK && rules[id]!.checked + rules[id]!.suppressed === 0)
    .map(
      ({ id }) =>
        `The custom rule "${id}" matches nothing here. If it should, check its spelling and its imports.`,
    );
}
