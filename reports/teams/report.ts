import type { Database } from "@/prisma/store/database";
import type { FindingEventKind } from "@/prisma/store/history/formats";
import type { FindingOrder } from "@/prisma/store/reports/findings";
import { type Exception, exceptionsOf } from "@/reports/exceptions/list";
import { type FindingItem, findingItems, findingPage } from "@/reports/findings/page";
import { flowSpan, type PartSearch, type SearchedPart, searchOf } from "@/reports/findings/search";
import { rulesIn } from "@/reports/model/counters";
import { netWritten } from "@/reports/model/figures";
import { type PartSeries, selectionOf } from "@/reports/model/parts";
import { type Query, type View, viewed } from "@/reports/model/query";
import { hasCode, type ReportSubject } from "@/reports/model/subject";
import { type Edit, editsIn, reported, type ReportedCommit } from "./activity";
import { compare, type Comparison, loadWhole } from "./comparison";
import { bestFixes, type Fix } from "./fixes";
import type { TimeFrame } from "./frame";
import { type Migration, withAddingCommits } from "./migrations";
import { type Moves, type PackageMove, packageMoves, type RuleMove, ruleMoves } from "./moves";
import { byNeed, type PartHistory, periodStats, type PeriodStats, ROW_WEEKS } from "./period-stats";
import { pricesInPeriod } from "./prices";

export interface ReportedRepository extends PeriodStats {
  name: string;
  /** False where the subject owns only some of its files. */
  isWhole: boolean;
}

/** A finding in a report, without its commit's author. */
export interface ReportedFinding extends Pick<
  FindingItem,
  "rule" | "path" | "line" | "message" | "permalink" | "state"
> {
  /** The commit that introduced it or, for a suppression, suppressed it. */
  commit: ReportedCommit;
  /** Its line of code. */
  source: string;
}

/** The health of a team, a repository or the organisation in one period. Page, CLI and email all show this. */
export interface Report extends Comparison {
  repositories: ReportedRepository[];
  rules: Moves<RuleMove>;
  packages: Moves<PackageMove>;
  fixes: Fix[];
  /** The first of the bugs open at the period's end, of those that it introduced, and of those of them still open today. */
  bugs: Record<"open" | "introduced" | "stillOpen", ReportedFinding[]>;
  /** How many of the period's new bugs are still open today. */
  openNewBugs: number;
  /** The first of those added in the period; `silenced` and `exempted` count them all. */
  suppressions: ReportedFinding[];
  /** The suppression comments that stand today, whatever the period: the first of `total`. */
  exceptions: { items: Exception[]; total: number; needingAttention: number };
  /** Where a repository's policy departs from the organisation's. */
  departures: { repository: string; departures: string[] }[];
}

const MOST_BUGS = 8;
const MOST_SUPPRESSIONS = 50;
const MOST_EXCEPTIONS = 50;

export function sourceLineOf({ snippet }: Pick<FindingItem, "snippet">): string {
  return snippet.source.split("\n")[snippet.line - snippet.firstLine]?.trim() ?? "";
}

export function reportedFinding({
  rule,
  path,
  line,
  message,
  permalink,
  state,
  snippet,
  repository,
  changedBy,
  introducedBy,
}: FindingItem): ReportedFinding[] {
  const commit = changedBy ?? introducedBy;
  const source = sourceLineOf({ snippet });
  return commit
    ? [{ rule, path, line, message, permalink, state, source, commit: reported(commit, repository) }]
    : [];
}

