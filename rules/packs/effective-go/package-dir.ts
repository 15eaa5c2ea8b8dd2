import { buildConstraints } from "@/rules/go/header";
import { leadFileOf } from "@/rules/go/packages";
import { defineRule } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

const VERSION = /^v\d+(?:\.\d+)*$/;
const KEYWORD =
  /^(?:break|case|chan|const|continue|default|defer|else|fallthrough|for|func|go|goto|if|import|interface|map|package|range|return|select|struct|switch|type|var)$/;

/** Case and separators are for `package-name` to judge. */
function letters(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** The names that a folder suggests, the likeliest first. */
function namesFor(folder: string): string[] {
  return [folder.replace(/^go-|[-.]go$|_test$|\.v\d+$/g, ""), folder].map(letters);
}

export default defineRule<"ignored">({
  id: "package-dir",
  severity: "style",
  peers: [
    {
      linter: "revive",
      check: "package-directory-mismatch",
      message: 'package name "{name}" does not match directory name "{folder}"',
      when: ({ folder }) => folder !== "internal",
      lacks: "every file of a package but one, and packages of tests",
    },
  ],
  oneSitePer: "package",
  docs: {
    summary: "Name a package as its folder.",
    site: "A package other than `main`, below the root of its module and of the repository.",
    why: "An import shows the folder, and the code below it uses the package's name. When they differ, a reader cannot tell which import a name came from.",
    bad: `-- billing/invoice.go --
package invoices`,
    good: `-- billing/invoice.go --
package billing`,
    source: effectiveGo,
    notes:
      "Hyphens, a `go-` prefix and a `-go`, `_test` or `.v2` suffix may be dropped, and a folder `v2` may take its parent's name. A folder named as no package can be (`go`, `3d`) is not checked, nor is a package that nothing can import, as each of its files is a test or has the `ignore` build tag.",
  },
  visit: {
    package_clause(clause, go) {
      if (buildConstraints(clause, go).some((tags) => tags.trim() === "ignore")) go.fact(clause, "ignored");
    },
  },
  judgePackage(pkg, judge) {
    if (pkg.name === "main" || pkg.dir === "" || pkg.dir === pkg.module?.dir) return;
    if (pkg.files.every((file) => file.isTest || file.facts.length > 0)) return;
    const [folder = "", parent] = pkg.dir.split("/").reverse();
    const isVersion = VERSION.test(folder);
    // The repository's own name is not known, so neither is what its `v2` should be called.
    if (isVersion && parent === undefined) return;
    const parentNames = isVersion && parent ? namesFor(parent) : [];
    const names = [...parentNames, ...parentNames.map((name) => name + letters(folder)), ...namesFor(folder)];
    const [best = ""] = names;
    const complies = names.includes(letters(pkg.name));
    if (!complies && (KEYWORD.test(best) || !/^\p{L}/u.test(best))) return;
    judge.expect(
      leadFileOf(pkg),
      complies,
      `name package ${pkg.name} as its folder, ${best}, or rename the folder`,
      { words: { name: pkg.name, folder } },
    );
  },
});
