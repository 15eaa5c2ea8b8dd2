import * as z from "zod";
import { stringValue } from "@/rules/go/syntax";
import { reviveOption, stringsIn } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

const allowed = z.array(z.string()).optional();

const options = z.strictObject({
  revive: allowed.describe("Judge as revive does, tests too, and allow the packages of these paths."),
  staticcheck: allowed.describe("Judge as staticcheck does, and allow the packages of these paths."),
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
      when: ({ staticcheck }) => staticcheck === "true",
      settings: ["dot-import-whitelist"],
      follow: (settings) => ({ staticcheck: stringsIn(settings["dot-import-whitelist"]) }),
    },
    {
      linter: "revive",
      check: "dot-imports",
      message: "should not use dot imports",
      when: ({ revive }) => revive === "true",
      settings: ["arguments"],
      follow: (settings) => ({ revive: stringsIn(reviveOption(settings, "allowedPackages")) }),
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
  skips: (file, { revive }) => file.isTest && !revive,
  visit: {
    import_spec(spec, go) {
      if (spec.child("name")?.type !== "dot") return go.expect(spec, true, "");
      const path = stringValue(spec.child("path")) ?? "";
      const revive = go.options.revive?.includes(path) === false;
      const staticcheck = !go.isTest && go.options.staticcheck?.includes(path) === false;
      const isAllowed =
        (go.options.revive ?? go.options.staticcheck) !== undefined && !revive && !staticcheck;
      const words = { revive: String(revive), staticcheck: String(staticcheck) };
      go.expect(spec, isAllowed, `import ${path} without the dot, and qualify its names`, { words });
    },
  },
});
