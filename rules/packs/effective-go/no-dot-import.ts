import { stringValue } from "../../go/syntax";
import { defineRule } from "../../rule";
import { effectiveGo } from "../../sources";

export default defineRule({
  id: "no-dot-import",
  severity: "style",
  peer: { linter: "revive", checks: ["dot-imports"] },
  docs: {
    summary: "Do not import a package with a dot, outside tests.",
    site: "An import outside tests.",
    why: "After `import .`, a reader cannot tell the package's own names from the imported ones, and a name added to either can break the build.",
    bad: `import . "strings"

var shout = ToUpper`,
    good: `import "strings"

var shout = strings.ToUpper`,
    source: effectiveGo,
    notes: "revive also reports tests, which are the one place that the form is meant for.",
  },
  skips: (file) => file.isTest,
  visit: {
    import_spec(spec, go) {
      const advice = `import ${stringValue(spec.child("path"))} without the dot, and qualify its names`;
      go.expect(spec, spec.child("name")?.type !== "dot", advice);
    },
  },
});
