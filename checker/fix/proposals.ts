/** A rule proposes a fix from one declaration. This checks the fix against the whole file and package. */
import { isExported } from "@/rules/go/syntax";
import { BUILTINS } from "@/rules/packs/code-review/builtins";
import type { Span } from "@/rules/rule";
import type { Finding } from "@/checker/engine/findings";
import { type TextEdit, editLocator } from "./edits";
import { type Import, type ParsedFile, namesImportedBy } from "./parsed-file";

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

export interface FileContext {
  file: ParsedFile;
  /** The path by which the file's own package is imported; undefined for an external test. */
  ownPath: string | undefined;
  /** The package's top-level names, from the files that mention a name which the fixes need. */
  packageNames: ReadonlySet<string>;
}

/** Strings, comments and selected members come first, so that only bare names are captured. */
const BARE_NAME =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|\/\/.*|\/\*[^]*?\*\/|\.\.\.|\.\s*[\p{L}\p{N}_]+|([\p{L}\p{N}_]+)/gu;

export const namesIn = (code: string): string[] =>
  [...code.matchAll(BARE_NAME)].flatMap((match) => match[1] ?? []);
const newText = ({ edits }: Proposal): string => edits.map(({ text }) => text).join("\n");
const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

export const defaultName = (path: string): string => namesImportedBy(JSON.stringify(path))[0] ?? "";

/** The predeclared names and the packages that a fix's text relies on. */
export function namesNeededBy(fix: Proposal): string[] {
  return [...namesIn(newText(fix)).filter((name) => BUILTINS.has(name)), ...fix.imports.map(defaultName)];
}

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

/** Why a fix must not be made; undefined if it is safe. */
export function findConflict(
  fix: Proposal,
  { file, ownPath, packageNames }: FileContext,
): string | undefined {
  const added = newText(fix);
  // A fix that edits only a comment does so on purpose.
  const isLost = (comment: Span & { text: string }): boolean =>
    fix.edits.some((edit) => contains(edit, comment) && !contains(comment, edit)) &&
    !added.includes(comment.text.trimEnd());
  if (file.comments.some(isLost)) return "it would lose a comment";
  if (ownPath !== undefined && fix.imports.includes(ownPath)) return "the package would import itself";

  const [oldNames, newNames] = [
    fix.edits.map(({ start, end }) => file.text.slice(start, end)).join("\n"),
    added,
  ].map(namesIn) as [string[], string[]];
  const dropsExported = oldNames.some((name) => isExported(name) && !newNames.includes(name));
  if (dropsExported && file.imports.some(({ names }) => names.includes(".")))
    return "a dot import might fall unused";

  const isLocal = (name: string): boolean =>
    fix.edits.some(
      ({ start, end, text }) =>
        text.includes(name) && (file.isLocalAt(name, start) || file.isLocalAt(name, end)),
    );
  // A name such as `min` refers to the built-in function only where it is called.
  const isBuiltin = (name: string): boolean =>
    BUILTINS.get(name) === "function" ? added.includes(`${name}(`) : BUILTINS.has(name);
  const builtins = newNames.filter((name) => isBuiltin(name) && !oldNames.includes(name));
  const isImported = (name: string): boolean => file.imports.some(({ names }) => names.includes(name));
  // Where a package has an alias, its usual name in the old code is something else, and must stay.
  const isMistaken = (path: string): boolean =>
    nameInFile(path, file) !== defaultName(path) && oldNames.includes(defaultName(path));
  const taken =
    builtins.find((name) => isLocal(name) || packageNames.has(name) || isImported(name)) ??
    fix.imports.filter(isMistaken).map(defaultName)[0] ??
    fix.imports
      .map((path) => nameInFile(path, file))
      .find(
        (name) =>
          fix.edits.some(({ start }) => file.isLocalAt(name, start)) ||
          (packageNames.has(name) && !isImported(name)),
      );
  return taken && `the name ${taken} means something else here`;
}
