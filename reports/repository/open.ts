import { formatDay } from "@/lib/format";
import { unknownName } from "@/lib/suggest";
import type { Database } from "@/prisma/store/database";
import { checkLinterIsMeasured } from "@/reports/linters/check-linter";
import type { Selection } from "@/reports/model/aggregator";
import { oncePer } from "@/reports/model/cache";
import { type CommitRef, refOf } from "@/reports/model/commit-ref";
import { rulesIn } from "@/reports/model/counters";
import { type LoadedHistory, loadHistory, NO_HISTORY } from "@/reports/model/history";
import { chartsLink, findingsLink } from "@/reports/model/links";
import { parsePeriod } from "@/reports/model/period";
import { type Filter, narrow, type Query } from "@/reports/model/query";
import { type Range, rangeOf } from "@/reports/model/range";
import { ownsFile, type Part, teamOf, wholeSubject } from "@/reports/model/subject";
import { type HistoryFile, packageOf } from "@/reports/model/timeline";
import { loadRollups } from "@/reports/model/rollup-cache";
import { namedRepository } from "@/reports/model/tracked";
import { type RepositoryStatus, statusOf } from "./status";

/** One repository's history in memory, with a query's share of it: what every report of one repository starts from. */
export interface OpenRepository {
  db: Database;
  query: Query;
  status: RepositoryStatus;
  history: LoadedHistory;
  /** The files of the query's team, or all. None where it has no history. */
  part?: Part;
  selection: Selection;
  range: Range;
}

/** Every folder that ever held a checked file, with the folders above it. */
const knownFolders = oncePer((history: LoadedHistory) => {
  const folders = new Set([""]);
  for (const file of history.files.values()) {
    for (let folder = file.package; !folders.has(folder); folder = packageOf(folder)) folders.add(folder);
  }
  return folders;
});

function checkFilter(history: LoadedHistory, query: Query): void {
  const { rule, package: folder } = query.filter;
  const name = query.subject.repo ?? "";
  const whole = { ...query, filter: {} };
  checkLinterIsMeasured(query, [history.rules], findingsLink);
  const ids = history.rules.map(({ id }) => id);
  if (rule !== undefined && !ids.includes(rule)) {
    const message =
      ids.length > 0 ? `The policy of ${name} has no rule "${rule}".` : `No rule has measured ${name} yet.`;
    const back = { label: `Back to ${name}`, href: chartsLink(narrow(whole, {})) };
    throw unknownName(message, rule, ids, (id) => chartsLink(narrow(whole, { rule: id })), back).causedBy(
      "rule",
    );
  }
  if (folder !== undefined && !knownFolders(history).has(folder)) {
    const message = `${name} has never had Go files in a folder "${folder}", or they are out of scope.`;
    const linkOf = (path: string): string => chartsLink(narrow(whole, { package: path }));
    const folders = [...knownFolders(history)].filter((other) => other !== "");
    throw unknownName(message, folder, folders, linkOf, {
      label: `All packages of ${name}`,
      href: linkOf(""),
    }).causedBy("package");
  }
}

function isInPlace(file: HistoryFile, { package: folder, isFolderOnly, file: path }: Filter): boolean {
  if (path !== undefined && file.path !== path) return false;
  if (folder === undefined) return true;
  return isFolderOnly ? file.package === folder : folder === "" || file.path.startsWith(`${folder}/`);
}

/** Whether the query's package ever had a folder below it. */
export function hasSubpackages({ history, query: { filter } }: OpenRepository): boolean {
  return [...knownFolders(history)].some((folder) => folder !== "" && packageOf(folder) === filter.package);
}

/** The same repository under a query with another filter. An unknown rule or package is a 404. */
export function reopen(
  repository: Omit<OpenRepository, "selection" | "range">,
  query: Query,
): OpenRepository {
  const { history, part } = repository;
  checkFilter(history, query);
  const keeps = (fileId: number): boolean => {
    const file = history.files.get(fileId);
    return file !== undefined && isInPlace(file, query.filter) && (!part || ownsFile(part, fileId));
  };
  const selection = { timeline: history, rules: rulesIn(history.rules, query.filter), keeps };
  return { ...repository, query, selection, range: rangeOf(history, query.period) };
}

/** Opens the repository that the query's subject names. */
export async function openRepository(db: Database, query: Query): Promise<OpenRepository> {
  const { viewer, subject } = query;
  const tracked = await namedRepository(db, viewer, subject.repo ?? "");
  const history = tracked.version ? await loadHistory(db, tracked.version) : NO_HISTORY;
  // Another history was swapped in meanwhile.
  if (!history) return openRepository(db, query);
  const [rollup] = await loadRollups(db, [tracked]);
  const owned = teamOf(wholeSubject([{ ...tracked, rollup }], subject.repo), subject.team);
  const part =
    owned.parts[0] ?? (rollup && { repository: tracked.repository, rollup, groups: new Set<number>() });
  const status = { ...statusOf(tracked, viewer), commits: history.commits.length };
  return reopen({ db, query, status, history, part }, { ...query, subject: owned.subject });
}

/** The same query about all repositories: the team, the rules and the time stay, and the place goes. */
export function acrossRepositories({ query, range }: OpenRepository): Query {
  const wider = narrow(query, { repo: undefined, package: undefined, isFolderOnly: false, file: undefined });
  const { start, end, params } = query.period;
  // Those pages open on the last year by themselves, with the same days for every repository.
  if (params.range === "1y" && !start && !end) return { ...wider, period: parsePeriod({}) };
  if (![start, end].some((bound) => bound && "sha" in bound)) return wider;
  return { ...wider, period: parsePeriod({ from: formatDay(range.start), to: formatDay(range.end) }) };
}

export function refAt({ history, status }: OpenRepository, seq: number): CommitRef | null {
  const commit = history.commits[seq];
  return commit ? refOf(commit, status.webUrl) : null;
}

/** Whether the query keeps only rules that have no score. */
export function isCountOnly({ selection: { rules } }: OpenRepository): boolean {
  return rules.length > 0 && rules.every((rule) => rule.countOnly);
}
