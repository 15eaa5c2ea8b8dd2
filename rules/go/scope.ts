import type { GoNode, SyntaxType } from "./node";
import { declarationOfSpec, FUNCTIONS, isBlank, receiverTypeParameters } from "./syntax";

/** A local name and the stretch of text in which it can be used. */
interface Binding {
  name: GoNode;
  from: number;
  to: number;
}

type NodeIndex = (type: SyntaxType) => readonly GoNode[];

const DECLARING: SyntaxType[] = [
  "method_declaration",
  "parameter_declaration",
  "variadic_parameter_declaration",
  "type_parameter_declaration",
  "short_var_declaration",
  "range_clause",
  "receive_statement",
  "type_switch_statement",
  "var_spec",
  "const_spec",
  "type_spec",
  "type_alias",
];

const NO_BINDINGS: readonly Binding[] = [];

/** Of a node's text. Making a string of it, for a Map to hash, takes several times as long. */
function hashOf({ source: { text }, start, end }: GoNode): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 131) + text.charCodeAt(at)) & 0x3fffffff;
  return hash;
}

function isSpeltAs({ source, start, end }: GoNode, other: GoNode): boolean {
  if (end - start !== other.end - other.start) return false;
  for (let at = 0; start + at < end; at++)
    if (source.text.charCodeAt(start + at) !== other.source.text.charCodeAt(other.start + at)) return false;
  return true;
}

/** The block, case or statement header that a declaring statement belongs to. */
function scopeOf(statement: GoNode | undefined): GoNode | undefined {
  let scope = statement?.parent;
  while (scope?.type === "labeled_statement" || scope?.type === "for_clause") scope = scope.parent;
  return scope?.type === "source_file" ? undefined : scope;
}

/** Resolves the identifiers of one chunk to the parameters and locals that declare them. */
export class Scopes {
  /** Both by `hashOf` a name. */
  private readonly bindings = new Map<number, Binding[]>();
  private identifiers: Map<number, GoNode[]> | undefined = undefined;

  constructor(private readonly all: NodeIndex) {
    const declaring: GoNode[] = [];
    for (const type of DECLARING) for (const node of all(type)) declaring.push(node);
    // In source order, so that a second `:=` sees the first.
    for (const node of declaring.sort((a, b) => a.start - b.start)) this.declare(node);
  }

  declarationOf(identifier: GoNode): GoNode | undefined {
    let innermost: Binding | undefined;
    for (const binding of this.bindings.get(hashOf(identifier)) ?? NO_BINDINGS) {
      if (binding.name === identifier) return identifier;
      const isVisible = binding.from <= identifier.start && identifier.start < binding.to;
      if (isVisible && (!innermost || binding.from > innermost.from) && isSpeltAs(binding.name, identifier))
        innermost = binding;
    }
    return innermost?.name;
  }

  /** A struct literal's key that is spelt like a local counts as a use: syntax cannot tell. */
  usesOf(name: GoNode): GoNode[] {
    this.identifiers ??= this.indexIdentifiers();
    const sameSpelling = this.identifiers.get(hashOf(name)) ?? [];
    return sameSpelling.filter((node) => node !== name && this.declarationOf(node) === name);
  }

  private indexIdentifiers(): Map<number, GoNode[]> {
    const byHash = new Map<number, GoNode[]>();
    for (const hash of this.bindings.keys()) byHash.set(hash, []);
    for (const type of ["identifier", "type_identifier"] as const)
      for (const node of this.all(type)) byHash.get(hashOf(node))?.push(node);
    return byHash;
  }

  private declare(node: GoNode): void {
    switch (node.type) {
      case "parameter_declaration":
      case "variadic_parameter_declaration": {
        const owner = node.parent?.parent;
        const body = owner && FUNCTIONS.includes(owner.type) ? owner.child("body") : undefined;
        return this.bind(node.childrenIn("name"), body?.start ?? 0, body?.end ?? 0);
      }
      case "type_parameter_declaration":
        return this.bind(node.childrenIn("name"), node.parent?.start ?? 0, node.parent?.parent?.end ?? 0);
      case "method_declaration":
        return this.bind(receiverTypeParameters(node), node.start, node.end);
      case "type_switch_statement": {
        // The name is declared anew in each clause, after its list of types.
        const alias = node.child("alias")?.children ?? [];
        this.bind(alias, 0, 0);
        for (const clause of node.children.filter(({ type }) => type.endsWith("_case")))
          this.bind(alias, clause.childrenIn("type").at(-1)?.end ?? clause.start, clause.end);
        return;
      }
      case "short_var_declaration":
      case "range_clause":
      case "receive_statement": {
        const scope = scopeOf(node);
        if (!scope || !node.token(":=")) return;
        const names = node.child("left")?.children ?? [];
        const fresh = names.filter((name) => !this.isDeclaredIn(scope, name));
        return this.bind(fresh, node.end, scope.end);
      }
      default: {
        const scope = scopeOf(declarationOfSpec(node));
        const from = node.type.startsWith("type_") ? node.start : node.end;
        if (scope) this.bind(node.childrenIn("name"), from, scope.end);
      }
    }
  }

  /** `:=` only assigns to a name that its own scope already has. */
  private isDeclaredIn(scope: GoNode, name: GoNode): boolean {
    for (const binding of this.bindings.get(hashOf(name)) ?? NO_BINDINGS)
      if (binding.to === scope.end && binding.from >= scope.start && isSpeltAs(binding.name, name))
        return true;
    return false;
  }

  private bind(names: readonly GoNode[], from: number, to: number): void {
    for (const name of names) {
      if (isBlank(name)) continue;
      const hash = hashOf(name);
      const bindings = this.bindings.get(hash);
      if (bindings) bindings.push({ name, from, to });
      else this.bindings.set(hash, [{ name, from, to }]);
    }
  }
}
