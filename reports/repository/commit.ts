import { NotFound } from "../../lib/errors";
import { commitUrl } from "../../lib/forge-links";
import { shortSha } from "../../lib/format";
import { compareText } from "../../lib/text";
import type { FindingEventKind, Term } from "../../prisma/store/history/formats";
import type { CommitRow } from "../../prisma/store/history/read";
import { eventsOf, findingsById } from "../../prisma/store/reports/findings";
import { findingItem, type FindingItem } from "../findings";
import { sum, upTo } from "../model/aggregator";
import type { Ledger } from "../model/history";
import { commitPath, commitsPath } from "../model/links";
import { oneOf, type Paged, pageOf, type Query } from "../model/parameters";
import { readRange } from "../model/period";
import { scoreByIndex, scoreChange } from "../model/score";
import { type CommitRef, commitsStarting, type OpenRepository, refAt, type RepositoryStatus } from "./open";
import { readScope, selectionOf, WHOLE } from "./scope";
import { trendOf, trendPoint, type TrendPoint } from "./trend";

/** In the order in which a commit's page lists them. */
export const EVENT_KINDS: readonly FindingEventKind[] = [
  "introduced",
  "unsilenced",
  "fixed",
  "silenced",
  "exempted",
  "removed",
];
const PER_PAGE = 20;

/** What a commit did under one rule. Every term is a change. */
export interface RuleEffect extends Record<Term, number> {
  id: string;
  /** How far the score would have moved, in points, had only this rule's counts changed. */
  effect: number | null;
}

export interface CommitReport {
  repository: RepositoryStatus;
  commit: TrendPoint & { exempted: number; tags: string[]; url: string | null };
  previous: CommitRef | null;
  next: CommitRef | null;
  /** The worst effect first. */
  rules: RuleEffect[];
  events: Paged<FindingItem & { kind: FindingEventKind }>;
}

function knownCommit({ ledger, status: { name } }: OpenRepository, sha: string): CommitRow {
  const matches = commitsStarting(ledger, sha);
  if (matches[0] && matches.length === 1) return matches[0];
  const all = { label: `All commits of ${name}`, href: commitsPath(name) };
  if (matches.length === 0) {
    const hint =
      "Only the branch's first-parent commits are scored: for one that was merged, look for its merge.";
    throw new NotFound(`The history of ${name} has no commit "${sha}". ${hint}`, [all]);
  }
  const candidates = matches.map((match) => ({
    label: shortSha(match.sha),
    href: commitPath(name, match.sha),
  }));
  throw new NotFound(`Several commits of ${name} start with "${sha}".`, [...candidates, all]);
}

function effectsOf(ledger: Ledger, seq: number): RuleEffect[] {
  const before = sum(ledger, upTo(seq - 1));
  const changes = sum(ledger, { from: seq, to: seq });
  const effects = before.rules.map(({ id }, changed) => {
    const countAt = (term: Term) => (index: number) =>
      before.of(index, term) + (index === changed ? changes.of(index, term) : 0);
    const after = scoreByIndex(before.rules, countAt("checked"), countAt("violations"));
    return { id, terms: changes.terms(changed), effect: scoreChange(before.score(), after) };
  });
  return effects
    .filter(({ terms }) => Object.entries(terms).some(([term, value]) => term !== "written" && value !== 0))
    .map(({ id, terms, effect }) => ({ id, ...terms, effect }))
    .sort((a, b) => (a.effect ?? 0) - (b.effect ?? 0) || b.introduced - a.introduced);
}

/** `sha` may be shortened. Parameters, for the events: kind, rule, package, subpackages, page, perPage. */
export async function commitReport(
  repository: OpenRepository,
  sha: string,
  query: Query,
): Promise<CommitReport> {
  const { db, ledger, status } = repository;
  const commit = knownCommit(repository, sha);
  const { seq } = commit;
  // One commit has no range, but its page passes it on to the others.
  readRange(ledger, query);
  const kind = oneOf(query, "kind", EVENT_KINDS);
  const { rule, files } = selectionOf(readScope(repository, query));
  const rules = effectsOf(ledger, seq);
  const ranks = new Map(rules.map(({ id }, index) => [id, index]));

  const events = (await eventsOf(db, ledger.head.id, seq)).flatMap((event) => {
    const [file, rank] = [ledger.files.get(event.fileId), ranks.get(event.rule)];
    if (!file || rank === undefined || (files && !files(file))) return [];
    if ((kind ?? event.kind) !== event.kind || (rule ?? event.rule) !== event.rule) return [];
    return [{ ...event, path: file.path, order: EVENT_KINDS.indexOf(event.kind) * rules.length + rank }];
  });
  events.sort(
    (a, b) =>
      a.order - b.order || compareText(a.path, b.path) || a.line - b.line || a.findingId - b.findingId,
  );
  const page = pageOf(events, query, PER_PAGE);
  const ids = page.items.map((event) => event.findingId);
  const details = await findingsById(db, ledger.head.id, ids);
  const items = page.items.flatMap((event) => {
    const finding = details.get(event.findingId);
    const seenAt = event.kind === "fixed" || event.kind === "removed" ? seq - 1 : seq;
    return finding
      ? [{ ...findingItem(repository, finding, { ...event, seq: seenAt }), kind: event.kind }]
      : [];
  });

  return {
    repository: status,
    commit: {
      ...trendPoint(trendOf(ledger, WHOLE), commit),
      exempted: rules.reduce((total, { exempted }) => total + exempted, 0),
      tags: ledger.tags.filter((tag) => tag.seq === seq).map((tag) => tag.name),
      url: commitUrl(status.webUrl, commit.sha),
    },
    previous: refAt(ledger, seq - 1),
    next: refAt(ledger, seq + 1),
    rules,
    events: { ...page, items },
  };
}
