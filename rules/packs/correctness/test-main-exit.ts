import { allowsGo } from "@/rules/go/version";
import { defineRule, using } from "@/rules/rule";
import { staticcheckBugs } from "./staticcheck/checks";

const example = (body: string, imports: string): string => `-- go.mod --
module example.com/shop

go 1.14
-- main_test.go --
import ${imports}

func TestMain(m *testing.M) { ${body} }`;

export default defineRule<{ exits: boolean }>({
  id: "test-main-exit",
  severity: "design",
  peers: [
    { linter: "staticcheck", check: "SA3000", message: "TestMain should call os.Exit to set exit code" },
  ],
  docs: {
    summary: "Before Go 1.15, end `TestMain` with `os.Exit`.",
    site: "A `TestMain` that runs the tests, in a module for Go 1.14 or older.",
    why: "In those versions of Go, a `TestMain` that returns reports success even if tests have failed.",
    bad: example("m.Run()", '"testing"'),
    good: example("os.Exit(m.Run())", '(\n\t"os"\n\t"testing"\n)'),
    source: staticcheckBugs,
  },
  skips: ({ isTest }) => !isTest,
  visit: {
    function_declaration: using(["testing"], (main, go) => {
      if (main.child("name")?.text !== "TestMain") return;
      const called = go.all("call_expression", main).map((call) => go.callee(call)?.id);
      if (called.includes("testing.M.Run")) go.fact(main, { exits: called.includes("os.Exit") });
    }),
  },
  judgeFile({ goVersion, facts }, judge) {
    if (!goVersion || allowsGo(goVersion, "1.15")) return;
    for (const fact of facts) judge.expect(fact, fact.data.exits, "pass the result of Run to os.Exit");
  },
});
