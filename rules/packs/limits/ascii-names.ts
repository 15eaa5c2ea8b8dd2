import type { GoNode } from "@/rules/go/node";
import { declaredNames } from "@/rules/go/names";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const NOT_ASCII = /\P{ASCII}/u;

export default defineRule({
  id: "ascii-names",
  severity: "style",
  optIn: true,
  peers: [{ linter: "asciicheck", message: 'identifier "{name}" contain non-ASCII character: {character}' }],
  docs: {
    summary: "Spell names in ASCII.",
    site: "A declared name with any other character, and a declaration that has none.",
    why: "Letters of different alphabets can look alike, so two names that read the same are not. And not every keyboard can type them.",
    bad: "func area(r float64) float64 {\n\tconst π = 3.14159\n\treturn π * r * r\n}",
    good: "func area(r float64) float64 {\n\tconst pi = 3.14159\n\treturn pi * r * r\n}",
    source: commonLinters,
  },
  visit: {
    source_file(root, go) {
      const found: GoNode[] = [];
      const check = (name: GoNode | undefined): void => {
        const letter = name && NOT_ASCII.exec(name.text)?.[0];
        if (!letter) return;
        found.push(name);
        const code = letter.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
        go.expect(name, false, `spell ${name.text} without ${letter}`, {
          words: { name: name.text, character: `U+${code} '${letter}'` },
        });
      };
      if (NOT_ASCII.test(root.source.text)) {
        declaredNames(go).forEach(check);
        for (const clause of go.all("package_clause")) check(clause.children[0]);
        for (const spec of go.all("import_spec")) check(spec.child("name"));
        for (const statement of go.all("labeled_statement")) check(statement.child("label"));
      }
      for (const node of root.children) {
        if (node.type === "package_clause" || node.type === "import_declaration") continue;
        if (!found.some((name) => node.contains(name))) go.expect(node, true, "");
      }
    },
  },
});
