import * as z from "zod";
import { expandMatch, regExpMistake } from "@/lib/patterns";
import { stringValue } from "@/rules/go/syntax";
import { flag, listIn, settingsIn } from "@/rules/peers";
import { textWithout } from "@/rules/policy/settings-schema";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const options = z.strictObject({
  aliases: z
    .array(
      z.strictObject({
        package: textWithout(regExpMistake).describe(
          "An import path, or a Go regular expression for the whole of one.",
        ),
        alias: z.string().describe("Its alias, in which `$1` is the first group; empty for none."),
      }),
    )
    .default([])
    .describe("The alias of each package. The first entry that matches holds."),
  required: flag("Also report a listed package that is imported without its alias."),
  listedOnly: flag("Also report an alias for a package that is not listed."),
});
type Options = z.infer<typeof options>;

function aliasFor(path: string, { aliases }: Options): string | undefined {
  for (const entry of aliases) {
    const alias = expandMatch(entry.package, path, entry.alias);
    if (alias !== undefined) return alias;
  }
  return undefined;
}

function problemOf(alias: string, wanted: string | undefined): string {
  if (wanted === undefined) return `has alias "${alias}" which is not part of config`;
  return alias
    ? `imported as "${alias}" but must be "${wanted}" according to config`
    : `imported without alias but must be with alias "${wanted}" according to config`;
}

const EXAMPLE = `-- options.json --
{ "aliases": [{ "package": "example.com/api/(\\\\w+)/(v\\\\d)", "alias": "$1$2" }] }
-- shop.go --
`;

export default defineRule<never, Options>({
  id: "import-alias",
  severity: "style",
  optIn: true,
  options,
  peers: [
    {
      linter: "importas",
      message: 'import "{path}" {problem}',
      settings: ["alias", "no-unaliased", "no-extra-aliases"],
      follow: (settings) => ({
        aliases: listIn(settings.alias)
          .map(settingsIn)
          .map(({ pkg, alias }) => ({ package: String(pkg ?? ""), alias: String(alias ?? "") })),
        required: settings["no-unaliased"] === true,
        listedOnly: settings["no-extra-aliases"] === true,
      }),
    },
  ],
  docs: {
    summary: "Import a package under the alias that the team has agreed on.",
    site: "An import with an alias, of a package that the option `aliases` lists. Without options nothing is checked.",
    why: "When a package has the same name in every file, its uses can be searched for, and code can move between files unchanged.",
    bad: `${EXAMPLE}import api "example.com/api/orders/v2"

var latest api.Order`,
    good: `${EXAMPLE}import ordersv2 "example.com/api/orders/v2"

var latest ordersv2.Order`,
    source: commonLinters,
    notes: "Blank and dot imports are left alone.",
  },
  visit: {
    import_spec(spec, go) {
      const alias = spec.child("name")?.text ?? "";
      if (/^[._]/.test(alias) || (!alias && !go.options.required)) return;
      const path = stringValue(spec.child("path")) ?? "";
      const wanted = aliasFor(path, go.options);
      if (wanted === undefined && !(alias && go.options.listedOnly)) return;
      go.expect(spec, alias === wanted, `import ${path} ${wanted ? `as ${wanted}` : "without an alias"}`, {
        words: { path, problem: problemOf(alias, wanted) },
      });
    },
  },
});
