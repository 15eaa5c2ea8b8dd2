import { stringValue } from "@/rules/go/syntax";
import { allowsGo } from "@/rules/go/version";
import { defineRule, using } from "@/rules/rule";
import { modernizers } from "@/rules/sources";

/** Each name of io/ioutil, with the package and name that it has now. */
const SUCCESSORS = new Map([
  ["Discard", "io.Discard"],
  ["NopCloser", "io.NopCloser"],
  ["ReadAll", "io.ReadAll"],
  ["ReadDir", "os.ReadDir"],
  ["ReadFile", "os.ReadFile"],
  ["TempDir", "os.MkdirTemp"],
  ["TempFile", "os.CreateTemp"],
  ["WriteFile", "os.WriteFile"],
]);
const MODERN = new Set(SUCCESSORS.values());

export default defineRule<string>({
  id: "no-ioutil",
  severity: "style",
  go: "1.16",
  fixable: true,
  peers: [
    {
      linter: "staticcheck",
      check: "SA1019",
      message:
        '"{path}" has been deprecated since Go 1.19: As of Go 1.16, the same functionality is now provided by package [io] or package [os], and those implementations should be preferred in new code. See the specific function documentation for details.',
      narrow: true,
    },
  ],
  docs: {
    summary: "Use `io` and `os`, not the deprecated `io/ioutil`.",
    site: "An import or a use of `io/ioutil`, and a use of one of its successors.",
    why: "Its functions have only forwarded to `io` and `os` since Go 1.16. Two names for one thing make code harder to search.",
    bad: `import "io/ioutil"

func load() ([]byte, error) { return ioutil.ReadFile("shop.json") }`,
    good: `import "os"

func load() ([]byte, error) { return os.ReadFile("shop.json") }`,
    source: modernizers,
    notes:
      "`ReadDir` has no fix, as `os.ReadDir` returns entries of another type. The import goes when its last use is fixed.",
  },
  visit: {
    import_spec(spec, go) {
      const path = stringValue(spec.child("path"));
      if (path === "io/ioutil") go.fact(spec, path);
    },
    selector_expression: using(["io/ioutil", "os", "io"], (use, go) => {
      const member = go.member(use);
      if (!member) return;
      const { path, name } = member;
      if (MODERN.has(`${path}.${name}`)) return go.expect(use, true, "");
      const text = path === "io/ioutil" ? SUCCESSORS.get(name) : undefined;
      if (!text) return;
      go.expect(use, false, `use ${text} instead of ioutil.${name}`, {
        fix: () =>
          name === "ReadDir" ? undefined : { edits: [{ from: use, text }], imports: text.split(".", 1) },
      });
    }),
  },
  judgeFile({ facts, goVersion }, judge) {
    // The successors came with Go 1.16, but staticcheck objects only from 1.19.
    const isDeprecated = allowsGo(goVersion, "1.19");
    for (const fact of facts)
      judge.expect(fact, false, "import io or os instead", {
        words: { path: isDeprecated ? fact.data : undefined },
      });
  },
});
