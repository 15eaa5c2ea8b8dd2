/** The declarations in one folder, and the questions that chunks have asked about them. */
import type { SourceFile } from "@/checker/engine/source/source-file";
import { hash } from "node:crypto";
import { compareText } from "@/lib/text";
import { canBuildTogether, fileConstraint } from "@/rules/go/build-constraints";
import {
  type Declaration,
  type DeclarationSyntax,
  type DeclaringFile,
  deprecationIn,
  type PackageClause,
} from "@/rules/go/types/source";
import type { Answer } from "./answer";
import { parseDeclaration, partsOfType } from "./declaration-parser";
import { type ScannedDeclaration, scanDeclarations } from "./scan";

/** The topic of questions about the package clause. It is a keyword, so no name can be mistaken for it. */
export const CLAUSE = "package";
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

export function declarationsIn({ bytes, chunks }: SourceFile): ScannedDeclaration[] {
  return chunks.flatMap(
    (chunk) => (chunk.declarations ??= scanDeclarations(bytes.subarray(chunk.start, chunk.end))),
  );
}

/** Questions about a method have its type as their topic. */
export const topicOf = ({ name, receiver }: ScannedDeclaration): string => receiver ?? name;

/** A method is found as "Type.name" and as "Type.*". */
const keysOf = ({ name, receiver }: ScannedDeclaration): string[] =>
  receiver ? [`${receiver}.${name}`, `${receiver}.*`] : [name];

export class Folder {
  private readonly files = new Map<string, FolderFile>();
  /** By the keys of `keysOf`. It is made when the first question comes. */
  private entries: Map<string, Entry[]> | undefined;
  private readonly answers = new Map<string, Map<string, Answer>>();
  private readonly changedTopics = new Set<string>();
  private readonly changedMethods: ScannedDeclaration[] = [];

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
    const gone = new Set(before && declarationsIn(before.source));
    const isSameFile = before?.declaring === after?.declaring;
    const added = after
      ? declarationsIn(after.source).filter((each) => !(isSameFile && gone.delete(each)))
      : [];
    for (const scanned of gone) this.remove(scanned);
    for (const scanned of added) this.add(scanned, after!.declaring);
    for (const scanned of [...gone, ...added]) {
      if (scanned.receiver) this.changedMethods.push(scanned);
      else this.changedTopics.add(scanned.name);
    }
  }

  /** Drops the answers that the files which were set have changed, and returns them. */
  takeOutdated(): Answer[] {
    const doubtful = new Set([
      ...[...this.changedTopics].flatMap((topic) => [...(this.answers.get(topic)?.values() ?? [])]),
      ...this.changedMethods
        .splice(0)
        .flatMap(({ receiver, name }) =>
          [name, "*"].flatMap((detail) => this.answers.get(receiver!)?.get(detail) ?? []),
        ),
    ]);
    this.changedTopics.clear();
    for (const answer of doubtful) {
      const [value, fingerprint] = this.workOut(answer.topic, answer.detail);
      answer.value = value;
      answer.isOutdated = fingerprint !== answer.fingerprint;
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
    if (answer) return answer;
    const [value, fingerprint] = this.workOut(topic, detail);
    answer = { dir: this.dir, topic, detail, value, fingerprint, askers: new Set(), isOutdated: false };
    answers.set(detail, answer);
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

  private remove(scanned: ScannedDeclaration): void {
    for (const key of keysOf(scanned)) {
      const others = this.entries!.get(key)!.filter((entry) => entry.scanned !== scanned);
      if (others.length > 0) this.entries!.set(key, others);
      else this.entries!.delete(key);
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

  private workOut(topic: string, detail: string): [value: unknown, fingerprint: string] {
    const entries = this.entriesOf(topic);
    const plain = (value: unknown): [unknown, string] => [value, JSON.stringify(value ?? null)];
    if (topic === CLAUSE) return plain(clauseAmong(entries));
    if (topic === UNCHECKED_WORDS) return plain(this.mentions(detail));
    if (topic.endsWith(".go")) {
      const file = this.files.get(topic);
      if (detail === "") return plain(file?.declaring);
      const imports = file?.source.header.imports ?? [];
      return plain(imports.flatMap(([name, path]) => (name === detail || detail === "*" ? path : [])));
    }
    const value = detail === "" ? entries : this.entriesOf(`${topic}.${detail}`);
    const said = value.map(({ file, scanned: { isType, text } }) => [
      file,
      isType ? partsOfType(text).head : text,
    ]);
    // A member may also be a field, or an interface's method, in the type's own declaration.
    for (const { file, scanned } of detail === "" ? [] : entries) {
      const members = scanned.isType ? partsOfType(scanned.text).members : [];
      said.push([file, members.filter(([name]) => name === detail || detail === "*").join("\n")]);
    }
    return [value, said.length > 0 ? hash("sha1", JSON.stringify(said), "base64") : ""];
  }

  private mentions(word: string): boolean {
    const unchecked = [...this.files.values()].filter(({ isChecked }) => !isChecked);
    return unchecked.some((file) =>
      (file.words ??= new Set(file.source.bytes.toString().match(WORDS))).has(word),
    );
  }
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
