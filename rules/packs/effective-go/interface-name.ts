import { wordsOf } from "@/rules/go/names";
import { isExported, isTopLevel } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

const AGENT = /[eo]r\d*$/i;
// What may follow the agent: `ReaderAt`, `MarshalerV2`, `StringerWithContext`.
const QUALIFIER = /^(?:At|By|Context|Ctx|For|From|Of|To|With|V\d+)$/;
// Callers pass options and never call their method, so one is named for what it configures.
const OPTION = /Opt(?:ion)?s?$/;

function isAgentNoun(name: string, method: string): boolean {
  const [verb = ""] = wordsOf(method);
  return wordsOf(name).some((word, index, words) => {
    if (!AGENT.test(word)) return false;
    const next = words[index + 1];
    const doesVerb = word !== verb && word.startsWith(verb.replace(/[ey]$/, ""));
    return next === undefined || QUALIFIER.test(next) || doesVerb;
  });
}

export default defineRule({
  id: "interface-name",
  severity: "style",
  peers: [],
  docs: {
    summary: "Name an interface with one method as the doer of that method, like `Reader`.",
    site: "An exported interface with exactly one method, which is exported, and nothing embedded, outside tests.",
    why: "`Reader` and `Validator` tell a reader what the one method is without a look at the declaration.",
    bad: `type Validation interface {
	Validate() error
}`,
    good: `type Validator interface {
	Validate() error
}`,
    source: effectiveGo,
    notes:
      "A name complies if its last word ends in -er or -or, or is a qualifier after such a word (`ReaderAt`, `QueryerContext`), or if any word is the doer of the method's verb (`MarshalerAttr`). Spelling cannot tell a doer from a noun such as `Order`, which passes too. The standard library has well-known exceptions, such as `fs.FS`: suppress the rule where a plain noun is the better name. An interface whose method is unexported only seals a set of types, and is not checked. Nor is an option, such as `DeleteOption`.",
  },
  skips: (file) => file.isTest,
  visit: {
    interface_type(type, go) {
      const spec = type.parent;
      const [method] = type.children;
      if (spec?.type !== "type_spec" || type.children.length !== 1 || method?.type !== "method_elem") return;
      const name = spec.child("name");
      const action = method.child("name")?.text ?? "";
      if (!name || !isExported(name.text) || !isExported(action) || !isTopLevel(spec)) return;
      if (OPTION.test(name.text)) return;
      go.expect(
        name,
        isAgentNoun(name.text, action),
        `name ${name.text} after its method ${action}, with -er or -or, as Reader is after Read`,
      );
    },
  },
});
