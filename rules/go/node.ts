import type { NodeType, TokenType } from "./node-types";

export type SyntaxType = NodeType | TokenType;

/** A place in the text that a rule is shown. Rows and columns count from 0. */
export interface Place {
  readonly row: number;
  readonly column: number;
  /** Of the code there. Without it, a finding reaches to the end of the line. */
  readonly length?: number;
}

export interface SourceText {
  readonly text: string;
}

const NONE: GoNode[] = [];

/**
 * A node of tree-sitter-go's grammar as a plain object, so that rules never cross into the parser.
 * Comments are kept apart (`go.comments`) and have no parent. A `statement_list` is merged into its parent.
 */
export class GoNode implements Place {
  /** Named children, in order. */
  children: GoNode[] = NONE;
  /** Keywords, operators, `{` and `;`. Other punctuation is dropped. */
  tokens: GoNode[] = NONE;

  constructor(
    public type: SyntaxType,
    /** The field of its parent that it fills. */
    public field: string | undefined,
    public parent: GoNode | undefined,
    readonly source: SourceText,
    readonly start: number,
    public end: number,
    readonly row: number,
    public endRow: number,
  ) {}

  get column(): number {
    return this.start === 0 ? 0 : this.start - this.source.text.lastIndexOf("\n", this.start - 1) - 1;
  }

  get length(): number {
    return this.end - this.start;
  }

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  /** The first child or token in a field, such as `name` or `operator`. */
  child(field: string): GoNode | undefined {
    for (const child of this.children) if (child.field === field) return child;
    for (const token of this.tokens) if (token.field === field) return token;
    return undefined;
  }

  childrenIn(field: string): GoNode[] {
    return this.children.filter((child) => child.field === field);
  }

  token(type: TokenType): GoNode | undefined {
    for (const token of this.tokens) if (token.type === type) return token;
    return undefined;
  }

  contains(other: GoNode): boolean {
    return this.start <= other.start && other.end <= this.end;
  }

  /** The nearest ancestor of one of the types. */
  closest(...types: SyntaxType[]): GoNode | undefined {
    let node = this.parent;
    while (node && !types.includes(node.type)) node = node.parent;
    return node;
  }

  /** Visits this node and those under it in source order; `false` skips a node's children. */
  walk(visit: (node: GoNode) => unknown): void {
    if (visit(this) === false) return;
    for (const child of this.children) child.walk(visit);
  }

  adopt(child: GoNode): void {
    if (this.children === NONE) this.children = [child];
    else this.children.push(child);
  }

  /** Parts the node from the rest of its tree, once that is no longer needed. */
  unlink(): void {
    this.parent = undefined;
    this.children = this.tokens = NONE;
  }

  adoptToken(token: GoNode): void {
    if (this.tokens === NONE) this.tokens = [token];
    else this.tokens.push(token);
  }
}
