import { hasPackageDoc } from "../../go/header";
import { defineRule } from "../../rule";
import { bestPractices } from "../../sources";

export default defineRule<"documented">({
  id: "package-doc",
  severity: "style",
  oneSitePer: "package",
  peer: { linter: "revive", checks: ["package-comments"] },
  docs: {
    summary: "Describe each package in a comment above its package clause.",
    site: "A package with at least one file that is not a test.",
    why: "The package comment is the first thing in the documentation, and often all that a reader needs to decide whether this is the right package.",
    bad: `// Copyright 2024 The Queue Authors.
package queue`,
    good: `// Package queue runs jobs in the order of their arrival.
package queue`,
    source: bestPractices,
    notes:
      'One file is enough, whatever its build tags. A licence notice, a credit ("Copied from …"), a directive and a comment set off by a blank line are no package comment. Unlike revive, the rule does not ask that the comment start with "Package".',
  },
  skips: (file) => file.isTest,
  visit: {
    package_clause(clause, go) {
      if (hasPackageDoc(clause, go)) go.fact(clause, "documented");
    },
  },
  judgePackage({ name, files, facts }, judge) {
    const sources = files.filter((file) => !file.isTest);
    const named = (base: string): (typeof files)[number] | undefined =>
      sources.find((file) => `/${file.path}`.endsWith(`/${base}.go`));
    const home = facts[0]?.file ?? named("doc") ?? named(name) ?? sources[0];
    const subject = name === "main" ? "what the command does" : `"Package ${name} ..."`;
    if (home)
      judge.expect(home, facts.length > 0, `write ${subject} in a comment directly above the package clause`);
  },
});
