/** The declarations in one folder, and the questions that chunks have asked about them. */
import type { Chunk, SourceFile } from "@/checker/engine/source/source-file";
import { withoutCommonEnds } from "@/lib/lists";
import { compareText } from "@/lib/text";
import { canBuildTogether, fileConstraint } from "@/rules/go/build-constraints";
import {
  type Declaration,
  type DeclarationSyntax,
  type DeclaringFile,
  deprecationIn,
  type PackageClause,
} from "@/rules/go/types/source";
import { Answer } from "./answer";
import { parseDeclaration, partsOfType } from "./declaration-parser";
import { type ScannedDeclaration, scanDeclarations } from "./scan";

/** The topic of questions about the package clause. It is a keyword, so no name can be mistaken for it. */
export const CLAUSE = "package";
/** The detail of the question about a type's constants. */
export const CONSTANTS = "const";
/** The topic of questions about the words of files that rules do not visit. */
export const UNCHECKED_WORDS = "?";

const WORDS = /[\p{L}_][\p{L}\p{N}_]*/gu;

interface FolderFile {
  source: SourceFile;
  declaring: DeclaringFile;
  isChecked: boolean;
  words?: Set<string>;
}

class Entry implements Declaration {
  constructor(
    readonly scanned: ScannedDeclaration,
    readonly file: DeclaringFile,
  ) {}

  get name(): string {
    return this.scanned.name;
  }

  get syntax(): DeclarationSyntax | undefined {
    return parseDeclaration(this.scanned.text);
  }
}

export function declarationsIn({
  bytes,
  chunks,
}: Pick<SourceFile, "bytes" | "chunks">): ScannedDeclaration[] {
  return chunks.flatMap(
    (chunk) => (chunk.declarations ??= scanDeclarations(bytes.subarray(chunk.start, chunk.end))),
  );
}

const isSame = (a: ScannedDeclaration, b: ScannedDeclaration): boolean =>
  a.name === b.name && a.text === b.text && a.enumOf === b.enumOf;

/** The declarations that only the first version of a file has, and those that only the second has. */
function differences(before: SourceFile, after: SourceFile): [ScannedDeclaration[], ScannedDeclaration[]] {
  const isKept = (a: Chunk, b: Chunk): boolean =>
    a.declarations !== undefined && a.declarations === b.declarations;
  const [old, now] = withoutCommonEnds(before.chunks, after.chunks, isKept);
  const gone = new Set(declarationsIn({ bytes: before.bytes, chunks: old }));
  const added = declarationsIn({ bytes: after.bytes, chunks: now }).filter((each) => !gone.delete(each));
  return withoutCommonEnds([...gone], added, isSame);
}

/** Questions about a method have its type as their topic, and so have those about a type's constants. */
export const topicsOf = ({ name, receiver, enumOf }: ScannedDeclaration): string[] =>
  enumOf ? [name, enumOf] : [receiver ?? name];

/** The questions that a declaration answers. */
function questionsOf({ name, receiver, enumOf }: ScannedDeclaration): [topic: string, detail: string][] {
  if (receiver)
    return [
      [receiver, name],
      [receiver, "*"],
    ];
  return enumOf
    ? [
        [name, ""],
        [enumOf, CONSTANTS],
      ]
    : [[name, ""]];
}

const keyOf = (topic: string, detail: string): string => (detail ? `${topic}.${detail}` : topic);

const keysOf = (scanned: ScannedDeclaration): string[] =>
  questionsOf(scanned).map((question) => keyOf(...question));

export class Folder {
  private readonly files = new Map<string, FolderFile>();
  /** By the keys of `keysOf`. It is made when the first question comes. */
  private entries: Map<string, Entry[]> | undefined;
  private readonly answers = new Map<string, Map<string, Answer>>();
  private readonly changedTopics = new Set<string>();
  private readonly changedMembers: [topic: string, detail: string][] = [];

  constructor(
    private readonly dir: string,
    public importPath: string,
  ) {}

  get sources(): SourceFile[] {
    return [...this.files.values()].map(({ source }) => source);
  }

  declaringFile(path: string): DeclaringFile {
    return this.files.get(path)!.declaring;
  }

  /** Call `takeOutdated` once all the files of a commit are set. `isChecked`: rules visit the file. */
  setFile(path: string, source: SourceFile | undefined, isChecked: boolean): void {
    const before = this.files.get(path);
    const after = source && { source, isChecked, declaring: this.describe(source, before?.declaring) };
    if (after) this.files.set(path, after);
    else this.files.delete(path);
    if (!this.entries) return;
    if (before?.source.header !== source?.header) this.changedTopics.add(path);
    if (before?.isChecked === false || after?.isChecked === false) this.changedTopics.add(UNCHECKED_WORDS);
    const [gone, added] =
      before && before.declaring === after?.declaring
        ? differences(before.source, after.source)
        : [before ? declarationsIn(before.source) : [], source ? declarationsIn(source) : []];
    for (const scanned of gone) this.remove(scanned, before!.declaring);
    for (const scanned of added) this.add(scanned, after!.declaring);
    for (const [topic, detail] of [...gone, ...added].flatMap(questionsOf)) {
      if (detail) this.changedMembers.push([topic, detail]);
      else this.changedTopics.add(topic);
    }
  }

