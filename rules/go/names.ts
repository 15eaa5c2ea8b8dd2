import type { GoNode, SyntaxType } from "./node";
import { isBlank } from "./syntax";
import type { GoView } from "./view";

export const INITIALISMS = "API DB DNS HTTP ID IP JSON RPC SQL TCP TLS UDP URI URL UUID XML".split(" ");

/** `HTTPServer2Pool` gives HTTP, Server2 and Pool. A plural such as `URLs` stays one word. */
export function wordsOf(name: string): string[] {
  return name.match(/\p{Lu}{2,}s?\d*(?!\p{Ll})|\p{Lu}?[^\p{Lu}_]+|\p{Lu}/gu) ?? [];
}

/** What follows a name's first word, if that is the word given: `Owner` for `GetOwner` and `Get`. */
export function afterWord(name: string, word: string): string | undefined {
  if (!name.startsWith(word)) return undefined;
  const rest = name.slice(word.length);
  return /^\p{Ll}/u.test(rest) ? undefined : rest;
}

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** Whether the go tool would run a function of this name, in a test file. */
export function isTestName(name: string): boolean {
  return /^(?:Test|Benchmark|Example|Fuzz)(?!\p{Ll})/u.test(name);
}

const NAMING: SyntaxType[] = [
  "function_declaration",
  "method_declaration",
  "method_elem",
  "field_declaration",
  "parameter_declaration",
  "variadic_parameter_declaration",
  "type_parameter_declaration",
  "type_spec",
  "type_alias",
  "const_spec",
  "var_spec",
];
const DEFINING: SyntaxType[] = [
  "short_var_declaration",
  "range_clause",
  "receive_statement",
  "type_switch_statement",
];

let lastSearch: { root: GoNode; names: GoNode[] } | undefined;

/** Each name that the chunk declares, other than `_`, labels and import names. The rules share one search. */
export function declaredNames(go: GoView): readonly GoNode[] {
  if (lastSearch?.root === go.root) return lastSearch.names;
  const names: GoNode[] = [];
  for (const type of NAMING) {
    for (const declaration of go.all(type))
      for (const child of declaration.children)
        if (child.field === "name" && !isBlank(child)) names.push(child);
  }
  for (const type of DEFINING) {
    for (const statement of go.all(type)) {
      const list = statement.token(":=") && (statement.child("left") ?? statement.child("alias"));
      if (!list) continue;
      // Among several names, `:=` only assigns to those that its scope already has.
      const areAllNew = list.children.length === 1 || type !== "short_var_declaration";
      for (const name of list.children)
        if (!isBlank(name) && (areAllNew || go.declarationOf(name) === name)) names.push(name);
    }
  }
  lastSearch = { root: go.root, names };
  return names;
}

const FUNCTION_KINDS: Partial<Record<SyntaxType, string>> = {
  function_declaration: "func",
  method_declaration: "method",
  method_elem: "interface method",
};

/** What revive and staticcheck call a declared name; undefined for one whose spelling they leave alone. */
export function peerKindOf(name: GoNode): string | undefined {
  const declaration = name.parent!;
  if (declaration.type === "method_elem" || declaration.type === "type_parameter_declaration")
    return undefined;
  if (declaration.type.endsWith("parameter_declaration")) {
    const list = declaration.parent!;
    const owner = list.field === "receiver" ? undefined : FUNCTION_KINDS[list.parent!.type];
    return owner && `${owner} ${list.field === "result" ? "result" : "parameter"}`;
  }
  if (declaration.type === "field_declaration") return "struct field";
  if (declaration.parent?.type === "range_clause") return "range var";
  return FUNCTION_KINDS[declaration.type] ?? /^(?:const|type)/.exec(declaration.type)?.[0] ?? "var";
}
