import { firstFrom } from "@/rules/go/comments";
import type { GoNode } from "@/rules/go/node";
import type { GoView } from "@/rules/go/view";
import type { Fix } from "@/rules/rule";
import { holeAt } from "./holes";
import { type Names, namesFor } from "./names";
import { fittedTo, joined } from "./parentheses";
import { type Match, onlySpecOf, STATEMENT_LISTS } from "./search";
import { compileTemplate, type Replacement, type Template } from "./template";

/** Matches can nest, and each fix holds a copy of its code. */
const LONGEST_FIXED = 50_000;
const SIMPLE_STATEMENT = /^(?:(?:assignment|inc|dec|send|expression)_statement|short_var_declaration)$/;

const textOf = (nodes: readonly GoNode[]): string =>
  nodes[0]?.source.text.slice(nodes[0].start, nodes.at(-1)!.end).trimEnd() ?? "";

const isReceive = (node: GoNode): boolean =>
  node.type === "unary_expression" && node.token("<-") !== undefined;

/** Whether Go lets the replacement, whose outermost node is `root`, stand where the match does. */
function mayStandAt(site: GoNode, template: Template, root: GoNode): boolean {
  const statement = site.parent?.type === "expression_statement" ? site.parent : site;
  const isListed = STATEMENT_LISTS.some((type) => type === statement.parent?.type) && !statement.field;
  const isCall = root.type === "call_expression";
  if (template.kind === "type" || template.kind === "expression") {
    if (site.parent?.type === "go_statement" || site.parent?.type === "defer_statement") return isCall;
    const isStatement = isListed || /_(?:statement|declaration)$/.test(statement.type);
    return !isStatement || (statement.parent?.type !== "source_file" && (isCall || isReceive(root)));
  }
  if (isListed) return template.kind === "statements";
  if (template.nodes.length > 1) return false;
  if (statement.parent?.type === "source_file") return /^(?!short).*_declaration$/.test(root.type);
  return root.type === statement.type || [root, statement].every(({ type }) => SIMPLE_STATEMENT.test(type));
}

/** Whether the replacement would run a call or a receive more often than the code did. */
function repeatsEffect({ repeated }: Template, { bindings }: Match, go: GoView): boolean {
  const hasEffect = (node: GoNode): boolean =>
    go.all("call_expression", node).length > 0 || go.all("unary_expression", node).some(isReceive);
  return repeated.some((name) => bindings.get(name)!.some(hasEffect));
}

function dropsComment({ gaps }: Template, { nodes, bindings }: Match, { comments }: GoView): boolean {
  const within = (run: readonly GoNode[]): readonly GoNode[] =>
    run[0] ? comments.slice(firstFrom(comments, run[0].start), firstFrom(comments, run.at(-1)!.end)) : [];
  const kept = new Set(gaps.flatMap((gap) => ("hole" in gap ? within(bindings.get(gap.hole.name!)!) : [])));
  return within(nodes).some((comment) => !kept.has(comment));
}

function filledIn(template: Template, { bindings }: Match, names: Names): string {
  let text = "";
  let at = 0;
  for (const gap of template.gaps) {
    text += template.code.slice(at, gap.start);
    at = gap.start + gap.text.length;
    if ("path" in gap) {
      text += names.byPath.get(gap.path)!;
      continue;
    }
    const nodes = bindings.get(gap.hole.name!)!;
    if (nodes.length > 0) {
      text = joined(text, nodes.length > 1 ? textOf(nodes) : fittedTo(gap.slot, nodes[0]!, textOf(nodes)));
      continue;
    }
    // An empty run takes one of its commas with it.
    const comma = /^\s*,[ \t]*/.exec(template.code.slice(at));
    if (comma) at += comma[0].length;
    else text = text.replace(/,\s*$/, "");
  }
  return (text + template.code.slice(at)).trim();
}

function fixOf(template: Template, match: Match, names: Names): Fix | undefined {
  const text = filledIn(template, match, names);
  const { imports } = names;
  const first = match.nodes[0]!;
  const outermost = template.nodes[0]!;
  const site = first.parent && onlySpecOf(first.parent) === first ? first.parent : first;
  if (/_spec$|^type_alias$/.test(site.type)) {
    // Inside a group, only another spec can take its place.
    const fits = template.nodes.length === 1 && onlySpecOf(outermost)?.type === site.type;
    return fits ? { edits: [{ from: site, text: text.replace(/^\w+\s*/, "") }], imports } : undefined;
  }
  const root = match.bindings.get(holeAt(outermost)?.name ?? "")?.[0] ?? outermost;
  const isStatements = /_(?:statement|declaration)$/.test(root.type) && template.kind === "expression";
  if (!mayStandAt(site, isStatements ? { ...template, kind: "statements" } : template, root))
    return undefined;
  const before = site.source.text.charAt(site.start - 1);
  const fitted = joined(before, fittedTo(site, root, text)).slice(before.length);
  return { edits: [{ from: site, to: match.nodes.at(-1), text: fitted }], imports };
}

/** Gives a match's fix; none where it would lose a comment, change what runs, or not compile. */
export function fixerOf(
  replacement: Replacement,
  avoid: Parameters<typeof compileTemplate>[1],
): (match: Match, go: GoView) => Fix | undefined {
  let template: Template | undefined;
  const namesByChunk = new WeakMap<GoNode, Names | undefined>();
  return (match, go) => {
    template ??= compileTemplate(replacement, avoid, (code) => go.parse(code));
    if (!namesByChunk.has(go.root)) namesByChunk.set(go.root, namesFor(template, go));
    const names = namesByChunk.get(go.root);
    if (!names || match.nodes.at(-1)!.end - match.nodes[0]!.start > LONGEST_FIXED) return undefined;
    const isUnsafe = dropsComment(template, match, go) || repeatsEffect(template, match, go);
    return isUnsafe ? undefined : fixOf(template, match, names);
  };
}
