import { isScript } from "@/rules/go/header";
import { type GoFile, type GoPackage, defineRule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

const COMMAND_FOLDERS = ["cmd", "example", "examples", "tools", "internal"];

function builtFiles(pkg: GoPackage<"ignored">): GoFile<"ignored">[] {
  return pkg.files.filter((file) => !file.isTest && file.facts.length === 0);
}

export default defineRule<"ignored">({
  id: "cmd-layout",
  severity: "design",
  peers: [],
  oneSitePer: "package",
  optIn: true,
  docs: {
    summary: "Keep commands under `cmd`, apart from the packages that others can import.",
    site: "A `main` package in a module that also has libraries.",
    why: "A command cannot be imported. With the commands in one place, a visitor sees at once what can be installed and what can be reused.",
    bad: `-- go.mod --
module example.com/shop
-- price/price.go --
package price
-- till/main.go --
package main`,
    good: `-- go.mod --
module example.com/shop
-- price/price.go --
package price
-- cmd/till/main.go --
package main`,
    source: bestPractices,
    notes:
      "Opt-in, as Go prescribes no layout. A command may also be at the module's root, or under `example`, `examples`, `tools` or `internal`. A script with the build tag `ignore` is not checked.",
  },
  visit: {
    package_clause(clause, go) {
      if (isScript(clause, go)) go.fact(clause, "ignored");
    },
  },
  judgeRepository(packages, judge) {
    const built = packages.filter((pkg) => builtFiles(pkg).length > 0);
    const withLibraries = new Set(built.filter((pkg) => pkg.name !== "main").map((pkg) => pkg.module?.dir));
    for (const pkg of built) {
      if (pkg.name !== "main" || !withLibraries.has(pkg.module?.dir)) continue;
      const isRoot = pkg.dir === (pkg.module?.dir ?? "");
      const folders = pkg.dir.split("/");
      const complies = isRoot || folders.some((folder) => COMMAND_FOLDERS.includes(folder));
      judge.expect(builtFiles(pkg)[0]!, complies, `move the command to cmd/${folders.at(-1)}`);
    }
  },
});
