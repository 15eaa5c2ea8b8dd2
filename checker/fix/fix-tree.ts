import { compareText } from "@/lib/text";
import type { Policy } from "@/rules/policy/policy";
import { type SourceTree, readSources } from "@/checker/engine/check";
import { Engine } from "@/checker/engine/engine";
import { type Finding, findingsAmong } from "@/checker/engine/findings";
import { type GoParser, loadParser } from "@/checker/engine/parser";
import { Draft } from "./draft";
import { fixOnce } from "./fix-file";
import { formatWhole } from "./format";
import type { FindIntroduced } from "./introduced";
import { listProposals } from "./proposals";
import { parseFile } from "./parsed-file";

export interface TreeFixes {
  /** The files that had something to fix, by path. */
  drafts: Draft[];
  /** The findings that are left. */
  remaining: Finding[];
  skipped: { path: string; reason: string }[];
}

/** This rule's finding has no edits. It is fixed by formatting the whole file. */
const GOFMT = "gofmt";

interface Tools {
  engine: Engine;
  parser: GoParser;
  /** Only a change is being fixed, so older code keeps its formatting. */
  isForChange: boolean;
}

const keyOf = ({ rule, path, line, column, message }: Finding): string =>
  [rule, path, line, column, message].join("\0");

/** Makes one round of fixes in a file. Returns whether the engine must check it again. */
function advance(draft: Draft, findings: Finding[], { engine, parser, isForChange }: Tools): boolean {
  const { path, text } = draft;
  const report = engine.tree.reports.get(path);
  draft.declined = [];
  if (report && !report.isUnreadable && findings.length === 0) return false;
  // The engine keeps the findings of an unreadable file's last version, and their locations are out of date.
  const file = report && !report.isUnreadable ? parseFile(parser, text) : undefined;
  if (!report || !file) {
    draft.abandon(draft.fixed.length > 0 ? "its fixes would make it unreadable" : "it does not parse");
    return true;
  }
  const proposals = listProposals(findings, text);
  const round = fixOnce(proposals, {
    file,
    parser,
    formatsAll: isForChange
      ? findings.some(({ rule }) => rule === GOFMT)
      : !report.violations.some(
          ({ isSuppressed, site }) => isSuppressed && engine.rules.idOf(site.rule) === GOFMT,
        ),
  });
  draft.declined = round.declined;
  const isUnformatted = findings.some(({ rule, fixes }) => rule === GOFMT && fixes.length === 0);
  const next = isUnformatted && round.made.length === 0 ? (formatWhole(text) ?? text) : round.text;
  if (next === text) return false;
  draft.advance(
    next,
    [...round.made.map(({ rule }) => rule), ...(isUnformatted ? [GOFMT] : [])],
    proposals.length,
  );
  return true;
}

/**
 * Makes the fixes in memory and checks again until none is left, so a second run has nothing to do.
 * With `findIntroduced`, only the findings that it lists are fixed.
 */
export async function fixTree(
  tree: SourceTree,
  policy: Policy,
  covers: (path: string) => boolean = () => true,
  findIntroduced?: FindIntroduced,
): Promise<TreeFixes> {
  const engine = new Engine(policy);
  const sources = await readSources(tree, engine);
  await engine.update(sources);
  const parser = await loadParser();
  const tools = { engine, parser, isForChange: Boolean(findIntroduced) };
  let introduced: Set<string> | undefined;
  const findingsIn = (path: string): Finding[] =>
    findingsAmong(engine.tree.reports.get(path)?.violations ?? [], covers).filter(
      (finding) => introduced?.has(keyOf(finding)) ?? true,
    );
  const drafts = new Map<string, Draft>();
  for (let pending = sources; pending.length > 0;) {
    if (findIntroduced) {
      const edited = new Map([...drafts.values()].map(({ path, after }) => [path, after]));
      introduced = new Set((await findIntroduced(edited)).map(keyOf));
    }
    const changed: Draft[] = [];
    for (const { path, content } of pending) {
      const findings = findingsIn(path).filter(({ rule, fixes }) => fixes.length > 0 || rule === GOFMT);
      if (findings.length > 0 && !drafts.has(path) && Buffer.isBuffer(content))
        drafts.set(path, new Draft(path, content));
      const draft = drafts.get(path);
      if (draft && !draft.fault && advance(draft, findings, tools)) changed.push(draft);
    }
    // A fix in one file can remove or add a finding in another.
    const reports = await engine.update(changed.map(({ path, after }) => ({ path, content: after })));
    const touched = new Set([...changed, ...reports].map(({ path }) => path));
    pending = sources.filter(({ path }) => touched.has(path));
  }
  const reports = [...engine.tree.reports.values()].filter(({ path }) => covers(path));
  return {
    drafts: [...drafts.values()].sort((a, b) => compareText(a.path, b.path)),
    remaining: reports.flatMap(({ path }) => findingsIn(path)),
    skipped: reports.flatMap(({ path, skipReason }) => (skipReason ? [{ path, reason: skipReason }] : [])),
  };
}
