/** Fixes for other tools to make one at a time, as SARIF offers them. */
import type { SourceTree } from "@/checker/engine/check";
import type { Finding } from "@/checker/engine/findings";
import { type GoParser, loadParser } from "@/checker/engine/parser";
import type { FileFix } from "@/checker/engine/snapshot/range";
import { type TextEdit, expandDeletion } from "./edits";
import { importEdits } from "./imports";
import {
  type Proposal,
  importOf,
  isReplaced,
  namesIn,
  findConflict,
  listProposals,
  findClashingImport,
  withAliases,
} from "./proposals";
import { type Import, type ParsedFile, parseFile } from "./parsed-file";
import { plainText } from "./saved-text";

/** A fix's edits, including those to the imports. Undefined if it cannot be made on its own. */
function editsOf(proposal: Proposal, file: ParsedFile, parser: GoParser): TextEdit[] | undefined {
  if (findConflict(proposal, file)) return undefined;
  const clashes: Import[] = [];
  for (const path of proposal.imports) {
    const clash = findClashingImport(path, file);
    if (clash && !isReplaced(clash, path, [proposal], file)) return undefined;
    if (clash) clashes.push(clash);
  }
  const { edits } = withAliases(proposal, file);
  const written = edits.flatMap(({ text }) => namesIn(text));
  const becomesUnused = (each: Import): boolean => {
    const uses =
      each.path === "C" || each.names.some((name) => written.includes(name)) ? [] : file.usesOf(each);
    return (
      uses.length > 0 &&
      uses.every((use) => edits.some(({ start, end }) => start <= use.start && use.end <= end))
    );
  };
  const removed = file.imports.filter((each) => clashes.includes(each) || becomesUnused(each));
  const header = importEdits(
    file,
    removed,
    proposal.imports.filter((path) => !importOf(path, file)),
    parser,
  );
  if (header.some(({ end }) => end > edits[0]!.start)) return undefined;
  return [...header, ...edits.map((edit) => expandDeletion(edit, file.text))];
}

function toLineEdit({ start, end, text }: TextEdit, source: string): FileFix["edits"][number] {
  const [from, to] = [start, end].map((offset) => source.slice(0, offset).split("\n")) as [
    string[],
    string[],
  ];
  return {
    line: from.length,
    column: from.at(-1)!.length + 1,
    endLine: to.length,
    endColumn: to.at(-1)!.length + 1,
    text,
  };
}

/** The findings, each with a fix that also updates the imports, or with none where `fix` would decline it. */
export async function withStandaloneFixes<Found extends Finding>(
  findings: readonly Found[],
  tree: SourceTree,
): Promise<Found[]> {
  const parser = await loadParser();
  const fixable = findings.filter(({ fixes }) => fixes.length > 0);
  const completed = new Map<Found, FileFix>();
  for (const path of new Set(fixable.map((finding) => finding.path))) {
    const own = fixable.filter((finding) => finding.path === path);
    const file = parseFile(parser, plainText(String(await tree.read(path))));
    if (!file) continue;
    const proposals = listProposals(own, file.text);
    own.forEach((finding, at) => {
      const edits = editsOf(proposals[at]!, file, parser);
      if (edits)
        completed.set(finding, { edits: edits.map((edit) => toLineEdit(edit, file.text)), imports: [] });
    });
  }
  return findings.map((finding) => ({ ...finding, fixes: [completed.get(finding) ?? []].flat() }));
}
