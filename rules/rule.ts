import type * as z from "zod";
import type { Severity } from "@/lib/severity";
import type { GoNode, Place } from "./go/node";
import type { NodeType } from "./go/node-types";
import type { GoView } from "./go/view";

export interface RuleDocs {
  /** What the rule asks, in one sentence. */
  summary: string;
  /** What counts as a site. */
  site: string;
  why: string;
  /** Go that breaks the rule, and Go that keeps it. Both run as tests. */
  bad: string;
  good: string;
  /** The public work that the convention comes from. */
  source: string;
  /** Limits, and where and why the rule differs from the matching linter check. */
  notes?: string;
}

/** A linter's settings as golangci-lint's config has them; for a revive rule, `{ arguments }`. */
export type CheckSettings = Readonly<Record<string, unknown>>;

/** The values for the placeholders in the linter checks' messages. */
export type MessageArguments = Readonly<Record<string, string | undefined>>;

/** The same check in another linter. A suppression that names either also covers this rule. */
export interface LinterCheck<Options = unknown> {
  /** As version 2 of golangci-lint names it. */
  linter: string;
  /** Such as "var-naming" or "ST1003", in a linter that has many. */
  check?: string;
  /** How the linter words a finding, which text exclusions are written against. `{name}` is one of its `words`. */
  message: string;
  /** Picks the findings that the linter reports too. It never reports one that lacks an argument of its message. */
  when?(words: MessageArguments): boolean;
  /** What the linter finds and this rule does not. It makes the check "partly measured". */
  lacks?: string;
  /** It reports only a corner of the rule's findings, so turning it off leaves the rule on. */
  narrow?: boolean;
  /** The keys that `follow` honours. It gets them in the types of policy/golangci/linter-settings.ts. */
  settings?: string[];
  /**
   * The options with which this rule does as the linter does; undefined if the settings turn it off.
   * `version` is that of the config: 1 stands for golangci-lint 1.64.
   */
  follow?(settings: CheckSettings, version: 1 | 2): Partial<Options> | undefined;
}

/** A stretch of the chunk's text, such as a node. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Replaces the source from the start of one span to the end of another. */
export interface Edit {
  from: Span;
  /** `from` unless given. */
  to?: Span;
  text: string;
}

/**
 * A change to a chunk. The engine offers it only if the result compiles as far as it can tell, and keeps its
 * comments, names, types and order of evaluation (checker/engine/fixes). So a rule need only know that its
 * own rewrite means the same. Formatting and unused imports are corrected after it.
 */
export interface Fix {
  edits: Edit[];
  /** The paths of packages that the new text names. */
  imports?: string[];
  /** The declared names of the locals that the new text means, if the text that it replaces lacks them. */
  locals?: readonly GoNode[];
  /** The calls, receives and jumps that it drops or moves on purpose. Calls of the standard library may always be dropped. */
  rewrites?: readonly GoNode[];
  /** It replaces a written type with another on purpose. */
  changesType?: boolean;
}

/** More about a violation. */
export interface Details {
  words?: MessageArguments;
  /** Where the linters report it instead. It is also suppressed if each of these is, on any of its lines. */
  linterReportsAt?: readonly GoNode[];
  /** Called only for a violation. Undefined where no fix is safe. */
  fix?(): Fix | undefined;
}

/** All that a visitor may know of its file, besides the imports. It is part of the cache key. */
export interface FileKind {
  readonly packageName: string;
  readonly isTest: boolean;
}

/** Rows of a chunk, from 0. The last is included. */
export interface Rows {
  readonly row: number;
  readonly endRow: number;
}

/** What a visitor is given beside its node. */
export interface Visit<Options, Data> extends GoView {
  readonly options: Options;
  /** Records a site that complies with the rule or violates it. The advice is shown for a violation. */
  expect(at: Place, complies: boolean, advice: string, details?: Details): void;
  /**
   * Leaves plain JSON for a judge, who can report at its place. Keep positions out of `data`.
   * The fix applies if the judge reports a finding there.
   */
  fact(at: Place, data: Data, fix?: () => Fix | undefined): void;
  /** The chunk's suppression comments, with the rows that they cover and the names in them; none for all. */
  readonly directives: readonly (Rows & { reach: string; names: readonly string[] })[];
  /** Runs another rule on the chunk, once. Gives the rows of its findings, and of the facts that may become one. */
  possibleFindings(rule: Rule, options: unknown): readonly Rows[];
}

type Visiting<Options, Data> = { visitor(node: GoNode, go: Visit<Options, Data>): void }["visitor"];

export type Visitor<Options, Data> = Visiting<Options, Data> & { imports?: readonly string[] };

