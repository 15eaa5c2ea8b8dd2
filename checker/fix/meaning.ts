/** Whether a fix means in its file and package what its rule, which saw one declaration, meant by it. */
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
export function proposalsOf(findings: readonly Finding[], text: string): Proposal[] {
  const locate = editLocator(text);
  return findings.flatMap(({ rule, line, fixes }) =>
    fixes.map((fix) => ({ rule, line, edits: locate(fix), imports: fix.imports })),
  );
}

export interface Surroundings {
  file: ParsedFile;
  /** The path by which the file's own package is imported; undefined for an external test. */
  ownPath: string | undefined;
  /** The names among the fixes' words that the file's package declares. */
  packageNames: ReadonlySet<string>;
}

/** Strings, comments and selected members come first, so that only bare names are captured. */
const BARE_NAME =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|\/\/.*|\/\*[^]*?\*\/|\.\.\.|\.\s*[\p{L}\p{N}_]+|([\p{L}\p{N}_]+)/gu;

export const namesIn = (code: string): string[] =>
  [...code.matchAll(BARE_NAME)].flatMap((match) => match[1] ?? []);
const newText = ({ edits }: Proposal): string => edits.map(({ text }) => text).join("\n");
const holds = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

export const usualName = (path: string): string => namesImportedBy(JSON.stringify(path))[0] ?? "";

/** The predeclared names and the packages that a fix's text relies on. */
export function namesNeededBy(fix: Proposal): string[] {
  return [...namesIn(newText(fix)).filter((name) => BUILTINS.has(name)), ...fix.imports.map(usualName)];
}

export function importOf(path: string, file: ParsedFile): Import | undefined {
  return file.imports.find((each) => each.path === path && each.names.some((name) => name !== "."));
}

/** Another import with the name that a path needs, as x/exp/slices has that of slices. */
export function rivalOf(path: string, file: ParsedFile): Import | undefined {
  const name = usualName(path);
  return importOf(path, file) ? undefined : file.imports.find(({ names }) => names.includes(name));
}

/** A rival can go only if each of its uses is itself replaced by one of the new package. */
export function isReplaced(
  rival: Import,
  path: string,
  fixes: readonly Proposal[],
  file: ParsedFile,
): boolean {
  const edits = fixes.filter(({ imports }) => imports.includes(path)).flatMap((fix) => fix.edits);
  const replacing = file.usesOf(rival).map((use) => edits.find((edit) => holds(edit, use)));
  return !replacing.includes(undefined) && new Set(replacing).size === replacing.length;
}

const nameInFile = (path: string, file: ParsedFile): string =>
  importOf(path, file)?.spec.child("name")?.text ?? usualName(path);

/** The fix with each package under the name that the file imports it by. */
export function withAliases(fix: Proposal, file: ParsedFile): Proposal {
  const aliases = new Map(fix.imports.map((path) => [usualName(path), nameInFile(path, file)]));
  const rename = (code: string): string =>
    code.replace(BARE_NAME, (token, name: string | undefined, at: number) =>
      name && code[at + name.length] === "." ? (aliases.get(name) ?? name) : token,
    );
  return { ...fix, edits: fix.edits.map((edit) => ({ ...edit, text: rename(edit.text) })) };
}

/** Why a fix must not be made; undefined if nothing stands in its way. */
export function objectionTo(
  fix: Proposal,
  { file, ownPath, packageNames }: Surroundings,
): string | undefined {
  const added = newText(fix);
  // An edit of a comment itself, or of a part of one, is meant.
  const isLost = (comment: Span & { text: string }): boolean =>
    fix.edits.some((edit) => holds(edit, comment) && !holds(comment, edit)) &&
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
  // A `min` that is not called is meant as the variable of that name.
  const isBuiltin = (name: string): boolean =>
    BUILTINS.get(name) === "function" ? added.includes(`${name}(`) : BUILTINS.has(name);
  const builtins = newNames.filter((name) => isBuiltin(name) && !oldNames.includes(name));
  const isImported = (name: string): boolean => file.imports.some(({ names }) => names.includes(name));
  // Where a package has an alias, its usual name in the old code is something else, and must stay.
  const isMistaken = (path: string): boolean =>
    nameInFile(path, file) !== usualName(path) && oldNames.includes(usualName(path));
  const taken =
    builtins.find((name) => isLocal(name) || packageNames.has(name) || isImported(name)) ??
    fix.imports.filter(isMistaken).map(usualName)[0] ??
    fix.imports
      .map((path) => nameInFile(path, file))
      .find(
        (name) =>
          fix.edits.some(({ start }) => file.isLocalAt(name, start)) ||
          (packageNames.has(name) && !isImported(name)),
      );
  return taken && `the name ${taken} means something else here`;
}
