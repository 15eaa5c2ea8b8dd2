import { resultOf } from "@/checker/engine/source/analyser";
import type { FileReport, Violation } from "./report";

const identities = new WeakMap<FileReport, Map<Violation, string>>();

function describe({ report: { rules }, placed, spot }: Violation): string {
  const id = rules.idOf(spot.rule);
  // Such a finding is the same one wherever in the file it points.
  if (!placed || rules.rules[spot.rule]!.oneSitePer) return id;
  const { kind, name } = resultOf(placed).declarations[spot.declaration]!;
  return `${id} ${kind} ${name} ${spot.mark}`;
}

/**
 * Tells a violation from the others of its file without its line: by its rule, its declaration, its code,
 * and how many like it come before. Suppressed ones count, so a suppression renumbers nothing.
 */
export function identityOf(violation: Violation): string {
  const { report } = violation;
  let known = identities.get(report);
  if (!known) {
    identities.set(report, (known = new Map<Violation, string>()));
    const seen = new Map<string, number>();
    for (const each of report.violations.toSorted(
      (a, b) => a.line - b.line || a.spot.column - b.spot.column,
    )) {
      const description = describe(each);
      const occurrence = seen.get(description) ?? 0;
      seen.set(description, occurrence + 1);
      known.set(each, `${description} ${occurrence}`);
    }
  }
  return known.get(violation)!;
}
