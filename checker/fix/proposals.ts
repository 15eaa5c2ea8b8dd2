/** A rule proposes a fix from one declaration. This checks the fix against the imports of the whole file. */
import { isExported } from "@/rules/go/syntax";
import type { Span } from "@/rules/rule";
import type { Finding } from "@/checker/engine/findings";
import { likelyNames } from "@/checker/engine/source/header";
import { type TextEdit, editLocator } from "./edits";
import type { Import, ParsedFile } from "./parsed-file";

export interface Proposal {
  rule: string;
  line: number;
  edits: TextEdit[];
  imports: string[];
}

/** The fixes of a text's findings. */
export function listProposals(findings: readonly Finding[], text: string): Proposal[] {
  const locate = editLocator(text);
  return findings.flatMap(({ rule, line, fixes }) =>
    fixes.map((fix) => ({ rule, line, edits: locate(fix), imports: fix.imports })),
  );
}

/** Strings, comments and selected members come first, so that only bare names are captured. */
const BARE_NAME =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|\/\/.*|\/\*[^]*?\*\/|\.\.\.|\.\s*[\p{L}\p{N}_]+|([\p{L}\p{N}_]+)/gu;

export const namesIn = (code: string): string[] =>
  [...code.matchAll(BARE_NAME)].flatMap((match) => match[1] ?? []);
const newText = ({ edits }: Proposal): string => edits.map(({ text }) => text).join("\n");
const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

export const defaultName = (path: string): string => likelyNames(path)[0] ?? "";

export function importOf(path: string, file: ParsedFile): Import | undefined {
  return file.imports.find((each) => each.path === path && each.names.some((name) => name !== "."));
}

/** Another import with the name that a path needs, as x/exp/slices has that of slices. */
export function findClashingImport(path: string, file: ParsedFile): Import | undefined {
  const name = defaultName(path);
  return importOf(path, file) ? undefined : file.imports.find(({ names }) => names.includes(name));
}

/** A clashing import can be removed only if the fixes replace every use of it with the new package. */
export function isReplaced(
  clash: Import,
  path: string,
  fixes: readonly Proposal[],
  file: ParsedFile,
): boolean {
  const edits = fixes.filter(({ imports }) => imports.includes(path)).flatMap((fix) => fix.edits);
  const replacing = file.usesOf(clash).map((use) => edits.find((edit) => contains(edit, use)));
  return !replacing.includes(undefined) && new Set(replacing).size === replacing.length;
}

const nameInFile = (path: string, file: ParsedFile): string =>
  importOf(path, file)?.spec.child("name")?.text ?? defaultName(path);

/** The fix with each package under the name that the file imports it by. */
export function withAliases(fix: Proposal, file: ParsedFile): Proposal {
  const aliases = new Map(fix.imports.map((path) => [defaultName(path), nameInFile(path, file)]));
  const rename = (code: string): string =>
    code.replace(BARE_NAME, (token, name: string | undefined, at: number) =>
      name && code[at + name.length] === "." ? (aliases.get(name) ?? name) : token,
    );
  return { ...fix, edits: fix.edits.map((edit) => ({ ...edit, text: rename(edit.text) })) };
}

/** Why a fix must not be made; undefined if it is safe. The engine has checked all that one declaration shows. */
export function findConflict(fix: Proposal, file: ParsedFile): string | undefined {
  const oldNames = fix.edits.flatMap(({ start, end }) => namesIn(file.text.slice(start, end)));
  const newNames = namesIn(newText(fix));
  const isImported = (name: string): boolean => file.imports.some(({ names }) => names.includes(name));
  if (isImported(".") && oldNames.some((name) => isExported(name) && !newNames.includes(name)))
    return "a dot import might fall unused";
  for (const path of fix.imports) {
    const [usual, name] = [defaultName(path), nameInFile(path, file)];
    // Where a package has an alias, its usual name in the old code is something else, and must stay.
    if (name !== usual && oldNames.includes(usual)) return `the name ${usual} means something else here`;
    const isTaken =
      name === usual
        ? // It is the name of a package that is called unlike its folder.
          !isImported(name) && file.usesOf({ names: [name] }).length > 0
        : fix.edits.some(({ start }) => file.isLocalAt(name, start));
    if (isTaken) return `the name ${name} means something else here`;
  }
  return undefined;
}
