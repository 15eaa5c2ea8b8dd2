import * as z from "zod";
import { simplificationsIn } from "@/rules/go/simplify";
import { flag, UNFORMATTED } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

const options = z.strictObject({
  simplify: flag("Also ask for what `gofmt -s` does, such as `s[a:]` for `s[a:len(s)]`."),
});

type Options = z.infer<typeof options>;

export default defineRule<"unformatted" | "unsimplified" | "rejected", Options>({
  id: "gofmt",
  severity: "style",
  oneSitePer: "file",
  peers: [
    {
      linter: "gofmt",
      message: UNFORMATTED,
      settings: ["simplify"],
      follow: (settings) => ({ simplify: settings.simplify !== false }),
    },
    { linter: "goimports", message: UNFORMATTED, when: ({ fault }) => fault === "unformatted" },
    { linter: "gci", message: UNFORMATTED, when: ({ fault }) => fault === "unformatted" },
    {
      linter: "gofumpt",
      message: UNFORMATTED,
      lacks: "all that it asks beyond `gofmt -s`",
      follow: () => ({ simplify: true }),
    },
  ],
  usesGofmt: true,
  fixable: true,
  options,
  docs: {
    summary: "Format every file with gofmt.",
    site: "A file that gofmt can read. The finding points at the first line that it would change.",
    why: "With one layout for all Go code, nobody argues about it, and a diff shows only what was meant to change.",
    bad: `func double(n int) int {
  return n*2
}`,
    good: `func double(n int) int {
	return n * 2
}`,
    source: effectiveGo,
    notes:
      "Today's gofmt judges every commit, so an old file can violate the rule although the gofmt of its day accepted it. Unlike `gofmt -l`, the rule does not mind CRLF line ends or a byte order mark, which depend on the checkout. The built-in gofmt cannot read generic methods, or about 100 nested expressions or operands: such a file is not checked.",
  },
  visit: {
    source_file(root, go) {
      const formatting = go.formatting();
      if (formatting.verdict === "rejected") go.fact(root, "rejected");
      if (formatting.verdict === "unformatted") go.fact({ row: formatting.row, column: 0 }, "unformatted");
      const found = go.options.simplify ? simplificationsIn(go) : [];
      if (found[0]) go.fact(found[0].at, "unsimplified", () => ({ edits: found.map(({ edit }) => edit) }));
    },
  },
  judgeFile(file, judge) {
    if (file.facts.some((fact) => fact.data === "rejected")) return;
    const [first] = file.facts;
    judge.expect(
      first ?? file,
      !first,
      `run gofmt ${first?.data === "unsimplified" ? "-s " : ""}-w on this file`,
      { words: { fault: first?.data } },
    );
  },
});
