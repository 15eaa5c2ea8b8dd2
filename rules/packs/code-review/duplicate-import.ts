import * as z from "zod";
import { stringValue } from "@/rules/go/syntax";
import { flag } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

interface Import {
  path: string;
  isBlank: boolean;
}

export default defineRule<Import, { first: boolean; blank: boolean }>({
  id: "duplicate-import",
  severity: "style",
  peers: [
    {
      linter: "staticcheck",
      check: "ST1019",
      message: 'package "{first}" is being imported more than once',
      follow: () => ({ first: true }),
    },
    {
      linter: "revive",
      check: "duplicated-imports",
      message: 'Package "{repeated}" already imported',
      follow: () => ({ blank: true }),
    },
  ],
  options: z.strictObject({
    first: flag("Also report the first import of the package."),
    blank: flag("Count blank imports too."),
  }),
  docs: {
    summary: "Import a package once in a file.",
    site: "An import that is not blank. One that repeats an earlier path breaks the rule.",
    why: "Two names for one package look like two packages, and a search for either misses half of the uses.",
    bad: `import (
	"strings"
	text "strings"
)`,
    good: `import "strings"`,
    source: codeReviewComments,
    notes: 'cgo reads a preamble above each `import "C"`, so that is not checked.',
  },
  visit: {
    import_spec(spec, go) {
      const path = stringValue(spec.child("path")) ?? "";
      const isBlank = spec.child("name")?.text === "_";
      if (path !== "C" && (!isBlank || go.options.blank)) go.fact(spec, { path, isBlank });
    },
  },
  judgeFile({ facts }, judge) {
    const counts = new Map<string, number>();
    for (const { data } of facts) if (!data.isBlank) counts.set(data.path, (counts.get(data.path) ?? 0) + 1);
    const seen = new Set<string>();
    for (const fact of facts) {
      const { path, isBlank } = fact.data;
      const repeated = seen.has(path) ? path : undefined;
      const first = judge.options.first && !isBlank && counts.get(path)! > 1 ? path : undefined;
      seen.add(path);
      if (!isBlank) counts.set(path, 0);
      if (!repeated && !first) judge.expect(fact, true, "");
      else judge.expect(fact, false, `import ${path} once, under one name`, { words: { first, repeated } });
    }
  },
});
