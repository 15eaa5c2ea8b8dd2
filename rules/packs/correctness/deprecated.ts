import { clip } from "@/lib/text";
import type { GoNode } from "@/rules/go/node";
import { isExported, stringValue } from "@/rules/go/syntax";
import { isTypeOrPointer } from "@/rules/go/types/predicates";
import { deprecationIn } from "@/rules/go/types/source";
import { allowsGo } from "@/rules/go/version";
import { worded } from "@/rules/peers";
import { defineRule, type Visit } from "@/rules/rule";
import { staticcheckBugs } from "./staticcheck/checks";

/** A use of something that the standard library has deprecated. */
interface StandardUse {
  id: string;
  since: string;
  /** As it is written; undefined where staticcheck overlooks the use. */
  name: string | undefined;
}

type Go = Visit<unknown, StandardUse>;

const OF_STANDARD_LIBRARY = /^Deprecated: since Go (1\.\d+)\.$/;

function isInDeprecatedFunction(use: GoNode, go: Go): boolean {
  const owner = use.closest("function_declaration", "method_declaration");
  return owner !== undefined && deprecationIn(go.docOf(owner)) !== undefined;
}

/** staticcheck knows the standard library's members only on their own types, and not where they are promoted. */
function isPromoted(use: GoNode, id: string, go: Go): boolean {
  const operand = use.child("operand");
  if (!operand || go.objectOf(operand)?.kind === "package") return false;
  return !isTypeOrPointer(go.typeOf(operand), id.slice(0, id.lastIndexOf(".")));
}

function checkUse(use: GoNode, id: string, path: string, deprecation: string | undefined, go: Go): void {
  if (path === go.importPath || path === `${go.importPath}_test` || path === "io/ioutil") return;
  if (!deprecation) return go.expect(use, true, "");
  if (isInDeprecatedFunction(use, go)) return;
  const since = OF_STANDARD_LIBRARY.exec(deprecation)?.[1];
  if (since) return go.fact(use, { id, since, name: isPromoted(use, id, go) ? undefined : use.text });
  const note = deprecation.slice("Deprecated: ".length);
  // staticcheck takes a path with no dot for one of the standard library, and finds it in none of its lists.
  const words = path.includes(".") ? { name: use.text, note: `${note} ` } : {};
  go.expect(use, false, `${id.replace(/.*\/|^\./, "")} is deprecated: ${clip(note, 200)}`, { words });
}

function checkSelector(use: GoNode, go: Go): void {
  const name = use.children[1];
  const object = name && isExported(name.text) ? go.objectOf(use) : undefined;
  if (object?.path && object.kind !== "unknown")
    checkUse(use, object.id, object.path, object.declaration?.deprecation, go);
}

export default defineRule<StandardUse>({
  id: "deprecated",
  severity: "design",
  peers: worded(
    { linter: "staticcheck", check: "SA1019", lacks: "what dependencies have deprecated" },
    "{name} is deprecated: {note}",
    "{name} has been deprecated since Go {since}",
  ),
  docs: {
    summary: "Do not use what another package has deprecated.",
    site: "An import, or a use of a name, field or method, of the standard library or another package of the repository.",
    why: "Its authors have found it unsafe or replaced it, and each new use makes it harder to remove.",
    bad: `-- go.mod --
module example.com/shop

go 1.22
-- title.go --
import "strings"

func shout(name string) string { return strings.Title(name) }`,
    good: `import "strings"

func shout(name string) string { return strings.ToUpper(name) }`,
    source: staticcheckBugs,
    notes:
      "What the standard library deprecated after the module's version of Go is not checked. Nor is a use in a function that is itself deprecated, or a key of a struct literal. `io/ioutil` is left to `no-ioutil`. For the standard library, a text exclusion can match staticcheck's message only up to the version of Go.",
  },
  visit: {
    import_spec(spec, go) {
      const literal = spec.child("path");
      const path = stringValue(literal);
      const clause = path ? go.packageAt(path) : undefined;
      if (clause) checkUse(literal!, path!, path!, clause.deprecation, go);
    },
    selector_expression: checkSelector,
    qualified_type: checkSelector,
  },
  judgeFile({ goVersion, facts }, judge) {
    for (const fact of facts) {
      const { id, since, name } = fact.data;
      if (!allowsGo(goVersion, since)) continue;
      const advice = `${id} is deprecated since Go ${since}: see its documentation for what to use`;
      judge.expect(fact, false, advice, { words: { name, since } });
    }
  },
});
