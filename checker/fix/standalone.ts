/** Fixes for other tools to make one at a time, as SARIF offers them. */
import type { SourceTree } from "@/checker/engine/check";
import type { Finding } from "@/checker/engine/findings";
import { type GoParser, loadParser } from "@/checker/engine/parser";
import type { FileFix } from "@/checker/engine/snapshot/range";
import { type TextEdit, withItsLine } from "./edits";
import { importEdits } from "./imports";
import {
  type Proposal,
  type Surroundings,
  importOf,
  isReplaced,
  namesIn,
  objectionTo,
  proposalsOf,
  rivalOf,
  withAliases,
} from "./meaning";
import { Packages } from "./packages";
import { type Import, parseFile } from "./parsed-file";
import { plainText } from "./saved-text";

/** A fix's edits with those of the imports; undefined if it cannot be made alone. */
function editsOf(proposal: Proposal, around: Surroundings, parser: GoParser): TextEdit[] | undefined {
  const { file } = around;
  if (objectionTo(proposal, around)) return undefined;
  const rivals: Import[] = [];
  for (const path of proposal.imports) {
    const rival = rivalOf(path, file);
    if (rival && !isReplaced(rival, path, [proposal], file)) return undefined;
    if (rival) rivals.push(rival);
  }
  const { edits } = withAliases(proposal, file);
  const written = edits.flatMap(({ text }) => namesIn(text));
  const fallsUnused = (each: Import): boolean => {
    const uses =
      each.path === "C" || each.names.some((name) => written.includes(name)) ? [] : file.usesOf(each);
    return (
      uses.length > 0 &&
      uses.every((use) => edits.some(({ start, end }) => start <= use.start && use.end <= end))
    );
  };
  const removed = file.imports.filter((each) => rivals.includes(each) || fallsUnused(each));
  const header = importEdits(
    file,
    removed,
    proposal.imports.filter((path) => !importOf(path, file)),
    parser,
  );
  if (header.some(({ end }) => end > edits[0]!.start)) return undefined;
  return [...header, ...edits.map((edit) => withItsLine(edit, file.text))];
}

function placed({ start, end, text }: TextEdit, source: string): FileFix["edits"][number] {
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

/** The findings, each with a fix that also mends the imports, or with none where `fix` would decline it. */
export async function withStandaloneFixes<Found extends Finding>(
  findings: readonly Found[],
  tree: SourceTree,
): Promise<Found[]> {
  const parser = await loadParser();
  const packages = new Packages(tree, parser);
  const fixable = findings.filter(({ fixes }) => fixes.length > 0);
  const completed = new Map<Found, FileFix>();
  for (const path of new Set(fixable.map((finding) => finding.path))) {
    const own = fixable.filter((finding) => finding.path === path);
    const file = parseFile(parser, plainText(String(await tree.read(path))));
    if (!file) continue;
    const proposals = proposalsOf(own, file.text);
    const around = await packages.surroundingsOf(path, file, proposals);
    own.forEach((finding, at) => {
      const edits = editsOf(proposals[at]!, around, parser);
      if (edits) completed.set(finding, { edits: edits.map((edit) => placed(edit, file.text)), imports: [] });
    });
  }
  return findings.map((finding) => ({ ...finding, fixes: [completed.get(finding) ?? []].flat() }));
}
