import * as z from "zod";
import { hasPackageDoc } from "@/rules/go/header";
import { isDocHome } from "@/rules/go/packages";
import { flag } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";
import { adviceOn, type Header, judgeAsPeers, noteForPeers, PACKAGE_COMMENT_PEERS } from "./package-comments";

const options = z.strictObject({
  revive: flag(
    "Judge by revive's definition in place of the rule's: any comment counts, but each must start with \"Package NAME\".",
  ),
  staticcheck: flag(
    "Likewise by staticcheck's, which leaves `main` alone and reports each file of a package with no comment.",
  ),
});

type Options = z.infer<typeof options>;

export default defineRule<Header, Options>({
  id: "package-doc",
  severity: "style",
  oneSitePer: "package",
  peers: PACKAGE_COMMENT_PEERS,
  options,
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
      'One file is enough, whatever its build tags. A licence notice, a credit ("Copied from …"), a directive and a comment set off by a blank line are no package comment. A comment in a generated file is not seen. Unlike revive, the rule does not ask that the comment start with "Package".',
  },
  skips: (file, { revive }) => file.isTest && !revive,
  visit: {
    package_clause(clause, go) {
      if (go.options.revive || go.options.staticcheck) noteForPeers(clause, go);
      else if (hasPackageDoc(clause, go)) go.fact(clause, "documented");
    },
  },
  judgePackage(pkg, judge) {
    if (judge.options.revive || judge.options.staticcheck) return judgeAsPeers(pkg, judge);
    const sources = pkg.files.filter((file) => !file.isTest);
    const docFile = sources.find(({ path }) => `/${path}`.endsWith("/doc.go"));
    const home = pkg.facts[0]?.file ?? docFile ?? sources.find((file) => isDocHome(file, pkg)) ?? sources[0];
    if (home) judge.expect(home, pkg.facts.length > 0, adviceOn(pkg, home));
  },
});
