import type { GoNode } from "@/rules/go/node";
import { unparenthesized } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import type { Hole } from "./holes";
import { headOf, isSameCode, type Part, partsOf, type Step } from "./shape";
import type { Term } from "./terms";

/** The nodes that each named hole stands for. */
export type Bindings = ReadonlyMap<string, readonly GoNode[]>;

/** Code that a pattern matched: one node, or some statements in a row. */
export interface Match {
  nodes: readonly GoNode[];
  bindings: Bindings;
}

interface Run {
  parts: readonly Part[];
  from: number;
  to: number;
}

/** Tries the rest of the pattern. If that fails, the caller tries its next choice. */
type Next = () => boolean;

/** Matches terms in one chunk, by backtracking. */
export class Matching {
  private readonly bound = new Map<string, Run>();
  private readonly knownParts = new Map<GoNode, Part[]>();

  constructor(
    private readonly go: GoView,
    /** Whether what one hole takes can decide if the rest matches, as when a name comes twice. */
    private readonly holesMatter: boolean,
    private readonly step: Step,
  ) {}

  partsOf(node: GoNode): Part[] {
    const parts = this.knownParts.get(node) ?? partsOf(node);
    this.knownParts.set(node, parts);
    return parts;
  }

  /**
   * Matches `terms` from one of the parts on; `to` is just past the last part that it took. Holes that
   * `given` names must match that code. If `accept` refuses one way to match, the others are tried.
   */
  at(
    terms: readonly Term[],
    parts: readonly Part[],
    from: number,
    given: Bindings | undefined,
    accept: (match: Match) => boolean,
  ): { to: number; match: Match } | undefined {
    const last = terms.at(-1);
    const takesRest = last?.kind === "hole" && last.hole.isRun;
    const nodesOf = (run: Run): GoNode[] => run.parts.slice(run.from, run.to).map(({ node }) => node);
    this.bound.clear();
    for (const [name, nodes] of given ?? [])
      this.bound.set(name, {
        parts: nodes.map((node) => ({ node, field: undefined })),
        from: 0,
        to: nodes.length,
      });
    let found: { to: number; match: Match } | undefined;
    const isMatch = this.list(terms, parts, from, (to) => {
      if (takesRest && to < parts.length) return false;
      const bindings = new Map([...this.bound].map(([name, run]) => [name, nodesOf(run)]));
      found = { to, match: { nodes: nodesOf({ parts, from, to }), bindings } };
      return accept(found.match);
    });
    return isMatch ? found : undefined;
  }

  private list(
    terms: readonly Term[],
    parts: readonly Part[],
    start: number,
    done: (to: number) => boolean,
  ): boolean {
    // Otherwise, what failed once fails again, however the holes before it were filled.
    const tried = this.holesMatter ? undefined : new Set<number>();
    const isNew = (index: number, at: number): boolean => {
      this.step();
      return !tried || tried.size < tried.add(at * (terms.length + 1) + index).size;
    };
    const from = (index: number, at: number): boolean => {
      if (!isNew(index, at)) return false;
      const term = terms[index];
      if (!term) return done(at);
      const fits = (position: number): boolean =>
        position < parts.length && parts[position]!.field === term.field;
      if (term.kind !== "hole" || !term.hole.isRun) {
        return fits(at) && this.one(term, parts[at]!.node, () => from(index + 1, at + 1));
      }
      for (let to = at; ; to++) {
        if (this.bind(term.hole, { parts, from: at, to }, () => from(index + 1, to))) return true;
        if (!fits(to) || !isNew(index, to + 1)) return false;
      }
    };
    return from(0, start);
  }

  private one(term: Term, written: GoNode, next: Next): boolean {
    const bindOne = (hole: Hole, node: GoNode): boolean =>
      this.bind(hole, { parts: [{ node, field: undefined }], from: 0, to: 1 }, next);
    const node = unparenthesized(written);
    switch (term.kind) {
      case "hole":
        // `xs...` is any number of arguments.
        return node.type !== "variadic_argument" && bindOne(term.hole, written);
      case "predeclared":
        return this.go.isBuiltin(node, term.name) && next();
      case "member": {
        const { paths, name } = term;
        if (typeof name === "string")
          return paths.some((path) => this.go.isMember(node, path, name)) && next();
        return paths.includes(this.go.member(node)?.path ?? "") && bindOne(name, node.children[1]!);
      }
      case "node": {
        const head = headOf(node);
        this.step(head.length / 32);
        if (head !== term.head) return false;
        const parts = this.partsOf(node);
        return this.list(term.parts, parts, 0, (to) => to === parts.length && next());
      }
    }
  }

  private bind({ name }: Hole, run: Run, next: Next): boolean {
    this.step();
    if (name === undefined) return next();
    const earlier = this.bound.get(name);
    if (earlier) return this.areSame(earlier, run) && next();
    this.bound.set(name, run);
    if (next()) return true;
    this.bound.delete(name);
    return false;
  }

  private areSame(a: Run, b: Run): boolean {
    if (a.to - a.from !== b.to - b.from) return false;
    for (let at = 0; at < a.to - a.from; at++) {
      if (!isSameCode(a.parts[a.from + at]!.node, b.parts[b.from + at]!.node, this.step)) return false;
    }
    return true;
  }
}
