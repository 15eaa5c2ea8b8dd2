import * as z from "zod";
import { stringValue } from "../../go/syntax";
import { flag, reviveOption, stringsIn } from "../../peers";
import { defineRule } from "../../rule";
import { effectiveGo } from "../../sources";

const options = z.strictObject({
  inTests: flag("Report tests too."),
  allow: z.array(z.string()).default([]).describe("The paths of packages that may be imported with a dot."),
});

type Options = z.infer<typeof options>;

export default defineRule<never, Options>({
  id: "no-dot-import",
  severity: "style",
  peers: [
    {
      linter: "staticcheck",
      check: "ST1001",
      message: "should not use dot imports",
      when: ({ file }) => file === "source",
      settings: ["dot-import-whitelist"],
      follow: (settings) => ({ allow: stringsIn(settings["dot-import-whitelist"]) }),
    },
    {
      linter: "revive",
      check: "dot-imports",
      message: "should not use dot imports",
      settings: ["arguments"],
      follow: (settings) => ({ inTests: true, allow: stringsIn(reviveOption(settings, "allowedPackages")) }),
    },
  ],
  options,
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
  skips: (file, { inTests }) => file.isTest && !inTests,
  visit: {
    import_spec(spec, go) {
      const path = stringValue(spec.child("path")) ?? "";
      const complies = spec.child("name")?.type !== "dot" || go.options.allow.includes(path);
      const words = { file: go.isTest ? "test" : "source" };
      go.expect(spec, complies, `import ${path} without the dot, and qualify its names`, { words });
    },
  },
});
