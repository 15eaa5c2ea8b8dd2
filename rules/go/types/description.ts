import { commentsAbove, proseOf } from "@/rules/go/comments";
import type { GoNode } from "@/rules/go/node";
import { declarationOfSpec, isTopLevel } from "@/rules/go/syntax";
import { deprecationIn } from "./source";
import type { Declared, TypeQuestions } from "./type";

/** A declared name, with what its doc comment says. */
export class Description implements Declared {
  constructor(
    readonly name: GoNode,
    readonly types: TypeQuestions,
    private readonly comments: readonly GoNode[],
  ) {}

  get deprecation(): string | undefined {
    return deprecationIn(proseOf(this.docWith("Deprecated:")));
  }

  get isInlined(): boolean {
    return this.docWith("go:fix").some(({ text }) => text.trimEnd() === "//go:fix inline");
  }

  get since(): string | undefined {
    return /^\s*Added in Go (1\.\d+)\.$/m.exec(proseOf(this.docWith("Added")) ?? "")?.[1];
  }

  /** The doc comment; none if no comment of the declaration has the word. */
  private docWith(word: string): GoNode[] {
    const { name, comments } = this;
    if (comments.length === 0 || !name.source.text.includes(word)) return [];
    const spec = name.parent!;
    const above = commentsAbove(spec, comments);
    return above.length === 0 && isTopLevel(spec) ? commentsAbove(declarationOfSpec(spec)!, comments) : above;
  }
}
