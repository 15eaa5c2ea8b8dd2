import { plural } from "../../lib/format";
import type { Report } from "./report";
import { departureEntry, fixEntry, moveEntry, suppressionEntry, warningEntry, type Entry } from "./wording";

export interface Section {
  title: string;
  entries: Entry[];
  /** How many there are, where `entries` holds only the first. */
  total: number;
}

export function section(title: string, entries: Entry[], total = entries.length): Section {
  return { title, entries, total };
}

/** The first entries of a section. */
export function shortened({ title, entries, total }: Section, most: number): Section {
  return { title, entries: entries.slice(0, most), total };
}

/** The line under a section that does not show all that it has. */
export function moreLine({ entries, total }: Section): string | undefined {
  return total > entries.length ? `And ${plural(total - entries.length, "more", "more")}.` : undefined;
}

type Name = `${"rules" | "packages"}${"Down" | "Up"}` | "fixes" | "suppressions" | "warnings" | "departures";

export function warningsSection({ warnings }: Pick<Report, "warnings">): Section {
  return section("Data warnings", warnings.map(warningEntry));
}

export function sectionsOf(report: Report): Record<Name, Section> {
  const { rules, packages, suppressions, silenced, exempted } = report;
  return {
    rulesDown: section("Rules that slipped", rules.regressions.map(moveEntry)),
    rulesUp: section("Rules that improved", rules.wins.map(moveEntry)),
    packagesDown: section("Packages that slipped", packages.regressions.map(moveEntry)),
    packagesUp: section("Packages that improved", packages.wins.map(moveEntry)),
    fixes: section("Fixes that would raise the score most", report.fixes.map(fixEntry)),
    suppressions: section("Suppressions added", suppressions.map(suppressionEntry), silenced + exempted),
    warnings: warningsSection(report),
    departures: section("Departures from the organisation's policy", report.departures.map(departureEntry)),
  };
}
