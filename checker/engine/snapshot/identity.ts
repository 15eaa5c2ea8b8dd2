import { resultOf } from "@/checker/engine/source/analyser";
import type { FileReport, Violation } from "./report";

const identities = new WeakMap<FileReport, Map<Violation, string>>();

function describe({ report: { rules }, chunk, site }: Violation): string {
  const id = rules.idOf(site.rule);
  // A finding about a whole file or package is the same one wherever it points.
  if (!chunk || rules.rules[site.rule]!.oneSitePer) return id;
  const { kind, name } = resultOf(chunk).declarations[site.declaration]!;
  return `${id} ${kind} ${name} ${site.hash}`;
}

/**
 * Identifies a violation within its file without using its line: by its rule, its declaration, its code, and
 * the number of identical ones above it. Suppressed ones are numbered too, so a suppression changes no identity.
 */
export function identityOf(violation: Violation): string {
  const { report } = violation;
  let known = identities.get(report);
  if (!known) {
    identities.set(report, (known = new Map<Violation, string>()));
    const seen = new Map<string, number>();
    for (const each of report.violations.toSorted(
      (a, b) => a.line - b.line || a.site.column - b.site.column,
    )) {
      const description = describe(each);
      const occurrence = seen.get(description) ?? 0;
      seen.set(description, occurrence + 1);
      known.set(each, `${description} ${occurrence}`);
    }
  }
  return known.get(violation)!;
}
