/** What a sync learns of a golangci-lint config, for the page, the API and the command line. */
import { formatCount, plural, shortSha } from "./format";
import { groupsOf } from "./lists";

const STATUSES = ["measured", "partly measured", "not measured"] as const;

export interface CheckCoverage {
  name: string;
  status: (typeof STATUSES)[number];
  /** What is missed, or why; null if nothing is. */
  reason: string | null;
  /** The rules that measure it. */
  rules: string[];
}

export interface LinterCoverage extends CheckCoverage {
  /** The enabled checks of a linter that has many. */
  checks: CheckCoverage[];
}

/** A setting that is not honoured, or a key or name that is not known. */
export interface IgnoredSetting {
  key: string;
  line: number;
  reason: string;
}

export interface Coverage {
  file: string;
  version: 1 | 2;
  linters: LinterCoverage[];
  ignored: IgnoredSetting[];
}

export interface CallCounts {
  total: number;
  /** Those whose types are unknown, mostly because they lead into a dependency. */
  unresolved: number;
}

export interface GolangciStatus {
  /** The repository's own config at its tip. */
  file: string | null;
  /** Whose config is followed. */
  follows: "repository" | "organisation" | null;
  /** A policy asks for its own config, so the repository's setting cannot stop that. */
  isAskedByPolicy: boolean;
  /** The mistakes in the repository's config. Its last good one then stands in, if it has had one. */
  error: string | null;
  /** While its own config is not followed: the open findings, how many it turns off, and the rules that may add some. */
  offer: { findings: number; turnedOff: number; rulesAdded: string[]; rulesChanged: string[] } | null;
  /** Of the config that is followed, or else of the repository's own. */
  coverage: Coverage | null;
  /** At a recent commit, while the followed config turns on a rule that needs types. */
  calls: (CallCounts & { commit: string }) | null;
  /** The configs of single modules, which are not read. */
  unread: string[];
}

const MOST_NAMED = 3;

/** From `Repository.golangciStatus`. Null where there is no config, or no sync has looked for one. */
export function parseGolangciStatus(stored: string | null): GolangciStatus | null {
  if (stored === null) return null;
  // What an earlier release stored lacks some fields until the next sync.
  const status = { unread: [], calls: null, isAskedByPolicy: false, ...JSON.parse(stored) } as GolangciStatus;
  const { rulesAdded = [], rulesChanged = [] } = status.offer ?? {};
  return { ...status, offer: status.offer && { ...status.offer, rulesAdded, rulesChanged } };
}

function listSome(names: readonly string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${formatCount(names.length - MOST_NAMED)} more` : "";
  return names.slice(0, MOST_NAMED).join(", ") + more;
}

export function describeEffect(offer: NonNullable<GolangciStatus["offer"]>): string {
  const { findings, turnedOff, rulesAdded, rulesChanged } = offer;
  const share =
    turnedOff === 0
      ? "none of its open findings"
      : `${formatCount(turnedOff)} of its ${plural(findings, "open finding")}`;
  const comes = [
    rulesAdded.length > 0 && `turns on ${plural(rulesAdded.length, "rule")} (${listSome(rulesAdded)})`,
    rulesChanged.length > 0 && `changes the settings of ${plural(rulesChanged.length, "rule")}`,
  ].filter(Boolean);
  return `turns off ${share}${comes.length > 0 ? `. It also ${comes.join(" and ")}, which may add findings` : ""}`;
}

/** What to tell of a repository that has a config and does not follow it. */
export function describeOffer(status: GolangciStatus | null): string | undefined {
  if (!status?.offer) return undefined;
  return `Its ${status.file} is not followed. That config ${describeEffect(status.offer)}.`;
}

/** What to tell of the configs of single modules. `hasOwn`: the whole repository has one too. */
export function describeUnread(unread: readonly string[], hasOwn: boolean): string | undefined {
  if (unread.length === 0) return undefined;
  const named = `${listSome(unread)} ${unread.length > 1 ? "are" : "is"} not read`;
  const step = hasOwn
    ? ""
    : ` To follow ${unread.length > 1 ? "one" : "it"}, add "golangci: ${unread[0]}" to the repository's .idiometer.yaml.`;
  return `One golangci-lint config holds for all of a repository's modules, so ${named}.${step}`;
}

/** Such as "1,204 of 4,100 calls (29%)". A share is never rounded to none or to all. */
export function describeUnresolved({ total, unresolved }: CallCounts): string {
  const rounded = Math.round((100 * unresolved) / (total || 1));
  const share =
    rounded === 0 && unresolved > 0 ? "under 1" : rounded === 100 && unresolved < total ? "over 99" : rounded;
  return `${formatCount(unresolved)} of ${plural(total, "call")} (${share}%)`;
}

export const NO_DEPENDENCIES = "Dependencies are not read, so linters that need types skip calls into them.";

export function describeCalls(calls: CallCounts & { commit?: string }): string {
  const where = calls.commit ? `At commit ${shortSha(calls.commit)}` : "In this code";
  return `${NO_DEPENDENCIES} ${where}, ${describeUnresolved(calls)} could not be resolved.`;
}

/** Such as "12 measured, 3 partly measured, 9 not measured". */
export function describeShares(entries: readonly CheckCoverage[]): string {
  return STATUSES.map(
    (status) => [entries.filter((entry) => entry.status === status).length, status] as const,
  )
    .flatMap(([count, status]) => (count > 0 ? `${count} ${status}` : []))
    .join(", ");
}

interface CoverageGroup extends Pick<LinterCoverage, "status" | "reason" | "checks"> {
  names: string[];
}

/** Puts together the linters or checks of which the same is said, the measured ones first. */
export function groupedByVerdict(
  entries: readonly (CheckCoverage & Partial<LinterCoverage>)[],
): CoverageGroup[] {
  return groupsOf(entries, ({ name, reason, checks }) => (checks?.length ? name : reason))
    .map((group) => ({ checks: [], ...group[0], names: group.map(({ name }) => name) }))
    .sort((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status));
}
