import * as z from "zod";
import { isChange } from "@/rules/go/changes";
import type { GoNode } from "@/rules/go/node";
import { isInteger } from "@/rules/go/types/predicates";
import type { GoView } from "@/rules/go/view";
import { valueGivenTo } from "@/rules/go/writes";
import { flag } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { modernizers } from "@/rules/sources";

const options = z.strictObject({
  aliases: flag("Also report a copy under another name, such as `c := v`."),
});

const namesOf = (declaration: GoNode | undefined): GoNode[] => declaration?.child("left")?.children ?? [];

/** Whether the body does the same with the loop's variable as with this copy of it. */
function isInterchangeable(copy: GoNode, statement: GoNode, go: GoView): boolean {
  const original = go.declarationOf(valueGivenTo(copy)!);
  const body = statement.parent!;
  if (!original || go.usesOf(original).some((use) => body.contains(use) && !statement.contains(use)))
    return false;
  const uses = go.usesOf(copy);
  // A change to the variable of a three-clause loop carries over to the next round.
  const isRange = original.parent?.parent?.type === "range_clause";
  return isRange || (isInteger(go.typeOf(original)) && !uses.some(isChange));
}

export default defineRule<never, z.infer<typeof options>>({
  id: "no-loop-copy",
  severity: "style",
  go: "1.22",
  fixable: true,
  options,
  peers: [
    { linter: "modernize", check: "forvar", message: "copying variable is {verdict}" },
    {
      linter: "copyloopvar",
      message: `The copy of the 'for' variable "{name}" can be deleted (Go 1.22+)`,
      settings: ["check-alias"],
      follow: (settings) => ({ aliases: settings["check-alias"] === true }),
    },
  ],
  docs: {
    summary: "Do not copy a loop's variable with `v := v`.",
    site: "Such a copy, and a loop with variables and a function literal that does without one.",
    why: "Each round of a loop has had variables of its own since Go 1.22. The copy now only makes a reader wonder what it guards against.",
    bad: `func start(jobs []job) {
	for _, j := range jobs {
		j := j
		go func() { j.run() }()
	}
}`,
    good: `func start(jobs []job) {
	for _, j := range jobs {
		go func() { j.run() }()
	}
}`,
    source: modernizers,
  },
  visit: {
    for_statement(loop, go) {
      const [header, body] = loop.children;
      const isRange = header?.type === "range_clause";
      const declaration = isRange ? header : header?.child("initializer");
      if (!body || !declaration?.token(":=")) return;
      const variables = namesOf(declaration).map((name) => name.text);
      let isLeading = isRange;
      let hasCopy = false;
      for (const statement of body.children) {
        const names = statement.type === "short_var_declaration" ? namesOf(statement) : [];
        const copies = names.filter((name) => variables.includes(valueGivenTo(name)?.text ?? ""));
        const namesakes = copies.filter((name) => name.text === valueGivenTo(name)?.text);
        const isOnlyCopies = names.length > 0 && namesakes.length === names.length;
        isLeading &&= isOnlyCopies;
        for (const copy of go.options.aliases ? copies : namesakes) {
          hasCopy = true;
          const name = valueGivenTo(copy)!.text;
          const isFirst = copy === names[0];
          go.expect(copy, false, `drop the copy: each round of the loop has its own ${name}`, {
            words: { name, ...(isLeading && isFirst && { verdict: "unneeded" }) },
            fix: () =>
              isOnlyCopies && names.every((each) => isInterchangeable(each, statement, go))
                ? { edits: [{ from: statement, text: "" }] }
                : undefined,
          });
        }
      }
      if (!hasCopy && go.all("func_literal", body).length > 0) go.expect(loop, true, "");
    },
  },
});
