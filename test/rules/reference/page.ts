import { join } from "node:path";
import { format } from "prettier";
import { z } from "zod";
import { CATALOGUE, PACKS } from "../../../rules/catalogue";
import type { Pack, Rule } from "../../../rules/rule";

export const REFERENCE_FILE = join(import.meta.dirname, "../../../docs/rules.md");

const INTRODUCTION = `# Rules

<!-- Generated from the rules by \`npm run reference\`. Edit a rule's own file, not this page. -->

A **site** is one place where a rule applies, whether it is kept or broken. Rules read syntax and never
types: where syntax cannot decide, there is no site. A rule's **peer** is the same check in another linter,
and a suppression that names the peer also silences the rule. Every example here runs as a test; in one of
several files, a \`-- path --\` line starts each file. [The proof](proof.md) shows how the rules do on real code.`;

const WITHOUT_A_RULE = `## Advice with no rule

| Advice | Why there is no rule |
| --- | --- |
| Remove unused imports | The compiler enforces it. |
| A string cannot be \`nil\` | The compiler enforces it. |
| Do not close a receive-only channel | The compiler enforces it. |
| Put a build tag above the package clause | The go tool enforces it. |
| How \`init\` works | It describes Go and asks nothing. |
| Strings need not be UTF-8, and \`len\` counts bytes | It describes Go and asks nothing. |
| The \`strings\` and \`math/big\` packages | It describes Go and asks nothing. |
| Deferred calls run last in, first out | It describes Go and asks nothing. |
| Write everything or nothing | It needs judgement: only the author knows whether a partial write does harm. |
| Use a one-off utility type to shorten code | It needs judgement. [no-repetition](#no-repetition) finds the code that might want one. |
| Put an interface before a back end | It needs judgement: it depends on whether the back end will be swapped or faked. |
| Let \`Stop\` wait for its goroutine | It needs judgement: some callers must not block. |
| frenyard: which structs are meant for direct use (final, or extended by proxy) | It needs judgement: the intent is not in the code. |
| frenyard: when to prefer an \`Init\` initializer | It needs judgement: it depends on whether the struct will be embedded. |
| frenyard: what counts as a breaking change | It needs judgement, and concerns releases, not code. |`;

const cell = (text: string) => text.replaceAll("|", "\\|");
const code = (text: string) => `\`${text}\``;

function example(title: string, text: string) {
  const language = /^-- .+ --$/m.test(text) && !/^-- .+\.go --$/m.test(text) ? "text" : "go";
  return `${title}:\n\n\`\`\`\`${language}\n${text.trim()}\n\`\`\`\``;
}

function optionsTable(schema: z.ZodType | undefined) {
  const properties = Object.entries((schema && z.toJSONSchema(schema, { io: "input" }).properties) ?? {});
  const rows = properties.map(
    ([name, option]) =>
      `| ${code(name)} | ${code(JSON.stringify(option.default))} | ${cell(option.description)} |`,
  );
  return rows.length > 0 ? ["| Option | Default | Meaning |", "| --- | --- | --- |", ...rows].join("\n") : "";
}

function ruleSection({ id, docs, peer, options }: Rule, sharedOptions: z.ZodType | undefined) {
  const checks = peer?.checks
    .filter((check) => check !== peer.linter)
    .map(code)
    .join(", ");
  const facts = [
    `- **Site:** ${docs.site}`,
    `- **Why:** ${docs.why}`,
    `- **Source:** ${docs.source}`,
    peer && `- **Peer:** ${peer.linter} ${checks}`,
  ];
  return [
    `### ${id}`,
    docs.summary,
    facts.filter(Boolean).join("\n"),
    options !== sharedOptions && optionsTable(options),
    example("Bad", docs.bad),
    example("Good", docs.good),
    docs.notes,
  ];
}

function packSection({ name, isDefault, rules }: Pack) {
  const shared = rules.every((rule) => rule.options === rules[0].options) ? rules[0].options : undefined;
  const rows = rules.map(
    ({ id, docs }) =>
      `| [${id}](#${id}) | ${cell(docs.summary)} | ${CATALOGUE.get(id)?.isDefault ? "on" : "off"} |`,
  );
  return [
    `## ${name}`,
    `${rules.length} rules. The pack is ${isDefault ? "on" : "off"} unless a policy's \`packs\` says otherwise.`,
    ["| Rule | What it asks | Default |", "| --- | --- | --- |", ...rows].join("\n"),
    shared &&
      `Its rules share these options, under the policy's ${code(name)} key:\n\n${optionsTable(shared)}`,
    ...rules.flatMap((rule) => ruleSection(rule, shared)),
  ];
}

export function referencePage() {
  const contents = [
    ...PACKS.map(({ name }) => `[${name}](#${name})`),
    "[advice with no rule](#advice-with-no-rule)",
  ];
  const parts = [
    INTRODUCTION,
    `Contents: ${contents.join(", ")}.`,
    ...PACKS.flatMap(packSection),
    WITHOUT_A_RULE,
  ];
  return format(parts.filter(Boolean).join("\n\n"), { parser: "markdown", printWidth: 110 });
}
