import type { GoNode } from "@/rules/go/node";
import { allowsGo } from "@/rules/go/version";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

interface Use {
  name: string;
  since: string;
}

function noteUse(node: GoNode, go: Visit<unknown, Use>): void {
  const member = go.member(node);
  // Only the standard library has versions, and its paths have no dot.
  if (!member || member.path.includes(".")) return;
  const since = go.lookUp(member.path, member.name)?.declaration?.since;
  if (since && allowsGo(since, "1.22"))
    go.fact(node, { name: `${go.packageAt(member.path)?.name}.${member.name}`, since });
}

export default defineRule<Use>({
  id: "library-version",
  severity: "bug",
  peers: [
    {
      linter: "govet",
      check: "stdversion",
      message: "{name} requires go{since} or later ({scope} is go{version})",
      lacks: "methods and fields",
    },
  ],
  docs: {
    summary: "Use only what the standard library had in the module's version of Go.",
    site: "A use of a function, type, variable or constant that came with Go 1.22 or later, in a module of Go 1.21 or later.",
    why: "The code builds with a new toolchain, and fails for those who have the version that go.mod asks for.",
    bad: `-- go.mod --
module example.com/shop

go 1.21
-- shop.go --
import "cmp"

func name(given string) string {
	return cmp.Or(given, "guest")
}`,
    good: `-- go.mod --
module example.com/shop

go 1.22
-- shop.go --
import "cmp"

func name(given string) string {
	return cmp.Or(given, "guest")
}`,
    source: commonLinters,
  },
  visit: { selector_expression: noteUse, qualified_type: noteUse },
  judgeFile({ module, goVersion, facts }, judge) {
    // Before Go 1.21 the `go` line was no requirement.
    if (!allowsGo(module?.goVersion, "1.21")) return;
    const version = goVersion?.split(".", 2).join(".");
    const scope = version === module?.goVersion ? "module" : "file";
    for (const fact of facts) {
      const { name, since } = fact.data;
      judge.expect(
        fact,
        allowsGo(goVersion, since),
        `${name} needs Go ${since}: raise the version in go.mod, or do without it`,
        { words: { name, since, scope, version } },
      );
    }
  },
});
