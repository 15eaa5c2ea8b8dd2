import type { GoNode } from "@/rules/go/node";
import { isTopLevel, parametersIn, receiverOf, unparenthesized } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

/** Each name's parameters, the results that it may have, and who calls it. */
const CANONICAL = new Map([
  ["String", { takes: "", gives: ["string"], user: "fmt.Stringer" }],
  ["Error", { takes: "", gives: ["string"], user: "the error interface" }],
  ["Close", { takes: "", gives: ["error"], user: "io.Closer" }],
  ["Flush", { takes: "", gives: ["error", ""], user: "bufio.Writer" }],
  ["Read", { takes: "[]byte", gives: ["int, error"], user: "io.Reader" }],
  ["Write", { takes: "[]byte", gives: ["int, error"], user: "io.Writer" }],
  ["WriteTo", { takes: "io.Writer", gives: ["int64, error"], user: "io.WriterTo" }],
]);

interface Method {
  type: string;
  name: string;
  takes: string;
  gives: string;
}

type Declared = Method | { alias: string; of: string };

/** A type with import paths in place of import names. */
function typeText(written: GoNode, go: GoView): string {
  const type = unparenthesized(written);
  if (type.type === "slice_type" && type.children[0]) return `[]${typeText(type.children[0], go)}`;
  if (go.isMember(type, "io", "Writer")) return "io.Writer";
  const member = go.member(type);
  return member ? `${member.path}.${member.name}` : type.text;
}

function typesIn(list: GoNode | undefined, go: GoView): string {
  return parametersIn(list)
    .map(({ type, isVariadic }) => (isVariadic ? "..." : "") + typeText(type, go))
    .join(", ");
}

function resolved(types: string, aliases: ReadonlyMap<string, string>, seen: string[] = []): string {
  return types.replace(/[\p{L}\p{N}_./]+/gu, (name) => {
    const target = seen.includes(name) ? undefined : aliases.get(name);
    return target === undefined ? name : resolved(target, aliases, [...seen, name]);
  });
}

export default defineRule<Declared>({
  id: "canonical-method",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "stdmethods",
      narrow: true,
      message: "method WriteTo(io.Writer) {gives} should have signature WriteTo(io.Writer) (int64, error)",
      when: ({ name }) => name === "WriteTo",
      lacks: "every method but `WriteTo`",
    },
  ],
  docs: {
    summary: "Give a method with a well-known name the well-known signature.",
    site: "A method `String`, `Error`, `Close`, `Flush`, `Read`, `Write` or `WriteTo` with the usual parameters, or a `ToString() string` on a type with no `String`.",
    why: "A near miss looks as if it satisfies `io.Writer` or `fmt.Stringer`, and does not. With `String` and `Error`, nothing even fails to compile: `fmt` just never calls the method.",
    bad: `type Sink struct{}

func (Sink) Write(p []byte) error { return nil }`,
    good: `type Sink struct{}

func (Sink) Write(p []byte) (int, error) { return len(p), nil }`,
    source: effectiveGo,
    notes:
      "Types are compared through import names and the package's own aliases. A method with other parameters, such as a logger's `Error(args ...any)`, is no site. `Flush` may return an error or nothing.",
  },
  visit: {
    type_alias(spec, go) {
      const [name, type] = [spec.child("name"), spec.child("type")];
      if (name && type && isTopLevel(spec)) go.fact(name, { alias: name.text, of: typeText(type, go) });
    },
    method_declaration(method, go) {
      const name = method.child("name");
      if (!name || !(CANONICAL.has(name.text) || name.text === "ToString")) return;
      go.fact(name, {
        type: receiverOf(method)?.typeName ?? "",
        name: name.text,
        takes: typesIn(method.child("parameters"), go),
        gives: typesIn(method.child("result"), go),
      });
    },
  },
  judgePackage(pkg, judge) {
    const aliases = new Map([["uint8", "byte"]]);
    const stringers = new Set<string>();
    for (const { data } of pkg.facts) {
      if ("alias" in data) aliases.set(data.alias, data.of);
      else if (data.name === "String") stringers.add(data.type);
    }
    for (const fact of pkg.facts) {
      if ("alias" in fact.data) continue;
      const { type, name } = fact.data;
      const takes = resolved(fact.data.takes, aliases);
      const gives = resolved(fact.data.gives, aliases);
      const known = CANONICAL.get(name);
      if (known?.takes === takes) {
        const wanted = known.gives[0]!.replace(/.*,.*/, "($&)");
        const advice = `make ${name} return ${wanted}, as in ${known.user}, or give it another name`;
        judge.expect(fact, known.gives.includes(gives), advice, {
          words: { name, gives: gives.replace(/.*,.*/, "($&)") },
        });
      } else if (!known && takes === "" && gives === "string" && !stringers.has(type)) {
        judge.expect(fact, false, "rename ToString to String, so that fmt prints the value with it");
      }
    }
  },
});
