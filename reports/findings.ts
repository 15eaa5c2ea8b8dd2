import { lineUrl } from "../lib/forge-links";
import { compareText } from "../lib/text";
import type { FindingState } from "../prisma/store/history/formats";
import {
  type BriefFinding,
  type Finding,
  findingsById,
  findingsInState,
} from "../prisma/store/reports/findings";
import { type LedgerFile, perLedger } from "./model/history";
import { oneOf, oneValue, type Paged, pageOf, type Query } from "./model/parameters";
import { readRange } from "./model/period";
import { type CommitRef, type OpenRepository, refAt } from "./repository/open";
import { readScope, type Scope, selectionOf, WHOLE } from "./repository/scope";

export interface FindingItem {
  id: number;
  rule: string;
  state: FindingState;
  path: string;
  line: number;
  column: number;
  /** The advice. */
  message: string;
  /** The source as it was last seen, with the number of its first line and of the finding's. */
  snippet: { source: string; firstLine: number; line: number };
  introducedBy: CommitRef | null;
  endedBy: CommitRef | null;
  permalink: string | null;
}

/** Where a finding stood at one commit. */
export interface Sighting {
  seq: number;
  fileId: number;
  line: number;
}

export function findingItem({ ledger, status }: OpenRepository, finding: Finding, at: Sighting): FindingItem {
  const path = ledger.files.get(at.fileId)?.path ?? ".";
  return {
    id: finding.id,
    rule: finding.rule,
    state: finding.state as FindingState,
    path,
    line: at.line,
    column: finding.column,
    message: finding.message,
    snippet: { source: finding.snippet, firstLine: finding.snippetLine, line: finding.line },
    introducedBy: refAt(ledger, finding.introducedSeq),
    endedBy: refAt(ledger, finding.endedSeq),
    permalink: lineUrl(status.webUrl, ledger.commits[at.seq]?.sha, path, at.line),
  };
}

type Placed = BriefFinding & { file: LedgerFile };

const STATES: readonly FindingState[] = ["open", "silenced", "fixed", "removed"];
const PER_PAGE = 20;

/** Sorting is stable and the lists are kept by place, so that is each order's tie-break. */
const ORDERS = {
  newest: (a: Placed, b: Placed) => b.introducedSeq - a.introducedSeq,
  oldest: (a: Placed, b: Placed) => a.introducedSeq - b.introducedSeq,
  path: () => 0,
  rule: (a: Placed, b: Placed) => compareText(a.rule, b.rule),
};

const listsOf = perLedger(() => new Map<FindingState, Placed[]>());

async function placedFindings({ db, ledger }: OpenRepository, state: FindingState): Promise<Placed[]> {
  const cached = listsOf(ledger).get(state);
  if (cached) return cached;
  const rules = new Set(ledger.policy.rules.map((rule) => rule.id));
  const placed = (await findingsInState(db, ledger.head.id, state)).flatMap((finding) => {
    const file = ledger.files.get(finding.fileId);
    const counts = file && rules.has(finding.rule) && finding.introducedSeq < ledger.commits.length;
    return counts ? [Object.assign(finding, { file })] : [];
  });
  placed.sort((a, b) => compareText(a.file.path, b.file.path) || a.line - b.line || a.id - b.id);
  listsOf(ledger).set(state, placed);
  return placed;
}

export interface FindingList extends Paged<FindingItem> {
  state: FindingState;
  /** The rules that have findings under the other filters, with how many. */
  rules: { id: string; findings: number }[];
}

/**
 * Findings as of the newest commit. Parameters: state, rule, package, subpackages, file, q, sort, page,
 * perPage, and `introduced=in-range` with range, from and to.
 */
export async function findingList(
  repository: OpenRepository,
  query: Query,
  base: Scope = WHOLE,
): Promise<FindingList> {
  const { db, ledger } = repository;
  const state = oneOf(query, "state", STATES) ?? "open";
  const order = ORDERS[oneOf(query, "sort", Object.keys(ORDERS) as (keyof typeof ORDERS)[]) ?? "newest"];
  const { rule, files } = selectionOf(readScope(repository, query, base));
  const { span } = readRange(ledger, query);
  const isRanged = oneOf(query, "introduced", ["in-range"]) !== undefined;
  const path = oneValue(query, "file");
  const wanted = oneValue(query, "q")?.trim().toLowerCase();

  const ofAnyRule = (await placedFindings(repository, state)).filter(
    ({ file, message, introducedSeq }) =>
      (!files || files(file)) &&
      (path === undefined || file.path === path) &&
      (!isRanged || (introducedSeq >= span.from && introducedSeq <= span.to)) &&
      (!wanted || `${file.path} ${message}`.toLowerCase().includes(wanted)),
  );
  const perRule = new Map<string, number>(rule === undefined ? [] : [[rule, 0]]);
  for (const finding of ofAnyRule) perRule.set(finding.rule, (perRule.get(finding.rule) ?? 0) + 1);

  const matching = ofAnyRule.filter((finding) => rule === undefined || finding.rule === rule);
  const page = pageOf(matching.sort(order), query, PER_PAGE);
  const ids = page.items.map(({ id }) => id);
  const details = await findingsById(db, ledger.head.id, ids);
  const items = ids.flatMap((id) => {
    const finding = details.get(id);
    if (!finding) return [];
    const hasEnded = finding.state === "fixed" || finding.state === "removed";
    const seq = (hasEnded ? (finding.endedSeq ?? 0) : ledger.commits.length) - 1;
    return [findingItem(repository, finding, { ...finding, seq })];
  });
  const rules = [...perRule]
    .sort(([a], [b]) => compareText(a, b))
    .map(([id, findings]) => ({ id, findings }));
  return { ...page, items, state, rules };
}
