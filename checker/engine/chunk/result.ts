/** What a chunk is analysed from, and what comes of it. The result is plain JSON. Rows count from 0 in the chunk. */
import type { Resolver } from "@/rules/go/types/resolver";
import type { MessageArguments } from "@/rules/rule";

/** Everything besides its text and types that a chunk's result depends on. */
export interface ChunkContext {
  packageName: string;
  isTest: boolean;
  isFirst: boolean;
  /** True if exactly one blank line follows it, or none at the end of the file, as gofmt wants. */
  hasTidyGap: boolean;
  /** Name and path of the imports that it may use; a dot import has the name ".". */
  imports: [string, string][];
}

export interface ChunkInput {
  text: string;
  context: ChunkContext;
  /** Called when a rule first asks about a type. */
  resolver(): Resolver;
}

/** A function, one spec of a declaration, the imports or the package clause. */
export interface Declaration {
  kind: "package" | "import" | "func" | "type" | "value" | "comments";
  /** `Type.Name` for a method. */
  name: string;
  row: number;
  endRow: number;
}

/** A site is code that a rule applies to. This is enough to recognise one again in the next commit. */
export interface SiteKey {
  /** An index into the policy's rules. */
  rule: number;
  /** An index into the chunk's declarations. */
  declaration: number;
  row: number;
  /** A hash of the site's code that formatting does not change. */
  hash: number;
}

/** A site with its exact location. */
export interface ChunkSite extends SiteKey {
  column: number;
  /** The length of the site's code, or 0 for the rest of the line. */
  length: number;
}

/** The hash of a site that is a declaration's own name, so that it stays the same when that is renamed. */
export const OWN_NAME = 0;

export interface ChunkFix {
  /** With offsets into the chunk's text. */
  edits: [start: number, end: number, text: string][];
  imports?: string[];
}

/** What a rule says about a site that violates it. */
export interface ViolationDetails {
  message: string;
  words?: MessageArguments;
  fix?: ChunkFix;
  /** The rows at which the matching linter checks report it, if those differ. */
  linterRows?: [row: number, endRow: number][];
}

export interface ChunkViolation extends ChunkSite, ViolationDetails {}

/** What a visitor noted for a judge to decide later. */
export interface ChunkFact extends ChunkSite {
  data: unknown;
  fix?: ChunkFix;
}

/** What a suppression comment is attached to, from the narrowest. */
export const SCOPES = ["line", "statement", "declaration", "file"] as const;

export interface Directive {
  /** "rows" covers `row` to `endRow`; "off" lasts until an "on"; "none" is one of ours that names no rule. */
  reach: "rows" | "file" | "off" | "on" | "none";
  /** Lower-case names of rules, linters and their checks; empty for all. */
  names: string[];
  /** The linters that it is for: "all" for a bare `//nolint`, and "idiometer" for one of ours. */
  linters: string[];
  scope: (typeof SCOPES)[number];
  /** It covers more than one line of code. */
  isLong: boolean;
  /** The start of that code, without spaces, to recognise the comment after a move. */
  code: string;
  row: number;
  endRow: number;
  commentRow: number;
  /** The comment, on one line and cut short. */
  text: string;
  /** It is an `//idiometer:ignore`. */
  isOwn: boolean;
  reason?: string;
  /** As written, so perhaps no date. */
  until?: string;
}

export interface ChunkResult {
  /** How many of its lines are not blank. */
  lines: number;
  declarations: Declaration[];
  compliant: SiteKey[];
  violations: ChunkViolation[];
  facts: ChunkFact[];
  directives: Directive[];
  /** The rules whose visitors threw, each with its error. Their sites and facts are left out. */
  failures?: [rule: number, error: string][];
  /** Why the chunk, and so its file, cannot be checked. */
  fault?: { reason: string; row: number };
}
