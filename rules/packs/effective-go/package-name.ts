import * as z from "zod";
import { leadFileOf } from "@/rules/go/packages";
import { flag, reviveOption } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

const options = z.strictObject({
  everyFile: flag("Report each file of the package, as staticcheck does."),
});

type Options = z.infer<typeof options>;

function staticcheckOn(name: string): string | undefined {
  if (name.includes("_") && !name.endsWith("_test")) return "underscores in package names";
  const lower = name.toLowerCase();
  return name === lower ? undefined : `MixedCaps in package name; ${name} should be ${lower}`;
}

export default defineRule<never, Options>({
  id: "package-name",
  severity: "style",
  oneSitePer: "package",
  peers: [
    {
      linter: "revive",
      check: "package-naming",
      message: `don't use package name "{name}" that contains {fault}`,
      when: ({ isLead }) => isLead === "true",
      settings: ["arguments"],
      lacks: "vague names, those of standard packages, and a pattern of one's own",
      follow: (settings) =>
        reviveOption(settings, "skipConventionNameCheck") ||
        reviveOption(settings, "conventionNameCheckRegex")
          ? undefined
          : {},
    },
    // It checked package names before revive 1.15, so suppressions and configs of version 1 still name it.
    {
      linter: "revive",
      check: "var-naming",
      narrow: true,
      message: "don't use {fault} in package name",
      settings: ["arguments"],
      follow: (settings, version) =>
        version === 1 && !reviveOption(settings, "skipPackageNameChecks") ? { everyFile: true } : undefined,
    },
    {
      linter: "staticcheck",
      check: "ST1003",
      message: "should not use {staticcheck}",
      follow: () => ({ everyFile: true }),
    },
  ],
  options,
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
    const { name } = pkg;
    const plain = name.replaceAll("_", "").toLowerCase();
    const advice = `name package ${name} in lower case with no underscore, such as ${plain}`;
    const lead = leadFileOf(pkg);
    for (const file of judge.options.everyFile ? pkg.files : [lead]) {
      const fault = name.includes("_") ? "an underscore" : "MixedCaps";
      const words = {
        name,
        fault,
        isLead: String(file === lead),
        staticcheck: staticcheckOn(file.packageName),
      };
      judge.expect(file, name === plain, advice, { words });
    }
  },
});
