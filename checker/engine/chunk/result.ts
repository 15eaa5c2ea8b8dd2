/** What goes to a parser thread and what comes back. All of it is plain JSON. */
import type { Words } from "@/rules/rule";

/** Everything besides its text that a chunk's result depends on. */
export interface ChunkContext {
  packageName: string;
  isTest: boolean;
  isFirst: boolean;
  /** One blank line follows it, or nothing at the end of the file. */
  hasTidyGap: boolean;
  /** Name and path of the imports that it may use; a dot import has the name ".". */
  imports: [string, string][];
}

/** How chunks are run, the same for all of an engine's. */
export interface RunOptions {
  /** Whether fixes come with their edits. A history only needs to know that there is one. */
  keepsEdits: boolean;
  /** Every chunk is then parsed and formatted whole, which gives the same results more slowly. */
  withoutShapes?: boolean;
}

export interface ChunkJob {
  text: string;
  context: ChunkContext;
}

/** A function, one spec of a declaration, the imports or the package clause. */
export interface Declaration {
  kind: "package" | "import" | "func" | "type" | "value" | "comments";
  /** A method's is `Type.Name`. */
  name: string;
  row: number;
  endRow: number;
}

export interface Spot {
  /** An index into the policy's rules. */
  rule: number;
  /** An index into the chunk's declarations. */
  declaration: number;
  row: number;
  column: number;
  /** Of the code there; 0 for the rest of the line. */
  length: number;
  /** A hash of the code there that formatting does not change. */
  mark: number;
}

/** The mark of a declaration's own name, which stays when it is renamed. */
export const OWN_NAME = 0;

export interface ChunkFix {
  /** With offsets into the chunk's text. Empty unless the engine `keepsEdits`. */
  edits: [start: number, end: number, text: string][];
  imports?: string[];
}

/** What a rule says of a broken site. */
export interface Complaint {
  message: string;
  words?: Words;
  fix?: ChunkFix;
  /** The rows of the code at which the rule's peers report it. */
  peerRows?: [row: number, endRow: number][];
}

export interface BrokenSpot extends Spot, Complaint {}

export interface FactSpot extends Spot {
  data: unknown;
  fix?: ChunkFix;
}

/** `kept` is the bulk of a result, so it is flat: rule, declaration, row and mark of each site. */
export const KEPT_WIDTH = 4;

export interface Directive {
  /** "rows" covers `row` to `endRow`; "off" lasts until an "on"; "none" is one of ours that names no rule. */
  reach: "rows" | "file" | "off" | "on" | "none";
  /** Lower-case names of rules, linters and their checks; empty for all. */
  names: string[];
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
  /** Those that are not blank. */
  lines: number;
  declarations: Declaration[];
  kept: number[];
  broken: BrokenSpot[];
  facts: FactSpot[];
  directives: Directive[];
  /** The rules whose visitors threw, and what. They have nothing else in the result. */
  failures?: [rule: number, error: string][];
  /** Why the chunk, and so its file, cannot be checked. */
  fault?: { reason: string; row: number };
}