  /** Drops the answers that the files which were set have changed, and returns them. */
  takeOutdated(): Answer[] {
    const doubtful = new Set([
      ...[...this.changedTopics].flatMap((topic) => [...(this.answers.get(topic)?.values() ?? [])]),
      ...this.changedMembers
        .splice(0)
        .flatMap(([topic, detail]) => this.answers.get(topic)?.get(detail) ?? []),
    ]);
    this.changedTopics.clear();
    for (const answer of doubtful) {
      answer.update(this.workOut(answer.topic, answer.detail));
      if (answer.isOutdated) this.answers.get(answer.topic)!.delete(answer.detail);
    }
    return [...doubtful].filter(({ isOutdated }) => isOutdated);
  }

  /** Gives the folder an import path, and drops and returns all its answers. */
  reset(importPath: string): Answer[] {
    const outdated = [...this.answers.values()].flatMap((answers) => [...answers.values()]);
    for (const answer of outdated) answer.isOutdated = true;
    this.answers.clear();
    this.entries = undefined;
    this.importPath = importPath;
    for (const file of this.files.values()) file.declaring = this.describe(file.source);
    return outdated;
  }

  /** Forgets the askers that are not in use, and the answers that have none left. Tells whether any answer is left. */
  keepAskers(isInUse: (path: string) => boolean): boolean {
    for (const [topic, answers] of this.answers) {
      for (const [detail, { askers }] of answers) {
        for (const path of askers) if (!isInUse(path)) askers.delete(path);
        if (askers.size > 0) continue;
        answers.get(detail)!.isOutdated = true;
        answers.delete(detail);
      }
      if (answers.size === 0) this.answers.delete(topic);
    }
    return this.answers.size > 0;
  }

  ask(topic: string, detail: string): Answer {
    let answers = this.answers.get(topic);
    if (!answers) this.answers.set(topic, (answers = new Map()));
    let answer = answers.get(detail);
    if (!answer) answers.set(detail, (answer = this.workOut(topic, detail)));
    return answer;
  }

  private describe({ path, header }: SourceFile, before?: DeclaringFile): DeclaringFile {
    const { packageName } = header;
    const constraint = fileConstraint(path, header.constraint);
    if (before?.packageName === packageName && before.constraint === constraint) return before;
    return { path, importPath: this.importPath, packageName, isTest: path.endsWith("_test.go"), constraint };
  }

  private add(scanned: ScannedDeclaration, file: DeclaringFile): void {
    const entry = new Entry(scanned, file);
    for (const key of keysOf(scanned))
      if (!this.entries!.get(key)?.push(entry)) this.entries!.set(key, [entry]);
  }

  private remove(scanned: ScannedDeclaration, file: DeclaringFile): void {
    for (const key of keysOf(scanned)) {
      const entries = this.entries!.get(key)!;
      entries.splice(
        entries.findIndex((entry) => entry.file === file && isSame(entry.scanned, scanned)),
        1,
      );
      if (entries.length === 0) this.entries!.delete(key);
    }
  }

  /** In an order that does not depend on when each was written. */
  private entriesOf(key: string): Entry[] {
    if (!this.entries) {
      this.entries = new Map();
      for (const { source, declaring } of this.files.values())
        for (const scanned of declarationsIn(source)) this.add(scanned, declaring);
    }
    return (this.entries.get(key) ?? []).toSorted(
      (a, b) => compareText(a.file.path, b.file.path) || compareText(a.scanned.text, b.scanned.text),
    );
  }

  private workOut(topic: string, detail: string): Answer {
    const entries = this.entriesOf(topic);
    const answer = (value: unknown, describe?: () => unknown): Answer =>
      new Answer(this.dir, topic, detail, value, describe);
    if (topic === CLAUSE) return answer(clauseAmong(entries));
    if (topic === UNCHECKED_WORDS) return answer(this.mentions(detail));
    if (topic.endsWith(".go")) {
      const file = this.files.get(topic);
      if (detail === "") return answer(file?.declaring);
      const imports = file?.source.header.imports ?? [];
      return answer(imports.filter(([name]) => name === detail || detail === "*").map(([, path]) => path));
    }
    if (detail === "") return answer(entries, () => headsOf(entries));
    const members = this.entriesOf(keyOf(topic, detail));
    return answer(members, () => [headsOf(members), ownMembersOf(entries, detail)]);
  }

  private mentions(word: string): boolean {
    const unchecked = [...this.files.values()].filter(({ isChecked }) => !isChecked);
    return unchecked.some((file) =>
      (file.words ??= new Set(file.source.bytes.toString().match(WORDS))).has(word),
    );
  }
}

/** What declarations say, apart from the members of types. */
function headsOf(entries: readonly Entry[]): unknown {
  return entries.map(({ file, scanned: { name, isType, text } }) => [
    file,
    name,
    isType ? partsOfType(text).head : text,
  ]);
}

/** What types say of a field, or of an interface's method; with "*", of all. */
function ownMembersOf(types: readonly Entry[], wanted: string): unknown {
  return types.map(({ file, scanned: { isType, text } }) => [
    file,
    isType ? partsOfType(text).members.filter(([name]) => name === wanted || wanted === "*") : [],
  ]);
}

/** A folder may also hold external tests, and scripts that no build takes. */
function clauseAmong(entries: readonly Entry[]): PackageClause | undefined {
  const built = entries.filter(
    ({ file }) => !file.packageName.endsWith("_test") && canBuildTogether(file.constraint, ""),
  );
  const name = (built.find(({ file }) => file.packageName !== "main") ?? built[0])?.file.packageName;
  if (name === undefined) return undefined;
  const docs = built.map(({ scanned }) =>
    deprecationIn(scanned.text.replace(/^[ \t]*(?:\/\/ ?|\/\*)|\*\//gm, "")),
  );
  return { name, deprecation: docs.find(Boolean) };
}
