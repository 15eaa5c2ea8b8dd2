import { hasPackageDoc, isScript } from "@/rules/go/header";
import { isDocHome, MANY_FILES } from "@/rules/go/packages";
import { defineRule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

export default defineRule<"documented">({
  id: "doc-file",
  severity: "style",
  peers: [],
  oneSitePer: "package",
  docs: {
    summary: "Keep a large package's comment where readers look for it.",
    site: "A package that has a package comment and 5 or more files, tests aside.",
    why: "Among many files, nobody can guess which one carries the package comment. It goes stale, or someone writes a second one.",
    bad: `-- shop/basket.go --
// Package shop sells tea.
package shop
-- shop/order.go --
package shop
-- shop/price.go --
package shop
-- shop/stock.go --
package shop
-- shop/tax.go --
package shop`,
    good: `-- shop/doc.go --
// Package shop sells tea.
package shop
-- shop/order.go --
package shop
-- shop/price.go --
package shop
-- shop/stock.go --
package shop
-- shop/tax.go --
package shop`,
    source: bestPractices,
    notes:
      "The comment belongs in `doc.go` or in the file named as the package; for a command, also in the file named as its folder. The comment of a script with the build tag `ignore` describes that file alone.",
  },
  skips: (file) => file.isTest,
  visit: {
    package_clause(clause, go) {
      if (hasPackageDoc(clause, go) && !isScript(clause, go)) go.fact(clause, "documented");
    },
  },
  judgePackage(pkg, judge) {
    const { name, files, facts } = pkg;
    if (!facts[0] || files.filter((file) => !file.isTest).length < MANY_FILES) return;
    const atHome = facts.find(({ file }) => isDocHome(file, pkg));
    judge.expect(
      atHome ?? facts[0],
      atHome !== undefined,
      `move the package comment to doc.go or ${name}.go`,
    );
  },
});
