import { commentsAbove, isTrailing } from "@/rules/go/comments";
import type { GoNode } from "@/rules/go/node";
import { isStandard } from "@/rules/go/standard-library";
import { declarationOfSpec, specsOf } from "@/rules/go/syntax";
import type { GoParser } from "@/checker/engine/parser";
import { formatWhole } from "./format";
import { type TextEdit, applyEdits, expandDeletion } from "./edits";
import { type Import, ParsedFile } from "./parsed-file";

const insertion = (offset: number, text: string): TextEdit => ({ start: offset, end: offset, text });

/** The edits that delete some imports and keep their comments. */
function removalOf(specTexts: readonly string[], now: ParsedFile): TextEdit[] {
  const unused = new Set(
    now.imports.filter(({ spec }) => specTexts.includes(spec.text)).map(({ spec }) => spec),
  );
  return now.all("import_declaration").flatMap((declaration) => {
    const specs = specsOf(declaration);
    const gone = specs.filter((spec) => unused.has(spec));
    const isEmptied = gone.length > 0 && gone.length === specs.length;
    const whole = isEmptied && !now.comments.some((comment) => declaration.contains(comment));
    return (whole ? [declaration] : gone).map(({ start, end }) =>
      expandDeletion({ start, end: end + Number(now.text[end] === ";"), text: "" }, now.text),
    );
  });
}

/** The end of a node, or of the comment after it on its line. */
function endOf(node: GoNode, file: ParsedFile): number {
  const comment = file.comments.find((each) => each.start >= node.end);
  const follows = comment && isTrailing(comment) && /^[ \t]*$/.test(file.text.slice(node.end, comment.start));
  return follows ? comment.end : node.end;
}

function startOf(node: GoNode, file: ParsedFile): number {
  return (commentsAbove(node, file.comments)[0] ?? node).start;
}

function sharedFolders(a: string, b: string): number {
  const [left, right] = [a.split("/"), b.split("/")];
  const differs = left.findIndex((folder, at) => folder !== right[at]);
  return differs < 0 ? left.length : differs;
}

/** The group of imports, between blank lines, that has the import most similar to `path`. */
function groupFor(path: string, imports: Import[], file: ParsedFile): Import[] {
  const [nearest] = imports
    .filter((each) => isStandard(each.path) === isStandard(path))
    .sort((a, b) => sharedFolders(b.path, path) - sharedFolders(a.path, path));
  if (!nearest) return [];
  return imports.filter(({ spec }) => {
    const between = file.text.slice(
      Math.min(spec.end, nearest.spec.end),
      Math.max(spec.start, nearest.spec.start),
    );
    return spec.parent === nearest.spec.parent && !/\n\s*\n/.test(between);
  });
}

/** Adds an import to its group, in sorted order. gofmt formats the result later. */
function additionOf(path: string, file: ParsedFile): TextEdit[] {
  const quoted = JSON.stringify(path);
  // The comment above `import "C"` is C code, and belongs to that import alone.
  const imports = file.imports.filter((each) => each.path !== "C");
  const group = groupFor(path, imports, file);
  const above = (
    group.length > 0 ? group.filter((each) => each.path < path) : isStandard(path) ? [] : imports
  ).at(-1);
  const neighbour = (above ?? group[0] ?? imports[0])?.spec;
  if (!neighbour) {
    const last = file.all("import_declaration").at(-1) ?? file.all("package_clause")[0]!;
    return [insertion(endOf(last, file), `\n\nimport ${quoted}\n`)];
  }
  const gap = group.length > 0 ? "\n" : "\n\n";
  const added = above
    ? insertion(endOf(neighbour, file), gap + quoted)
    : insertion(startOf(neighbour, file), quoted + gap);
  if (declarationOfSpec(neighbour) !== neighbour.parent) return [added];
  return [insertion(neighbour.start, "(\n"), added, insertion(endOf(neighbour, file), "\n)")].sort(
    (a, b) => a.start - b.start,
  );
}

/** The one edit that removes some of a file's imports and adds some paths; none if there are neither. */
export function importEdits(
  file: ParsedFile,
  removed: readonly Import[],
  added: readonly string[],
  parser: GoParser,
): TextEdit[] {
  if (removed.length + added.length === 0) return [];
  const clause = file.all("package_clause")[0]!;
  const end = endOf(file.all("import_declaration").at(-1) ?? clause, file);
  const headerOf = (text: string): ParsedFile => new ParsedFile(parser, text);
  let text = `${file.text.slice(clause.start, end)}\n`;
  text = applyEdits(
    text,
    removalOf(
      removed.map(({ spec }) => spec.text),
      headerOf(text),
    ),
  );
  for (const path of added) text = applyEdits(text, additionOf(path, headerOf(text)));
  text = (formatWhole(text) ?? text).trimEnd();
  const lead = file.text.slice(clause.start, file.all("import_declaration")[0]?.start ?? end);
  const kept = text.startsWith(lead) ? lead.length : 0;
  return [{ start: clause.start + kept, end, text: text.slice(kept) }];
}