/** A visitor that is only shown the chunks that use one of some packages. The others need not be parsed for it. */
export function using<Options, Data>(
  imports: readonly string[],
  visitor: Visiting<Options, Data>,
): Visitor<Options, Data> {
  return Object.assign(visitor, { imports });
}

export interface GoModule {
  /** The folder of its go.mod; "" for the root. */
  readonly dir: string;
  readonly path: string;
  /** Its `go` line, such as "1.21.0". */
  readonly goVersion: string | undefined;
  /** The folders of its `ignore` directives. */
  readonly ignored?: readonly string[];
}

export interface GoFile<Data> extends FileKind {
  readonly path: string;
  readonly module: GoModule | undefined;
  /** Its module's version of Go, as its build constraints change it. */
  readonly goVersion: string | undefined;
  /** What this rule's visitors left, in the order they left it. */
  readonly facts: readonly Fact<Data>[];
}

export interface Fact<Data> {
  readonly data: Data;
  readonly file: GoFile<Data>;
}

/** Only a file's own judge sees lines: the others are not run again when code merely shifts. */
export interface GoFileInDetail<Data> extends GoFile<Data> {
  readonly lineCount: number;
  lineOf(fact: Fact<Data>): number;
}

/** The files of one folder that share a package name; its external tests are among them. */
export interface GoPackage<Data> {
  /** "" for the repository's root. */
  readonly dir: string;
  /** Without the `_test` of external tests. */
  readonly name: string;
  readonly module: GoModule | undefined;
  /** Sorted by path. */
  readonly files: readonly GoFile<Data>[];
  readonly facts: readonly Fact<Data>[];
}

export interface Judge<Options, Data> {
  readonly options: Options;
  /** Records a site at a fact, or at a file's package clause. */
  expect(
    at: Fact<Data> | GoFile<Data>,
    complies: boolean,
    advice: string,
    /** `noFix` withholds the fact's fix, where only the judge can see that it does not suit. */
    details?: { words?: MessageArguments; noFix?: boolean },
  ): void;
}

/** Files other than Go source, such as go.mod, a licence or a CI workflow. */
interface ProjectFiles {
  /** Path to text, sorted by path, for the files that the rule `reads`. */
  readonly texts: ReadonlyMap<string, string>;
}

export interface ProjectJudge<Options> {
  readonly options: Options;
  /** Records a site in one of the files read, or with the path "." in the repository as a whole. */
  expect(at: { path: string; line?: number }, complies: boolean, advice: string): void;
}

export interface Rule<Options = unknown, Data = unknown> {
  id: string;
  docs: RuleDocs;
  optIn?: boolean;
  severity: Severity;
  /** A check that words its findings in several ways is listed once for each. */
  peers: LinterCheck<Options>[];
  /** Linters that report the same problem in another way. A suppression that names one also covers this rule. */
  alsoSuppressedBy?: string[];
  /** It has sites only in files that may use this version of Go, such as "1.21". */
  go?: string;
  /** Some of its findings carry a fix. */
  fixable?: boolean;
  /** It has no complying sites. */
  countOnly?: boolean;
  /** Its site is a whole file or package, so a finding is the same one wherever it points. */
  oneSitePer?: "file" | "package";
  /** It asks each chunk for `go.formatting()`, which is far quicker when worked out ahead. */
  usesGofmt?: boolean;
  /** Parsing `{}` must give the defaults. */
  options?: z.ZodType<Options>;
  /** Picks the files that cannot hold a site, which the visitors then skip. */
  skips?(file: FileKind, options: Options): boolean;
  /**
   * Visitors by node type. They see one chunk at a time: a top-level declaration, or several with
   * no blank line between them, with the comments above. Its root is a `source_file`.
   */
  visit?: Partial<Record<NodeType, Visitor<Options, Data>>>;
  judgeFile?(file: GoFileInDetail<Data>, judge: Judge<Options, Data>): void;
  judgePackage?(pkg: GoPackage<Data>, judge: Judge<Options, Data>): void;
  /** For facts that cross packages. It makes every sync load the whole tree: for opt-in rules. */
  judgeRepository?(packages: readonly GoPackage<Data>[], judge: Judge<Options, Data>): void;
  /** Picks the files that `judgeProject` needs. */
  reads?(path: string): boolean;
  /** Runs only while the repository has Go files in scope. */
  judgeProject?(project: ProjectFiles, judge: ProjectJudge<Options>): void;
}

export function defineRule<Data = never, Options = Record<string, never>>(
  rule: Rule<Options, Data>,
): Rule<Options, Data> {
  return rule;
}

export interface Pack {
  name: string;
  /** Whether a policy that names no packs has it. */
  isDefault: boolean;
  rules: readonly Rule[];
}
