import type { GoNode } from "@/rules/go/node";
import { isBlank, isExported, isTopLevel, receiverOf, specsOf } from "@/rules/go/syntax";
import { groupsOf } from "@/lib/lists";
import { defineRule, type Fact, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";
import { usesIn } from "./unused-uses";

/** A declaration, with what it uses. */
interface Declared {
  /** "name", or "Type.name" for a field or a method. */
  key: string;
  /** As staticcheck words it, such as "func (*Store).save". */
  label: string;
  /** It is used whenever its type is; with no type, always. */
  isKept: boolean;
  /** Its own name or its type's is unexported, so it can be unused. */
  isSite: boolean;
  uses: string[];
}

type Data = Declared | { interfaceMethod: string };
type Go = Visit<unknown, Data>;

/** The linker, C code and assembly use what these comments mark, and staticcheck takes what it ignores for used. */
const USED_ELSEWHERE = /^\/\/(?:export |go:(?:linkname|cgo_export|wasmexport)|lint:ignore \S*U1000)/;

function declare(
  name: GoNode,
  label: string,
  uses: string[],
  go: Go,
  { owner = "", isKept = false } = {},
): void {
  const { text } = name;
  const isSpecial = isBlank(name) || isKept;
  const isMarked = (): boolean => {
    const above = go.commentsAbove(name.parent!);
    return go.comments.some(
      (comment) =>
        USED_ELSEWHERE.test(comment.text) && (above.includes(comment) || comment.text.includes(` ${text}`)),
    );
  };
  const isMethod = label.startsWith("func");
  go.fact(name, {
    key: owner ? `${owner}.${text}` : text,
    label,
    isKept: isSpecial || isExported(text) || isMarked() || go.isMentionedInUncheckedFile(text),
    isSite: !isSpecial && (!isExported(text) || (owner !== "" && isMethod && !isExported(owner))),
    uses,
  });
}

function declareFunction(declaration: GoNode, go: Go): void {
  const name = declaration.child("name")!;
  const uses = usesIn([declaration], go);
  const receiver = receiverOf(declaration);
  const isEntry = name.text === "init" || (name.text === "main" && go.packageName === "main");
  if (!receiver) return declare(name, `func ${name.text}`, uses, go, { isKept: isEntry });
  const type = declaration.child("receiver")!.children[0]!.child("type")!.text;
  declare(name, `func ${receiver.isPointer ? `(${type})` : type}.${name.text}`, uses, go, {
    owner: receiver.typeName,
  });
}

function declareType(spec: GoNode, go: Go): void {
  if (!isTopLevel(spec)) return;
  const name = spec.child("name")!;
  const type = spec.child("type");
  const fields =
    spec.type === "type_spec" && type?.type === "struct_type" ? type.children[0]!.children : undefined;
  const embedded = fields?.filter((field) => !field.child("name"));
  declare(
    name,
    `type ${name.text}`,
    usesIn([spec.child("type_parameters"), ...(embedded ?? [type])], go),
    go,
  );
  // A struct with this marker is laid out for C, which may read any field.
  const isForC = fields?.some((field) => go.isMember(field.child("type"), "structs", "HostLayout"));
  for (const field of fields ?? []) {
    const written = field.child("type")!;
    const isKept = isForC || /\bnoCopy$/i.test(written.text);
    for (const each of field.childrenIn("name"))
      declare(each, `field ${each.text}`, usesIn([written], go), go, { owner: name.text, isKept });
  }
}

/** Constants on adjacent lines are an enumeration: if one is used, all are. */
function declareConstants(declaration: GoNode, go: Go): void {
  if (!isTopLevel(declaration)) return;
  const runs: { name: GoNode; uses: string[] }[][] = [];
  let uses: string[] = [];
  specsOf(declaration).forEach((spec, index, specs) => {
    if (spec.row - (specs[index - 1]?.endRow ?? -2) > 1) runs.push([]);
    if (spec.child("value")) uses = usesIn([spec.child("type"), spec.child("value")], go);
    for (const name of spec.childrenIn("name"))
      if (name.type === "identifier") runs.at(-1)!.push({ name, uses });
  });
  for (const run of runs) {
    run.forEach(({ name, uses }, index) => {
      const next = run[(index + 1) % run.length]!.name.text;
      declare(name, `const ${name.text}`, isBlank(name) ? uses : [...uses, next], go);
    });
  }
}

/** The keys of all that can be reached from what is always used. */
function reachableAmong(facts: readonly Fact<Data>[]): Set<string> {
  const inInterfaces = new Set<string>();
  for (const { data } of facts) if ("interfaceMethod" in data) inInterfaces.add(data.interfaceMethod);
  const reached = new Set<string>();
  const uses = new Map<string, string[][]>();
  const link = (from: string, to: string[]): unknown => uses.get(from)?.push(to) ?? uses.set(from, [to]);
  for (const { data } of facts) {
    if (!("key" in data)) continue;
    const { key, isKept, label } = data;
    if (data.uses.length > 0) link(key, data.uses);
    const dot = key.indexOf(".");
    if (dot < 0) {
      if (isKept) reached.add(key);
      continue;
    }
    const name = key.slice(dot + 1);
    if (!isExported(name)) link(`.${name}`, [key]);
    if (isKept || (label.startsWith("func") && inInterfaces.has(name))) link(key.slice(0, dot), [key]);
  }
  for (const key of reached) for (const list of uses.get(key) ?? []) for (const use of list) reached.add(use);
  return reached;
}

export default defineRule<Data>({
  id: "unused",
  severity: "design",
  peers: [
    {
      linter: "unused",
      message: "{label} is unused",
      lacks:
        "embedded fields, declarations inside functions, and code that only another platform's files use",
    },
  ],
  docs: {
    summary: "Delete unexported code that nothing uses.",
    site: "An unexported function, type, constant, variable, method or field at the top of a package.",
    why: "Dead code still has to be read, reviewed and kept compiling, and it suggests behaviour that the program does not have.",
    bad: `func Total(prices []int) int { return len(prices) }

func discount(price int) int { return price / 2 }`,
    good: `func Total(price int) int { return discount(price) }

func discount(price int) int { return price / 2 }`,
    source: commonLinters,
    notes:
      "Tests, generated files and the files of every platform count as users. Code that only unused code uses is unused too. A member that is selected on a value of unknown type counts as used.",
  },
  visit: {
    function_declaration: declareFunction,
    method_declaration: declareFunction,
    type_spec: declareType,
    type_alias: declareType,
    const_declaration: declareConstants,
    var_spec(spec, go) {
      if (!isTopLevel(spec)) return;
      const uses = usesIn([spec.child("type"), spec.child("value")], go);
      for (const name of spec.childrenIn("name")) declare(name, `var ${name.text}`, uses, go);
    },
    method_elem(method, go) {
      const name = method.child("name")!;
      if (!isExported(name.text)) go.fact(name, { interfaceMethod: name.text });
    },
  },
  judgePackage(pkg, judge) {
    // External tests are a package of their own.
    for (const facts of groupsOf(pkg.facts, ({ file }) => file.packageName)) {
      const reached = reachableAmong(facts);
      for (const fact of facts) {
        if (!("key" in fact.data) || !fact.data.isSite) continue;
        const { key, label } = fact.data;
        if (reached.has(key)) judge.expect(fact, true, "");
        // The fields of an unused type go with it.
        else if (!label.startsWith("field") || reached.has(key.split(".")[0]!))
          judge.expect(fact, false, `delete ${label}, which nothing uses`, { words: { label } });
      }
    }
  },
});
