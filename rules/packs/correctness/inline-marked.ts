import type { GoNode } from "@/rules/go/node";
import type { GoObject } from "@/rules/go/types/type";
import { allowsGo } from "@/rules/go/version";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

/** The version of Go that the standard library is written in. */
const LIBRARY_VERSION = "1.26";

/** What the marked functions of the standard library stand for. Calls of these are the sites that comply. */
const REPLACEMENTS = new Set([
  "io.NopCloser",
  "io.ReadAll",
  "os.CreateTemp",
  "os.MkdirTemp",
  "os.ReadFile",
  "os.WriteFile",
  "reflect.PointerTo",
]);

interface Call {
  name: string;
  isStandard: boolean;
}

type Go = Visit<unknown, Call>;

const adviceFor = (name: string): string => `replace ${name} with what it stands for, as go fix does`;

/** A function's own tests and examples go on calling it. */
function isInOwnTest(call: GoNode, callee: GoObject, go: Go): boolean {
  if (!go.isTest || callee.path !== go.importPath) return false;
  const own = callee.id.slice(callee.path.length + 1).replace(".", "_");
  const test = call.closest("function_declaration")?.child("name")?.text ?? "";
  return ["Test", "Example", "Bench"].some((prefix) => `${test}_`.startsWith(`${prefix}${own}_`));
}

function checkMember(node: GoNode, go: Go): void {
  const object = go.member(node) && go.objectOf(node);
  if ((object?.kind !== "const" && object?.kind !== "type") || !object.declaration?.isInlined) return;
  // An embedded field would change its name.
  if (node.parent!.type === "field_declaration" && !node.parent!.child("name")) return;
  const vet = `${object.kind === "const" ? "Constant" : "Type alias"} ${node.text} should be inlined`;
  go.expect(node, false, adviceFor(node.text), { words: { vet } });
}

export default defineRule<Call>({
  id: "inline-marked",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "inline",
      message: "{vet}",
      lacks: "what dependencies mark, and constants and aliases within their own package",
    },
  ],
  docs: {
    summary: "Replace what is marked `//go:fix inline` with what it stands for.",
    site: "A use of what the repository or the standard library marks so, or a call of a standard replacement such as `os.ReadFile`.",
    why: "Its authors have moved on to a new name, and keep the old one only until its users have followed.",
    bad: `import "io/ioutil"

func load(path string) ([]byte, error) {
	return ioutil.ReadFile(path)
}`,
    good: `import "os"

func load(path string) ([]byte, error) {
	return os.ReadFile(path)
}`,
    source: commonLinters,
    notes:
      "As in vet, a call is a finding even where the module's version of Go is too old for its replacement. Raise that version first.",
  },
  visit: {
    selector_expression: checkMember,
    qualified_type: checkMember,
    call_expression(call, go) {
      const callee = go.callee(call);
      if ((callee?.kind !== "func" && callee?.kind !== "method") || !callee.declaration) return;
      if (!callee.declaration.isInlined) {
        if (REPLACEMENTS.has(callee.id)) go.expect(call, true, "");
      } else if (!isInOwnTest(call, callee, go)) {
        go.fact(call, {
          name: callee.id.slice(callee.path.lastIndexOf("/") + 1),
          isStandard: !callee.path.includes("."),
        });
      }
    },
  },
  judgeFile({ facts, goVersion }, judge) {
    for (const fact of facts) {
      const { name, isStandard } = fact.data;
      const vet =
        isStandard && goVersion && !allowsGo(goVersion, LIBRARY_VERSION)
          ? `cannot inline call to ${name} (declared using go${LIBRARY_VERSION}) into a file using go${goVersion}`
          : `Call of ${name} should be inlined`;
      judge.expect(fact, false, adviceFor(name), { words: { vet } });
    }
  },
});
