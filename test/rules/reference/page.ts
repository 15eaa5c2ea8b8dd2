import { join } from "node:path";
import { format } from "prettier";
import * as z from "zod";
import { PACKS } from "@/rules/catalogue";
import { checksOf } from "@/rules/peers";
import type { Pack, LinterCheck, Rule } from "@/rules/rule";

export const DOCS = join(import.meta.dirname, "../../../docs");

const GENERATED =
  "<!-- Generated from the rules by `npm run reference`. Edit a rule's own file, not this page. -->";

const INTRODUCTION = `# Rules

${GENERATED}

A **site** is one place where a rule applies, whether the code complies with it or violates it. Rules know the types of the
repository and of the standard library, but not of dependencies: where a type is unknown, there is no site. [The proof](proof.md) shows how the rules do on real code.

| Column | Meaning |
| --- | --- |
| Severity | A \`bug\` can misbehave at run time. \`design\` makes code harder to use or change. The rest is \`style\`. A policy may change it |
| Peers | The same check in golangci-lint's linters. A suppression that names a peer also silences the rule. Where a peer defines it otherwise, an option of the rule does as the peer does, and a policy that follows a golangci-lint config sets that option |
| Fix | \`idiometer fix\` mends the findings for which syntax proves the change safe |
| On | The rule is on wherever its pack is. The others must be named in a policy's \`rules\` |`;

const EXAMPLES =
  "Every example here runs as a test. In one of several files, a `-- path --` line starts each file.";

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
| Use a one-off utility type to shorten code | It needs judgement. [no-repetition](rules/best-practices.md#no-repetition) finds the code that might want one. |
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
      `| ${code(name)} | ${option.default === undefined ? "none" : cell(code(JSON.stringify(option.default)))} | ${cell(option.description ?? "")} |`,
  );
  return rows.length > 0 ? ["| Option | Default | Meaning |", "| --- | --- | --- |", ...rows].join("\n") : "";
}

const peerName = ({ linter, check }: LinterCheck) => (check ? `${linter} ${code(check)}` : linter);

function ruleSection(rule: Rule, sharedOptions: z.ZodType | undefined) {
  const { id, docs, options } = rule;
  const facts = [
    `- **Site:** ${docs.site}`,
    `- **Why:** ${docs.why}`,
    `- **Severity:** ${rule.severity}`,
    rule.go && `- **From:** Go ${rule.go}`,
    rule.fixable && "- **Fix:** where syntax proves it safe",
    `- **Source:** ${docs.source}`,
    ...checksOf(rule.peers).map(
      (peer) => `- **Peer:** ${peerName(peer)}${peer.lacks ? `. Not measured: ${peer.lacks}` : ""}`,
    ),
  ];
  return [
    `## ${id}`,
    docs.summary,
    facts.filter(Boolean).join("\n"),
    options !== sharedOptions && optionsTable(options),
    example("Bad", docs.bad),
    example("Good", docs.good),
    docs.notes,
  ];
}

function packPage({ name, rules }: Pack) {
  const shared = rules.every((rule) => rule.options === rules[0].options) ? rules[0].options : undefined;
  return [
    `# The pack ${name}`,
    GENERATED,
    `[The list of rules](../rules.md) explains sites, severities and peers. ${EXAMPLES}`,
    rules.map(({ id }) => `[${id}](#${id})`).join(", "),
    shared &&
      `Its rules share these options, under the policy's ${code(name)} key:\n\n${optionsTable(shared)}`,
    ...rules.flatMap((rule) => ruleSection(rule, shared)),
  ];
}

function packSummary({ name, isDefault, rules }: Pack) {
  const rows = rules.map(({ id, docs, severity, peers, fixable, optIn }) => {
    const linters = [...new Set(peers.map(({ linter }) => linter))].join(", ");
    const cells = [
      `[${id}](rules/${name}.md#${id})`,
      cell(docs.summary),
      severity,
      linters,
      fixable ? "yes" : "",
      optIn ? "" : "yes",
    ];
    return `| ${cells.join(" | ")} |`;
  });
  return [
    `## ${name}`,
    `${rules.length} rules. The pack is ${isDefault ? "on" : "off"} unless a policy's \`packs\` says otherwise.`,
    [
      "| Rule | What it asks | Severity | Peers | Fix | On |",
      "| --- | --- | --- | --- | --- | --- |",
      ...rows,
    ].join("\n"),
  ];
}

/** The list of rules and a page for each pack, by their paths in docs. */
export function referencePages() {
  const contents = [
    ...PACKS.map(({ name }) => `[${name}](#${name})`),
    "[advice with no rule](#advice-with-no-rule)",
  ];
  const pages = [
    {
      path: "rules.md",
      parts: [
        INTRODUCTION,
        `Contents: ${contents.join(", ")}.`,
        ...PACKS.flatMap(packSummary),
        WITHOUT_A_RULE,
      ],
    },
    ...PACKS.map((pack) => ({ path: `rules/${pack.name}.md`, parts: packPage(pack) })),
  ];
  return Promise.all(
    pages.map(async ({ path, parts }) => ({
      path,
      text: await format(parts.filter(Boolean).join("\n\n"), { parser: "markdown", printWidth: 110 }),
    })),
  );
}
