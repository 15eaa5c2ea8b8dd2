import { defineRule } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";

export default defineRule<"init">({
  id: "no-init",
  severity: "design",
  peers: [{ linter: "gochecknoinits", message: "don't use `init` function" }],
  docs: {
    summary: "Set things up in a function that is called, not in `init`.",
    site: "An `init` function, or a file that has none.",
    why: "`init` runs for everyone who imports the package, in an order that is hard to see. It takes no arguments, cannot return an error, and a test cannot run it again.",
    bad: `var limits map[string]int

func init() { limits = defaultLimits() }`,
    good: "var limits = defaultLimits()",
    source: uberGuide,
    notes: "A package that must register itself, as a database driver does, suppresses the finding.",
  },
  visit: {
    function_declaration(func, go) {
      if (func.child("name")?.text === "init") go.fact(func, "init");
    },
  },
  judgeFile(file, judge) {
    if (file.facts.length === 0) judge.expect(file, true, "");
    for (const fact of file.facts)
      judge.expect(fact, false, "move this work to a variable's value, or to a function that main calls");
  },
});
