import { STATEMENT_LISTS } from "@/rules/go/blocks";
import type { GoNode } from "@/rules/go/node";
import type { GoView } from "@/rules/go/view";
import { boundHoles } from "@/rules/policy/custom/conditions";
import type { Pattern } from "@/rules/policy/custom/matchers";
import { splitMember } from "@/rules/policy/custom/members";
import type { Edit, Fix } from "@/rules/rule";
import { holeAt, SnippetMistake } from "./holes";
import type { Match } from "./match";
import { type Names, namesFor } from "./names";
import { fittedTo, joined } from "./parentheses";
import { onlySpecOf, textOf } from "./search";
import type { Parse } from "./snippet";
import { compileTemplate, type Replacement, type Template } from "./template";

/** Matches can nest, and each fix holds a copy of its code. */
const LONGEST_FIXED = 50_000;

function isInStatementList(site: GoNode): boolean {
  const statement = site.parent?.type === "expression_statement" ? site.parent : site;
  return STATEMENT_LISTS.includes(statement.parent!.type) && !statement.field;
}

/** Whether it is the last argument of a call whose closing parenthesis is on a later line. */
function endsLineOfList(node: GoNode): boolean {
  const list = node.parent;
  return list?.type === "argument_list" && list.children.at(-1) === node && list.endRow > node.endRow;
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
      if (gap.hole.isRun && template.code[at] === ")" && endsLineOfList(nodes.at(-1)!)) text += ",\n";
      continue;
    }
    // An empty run takes one of its commas with it.
    const comma = /^\s*,[ \t]*/.exec(template.code.slice(at));
    if (comma) at += comma[0].length;
    else text = text.replace(/,\s*$/, "");
  }
  return (text + template.code.slice(at)).trim();
}

function editOf(template: Template, match: Match, text: string): Edit | undefined {
  const first = match.nodes[0]!;
  const outermost = template.nodes[0]!;
  const site = first.parent && onlySpecOf(first.parent) === first ? first.parent : first;
  if (/_spec$|^type_alias$/.test(site.type)) {
    // Inside a group, only another spec can take its place.
    const fits = template.nodes.length === 1 && onlySpecOf(outermost)?.type === site.type;
    return fits ? { from: site, text: text.replace(/^\w+\s*/, "") } : undefined;
  }
  const run = match.bindings.get(holeAt(outermost)?.name ?? "") ?? template.nodes;
  // After an `else` or a label, the second statement would be taken for the next.
  if (Math.max(run.length, template.nodes.length) > 1 && !isInStatementList(site)) return undefined;
  const before = site.source.text.charAt(site.start - 1);
  const fitted = joined(before, fittedTo(site, run[0] ?? outermost, text)).slice(before.length);
  return { from: site, to: match.nodes.at(-1), text: fitted };
}

/** What the rule's author vouches for is the pattern's own code. The code in its holes must keep its meaning. */
function intentOf({ nodes, bindings }: Match, go: GoView): Pick<Fix, "rewrites" | "locals"> {
  const held = new Set([...bindings.values()].flat());
  const rewrites: GoNode[] = [];
  for (const node of nodes) node.walk((each) => !held.has(each) && rewrites.push(each));
  // A hole of `inside` may bring code from outside the site.
  const brought = [...held].filter(({ start, end }) => start < nodes[0]!.start || end > nodes.at(-1)!.end);
  const locals = brought.flatMap((node) =>
    go.all("identifier", node).flatMap((name) => go.declarationOf(name) ?? []),
  );
  return { rewrites, locals };
}

/** Throws a SnippetMistake. */
export function templateOf(replacement: Replacement, avoid: Pattern, parse: Parse): Template {
  const template = compileTemplate(replacement, { holes: boundHoles(avoid), imports: avoid.imports }, parse);
  const kinds = new Set(avoid.use?.map((member) => splitMember(member).owner !== undefined));
  if (kinds.has(true) && (kinds.has(false) || !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(replacement.code)))
    throw new SnippetMistake("of a method or a field is only its new name. To change more, avoid a pattern.");
  return template;
}

/** Gives a match's fix. Like any other, it is offered only if the engine finds it safe. */
export function fixerOf(
  replacement: Replacement,
  avoid: Pattern,
): (match: Match, go: GoView) => Fix | undefined {
  const isRename = avoid.use?.some((member) => splitMember(member).owner);
  let template: Template | undefined;
  const namesByChunk = new WeakMap<GoNode, Names | undefined>();
  return (match, go) => {
    const first = match.nodes[0]!;
    if (isRename) return { edits: [{ from: first.children[1] ?? first, text: replacement.code }] };
    template ??= templateOf(replacement, avoid, (code) => go.parse(code));
    if (!namesByChunk.has(go.root)) namesByChunk.set(go.root, namesFor(template, go));
    const names = namesByChunk.get(go.root);
    if (!names || match.nodes.at(-1)!.end - first.start > LONGEST_FIXED) return undefined;
    const edit = editOf(template, match, filledIn(template, match, names));
    const changesType =
      match.nodes.length === 1 && first.type !== "call_expression" && go.evaluate(first).isType;
    return edit && { edits: [edit], imports: names.imports, changesType, ...intentOf(match, go) };
  };
}
