import { leadFileOf } from "../../go/packages";
import { defineRule } from "../../rule";
import { effectiveGo } from "../../sources";

export default defineRule({
  id: "package-name",
  severity: "style",
  oneSitePer: "package",
  peer: { linter: "revive", checks: ["package-naming", "var-naming"] },
  docs: {
    summary: "Name a package in lower case, with no underscore or mixedCaps.",
    site: "A package. The `_test` that ends an external test package's name is left aside.",
    why: "Callers type the name before everything that they use from the package, so it should be one plain word that nobody has to look up the spelling of.",
    bad: "package tax_rates",
    good: "package taxrates",
    source: effectiveGo,
    notes:
      "revive also objects to vague names such as `util`, and to those of standard packages. This rule judges only the spelling.",
  },
  judgePackage(pkg, judge) {
    const plain = pkg.name.replaceAll("_", "").toLowerCase();
    judge.expect(
      leadFileOf(pkg),
      pkg.name === plain,
      `name package ${pkg.name} in lower case with no underscore, such as ${plain}`,
    );
  },
});