/** Only the parts whose counts say that there is something to find are searched. */
async function findingsOf(
  db: Database,
  allSeries: readonly PartSeries[],
  query: Query,
): Promise<Pick<Report, "bugs" | "openNewBugs" | "suppressions">> {
  const first = async (search: PartSearch, order: FindingOrder, most: number): Promise<ReportedFinding[]> =>
    (await findingItems(db, search, query, order, 0, most)).flatMap(reportedFinding);
  const bugs = (has: (series: PartSeries) => boolean, view: View): Promise<ReportedFinding[]> => {
    const selections = allSeries
      .filter(has)
      .map(({ part, rules }) => selectionOf(part, rulesIn(rules, { severity: "bug" })));
    return first(searchOf(selections, viewed(query, view)), "severity", MOST_BUGS);
  };
  const parts = changedParts(allSeries, ["silenced", "exempted"]);
  const withNewBugs = changedParts(allSeries, ["introduced"])
    .filter(({ before, after }) => after.newBugs > before.newBugs)
    .map((each) => ({ ...each, rules: rulesIn(each.rules, { severity: "bug" }) }));
  const asOf = withNewBugs.map(({ part }) => part.rollup.version.commits - 1);
  const search: PartSearch = { parts: withNewBugs, wanted: { state: "open", asOf } };
  const stillOpen = await findingPage(db, search, query, "severity", MOST_BUGS);
  return {
    openNewBugs: stillOpen.total,
    bugs: {
      stillOpen: stillOpen.items.flatMap(reportedFinding),
      open: await bugs(({ after }) => after.bug > 0, {}),
      introduced: await bugs(({ before, after }) => after.newBugs > before.newBugs, { kind: "introduced" }),
    },
    suppressions: await first(
      { parts, wanted: { kinds: ["silenced", "exempted"] } },
      "oldest",
      MOST_SUPPRESSIONS,
    ),
  };
}

function changedParts(
  allSeries: readonly PartSeries[],
  kinds: readonly FindingEventKind[],
): (PartSeries & SearchedPart)[] {
  return allSeries
    .filter(({ before, after }) => kinds.some((kind) => after[kind] > before[kind]))
    .map((series) => ({ ...series, span: flowSpan(series.part.rollup, series.range) }));
}

async function pricedEdits(
  db: Database,
  allSeries: readonly PartSeries[],
  allSites: number,
): Promise<Edit[]> {
  const kinds = ["introduced", "unsilenced", "fixed", "removed"] as const;
  const changed = changedParts(allSeries, kinds);
  const prices = new Map(changed.map((series) => [series.part, pricesInPeriod(series, allSites)]));
  const edits = await editsIn(db, changed, kinds);
  return edits.map((edit) => ({
    ...edit,
    points: -netWritten(edit) * (prices.get(edit.part)?.(edit.rule) ?? 0),
  }));
}

function repositoriesOf(histories: readonly PartHistory[], frame: TimeFrame): ReportedRepository[] {
  return histories
    .filter(
      ({ inPeriod: { part, commits, after } }) =>
        !part.groups || hasCode(part) || commits + after.checked > 0,
    )
    .map((history) => {
      const { repository, groups } = history.inPeriod.part;
      return {
        name: repository.name,
        isWhole: groups === undefined,
        ...periodStats([history], frame, ROW_WEEKS),
      };
    })
    .sort(byNeed);
}

/** `whole` is the organisation, or the repository that the query names. */
export async function reportOn(
  db: Database,
  whole: ReportSubject,
  asked: Query,
  now: number,
): Promise<Report> {
  const { comparison, frame, goalFrame, subject, histories } = await compare(db, whole, asked, now);
  const allSeries = histories.map(({ inPeriod }) => inPeriod);
  const allSites = comparison.allCode.checked;
  const edits = await pricedEdits(db, allSeries, allSites);
  const migrations: Migration[] = [];
  for (const migration of comparison.migrations)
    migrations.push(await withAddingCommits(db, migration, subject.parts, goalFrame));
  let repositories: ReportedRepository[] | undefined;
  const { items, total, needingAttention } = await exceptionsOf(db, subject.parts, now, MOST_EXCEPTIONS);
  return {
    ...comparison,
    migrations,
    // The organisation's page has no list of them, and they may be thousands.
    get repositories() {
      return (repositories ??= repositoriesOf(histories, frame));
    },
    rules: ruleMoves(edits),
    packages: packageMoves(edits),
    fixes: bestFixes(histories, allSites),
    ...(await findingsOf(db, allSeries, frame.query)),
    exceptions: { items, total, needingAttention },
    departures: subject.parts
      .map(({ repository, rollup }) => ({
        repository: repository.name,
        departures: rollup.policy.departures,
      }))
      .filter(({ departures }) => departures.length > 0),
  };
}

export async function healthReport(db: Database, query: Query, now = Date.now()): Promise<Report> {
  return reportOn(db, await loadWhole(db, query), query, now);
}
