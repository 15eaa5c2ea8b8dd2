import type { GoNode } from "@/rules/go/node";
import { stringValue } from "@/rules/go/syntax";
import { gosecPeer } from "@/rules/gosec";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const SECRET_NAME = /pass|pw|secret|token|apikey|bearer|cred/i;

/** Its first 16 characters are varied, and keep changing between digits and letters, as no phrase does. */
function looksRandom(text: string): boolean {
  const start = text.slice(0, 16);
  return /^[\w+/-]{16}$/.test(start) && new Set(start).size >= 10 && (start.match(/\d+/g)?.length ?? 0) >= 4;
}

/** The name that a literal is given or compared with, and the code that does so. */
function holderOf(literal: GoNode): { name: GoNode | undefined; at: GoNode } | undefined {
  const parent = literal.parent!;
  const owner = parent.parent;
  if (parent.type === "binary_expression")
    return parent.token("==") || parent.token("!=") ? { name: parent.children[0], at: parent } : undefined;
  if (owner?.type === "keyed_element" && owner.children[1] === parent) {
    const body = owner.parent!;
    return { name: owner.children[0]!.children[0], at: body.field === "body" ? body.parent! : body };
  }
  if (parent.type !== "expression_list" || !owner) return undefined;
  const names = owner.child("left")?.children ?? owner.childrenIn("name");
  return { name: names[parent.children.indexOf(literal)], at: owner };
}

function check(literal: GoNode, go: Visit<unknown, never>): void {
  const { name, at } = holderOf(literal) ?? {};
  if (
    !at ||
    !name ||
    name === literal ||
    !/^identifier$|string_literal$/.test(name.type) ||
    !SECRET_NAME.test(name.text)
  )
    return;
  go.expect(
    at,
    !looksRandom(stringValue(literal)!),
    "read the secret from the environment or a secret store",
  );
}

export default defineRule({
  id: "hardcoded-secret",
  severity: "design",
  optIn: true,
  peers: [
    gosecPeer("G101", ["high", "low"], "Potential hardcoded credentials", {
      lacks:
        "values made of words, which gosec weighs with a dictionary, and secrets that only their format gives away",
    }),
  ],
  docs: {
    summary: "Keep passwords and tokens out of source code.",
    site: "A string literal that is assigned to, or compared with, a name such as `password`, `token` or `secret`. It is a finding if it looks random.",
    why: "Everyone who can read the repository has the secret, and its history keeps it after it is deleted.",
    bad: 'const apiToken = "q7x2m9k4v1z8r5w3"',
    good: 'const tokenVariable = "API_TOKEN"',
    source: commonLinters,
  },
  visit: { interpreted_string_literal: check, raw_string_literal: check },
});
