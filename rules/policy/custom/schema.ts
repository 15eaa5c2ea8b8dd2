import * as z from "zod";
import { regExpMistake } from "@/lib/patterns";
import { commonSettings, textWithout } from "@/rules/policy/settings-schema";
import { boundHoles, holeNameOf, sharedHoles } from "./conditions";
import { namePattern, type Pattern } from "./matchers";
import { splitMember } from "./members";
import { type Hole, spellingOf } from "./pattern/holes";

const NESTED_STANDARD = `io/ioutil io/fs net/http net/url net/http/httptest net/http/httputil encoding/json
  encoding/xml encoding/gob encoding/base64 encoding/hex encoding/binary encoding/csv path/filepath os/exec
  os/signal math/rand math/big crypto/rand crypto/tls crypto/md5 crypto/sha1 crypto/sha256 crypto/des
  crypto/rc4 database/sql sync/atomic log/slog text/template html/template unicode/utf8`.split(/\s+/);

function pathMistake(path: string, suffix = ""): string | undefined {
  if (!/^[\w.~+/-]+(\/\*\*)?$/.test(path)) {
    return `"${path}" is not an import path. To take in the packages below one, end it with /... .`;
  }
  // People name a standard package as they do in code, which would silently match nothing.
  const full = NESTED_STANDARD.filter((known) => known.endsWith(`/${path}`) && !path.includes("/"));
  if (full.length === 0) return undefined;
  return `Give the whole import path. Did you mean ${full.map((known) => `"${known}${suffix}"`).join(" or ")}?`;
}

function memberMistake(member: string): string | undefined {
  const { path, owner, name } = splitMember(member);
  const names = owner ? /^([\p{L}_][\p{L}\p{N}_]*|\*)$/u : /^(\p{Lu}[\p{L}\p{N}_]*|\*)$/u;
  if (path === "" || !names.test(name) || /^[(*]|\.\p{Lu}[^/]*$/u.test(path)) {
    return `"${member}" is not an import path, a dot and an exported name, like io/ioutil.ReadAll or io/ioutil.*. A method or a field is written like database/sql.DB.Query.`;
  }
  return pathMistake(path, member.slice(path.length));
}

function nameMistake(source: string): string | undefined {
  try {
    namePattern(source);
    return undefined;
  } catch (error) {
    return `${(error as Error).message}. Patterns are JavaScript regular expressions.`;
  }
}

/** A custom rule may take the name of a built-in rule or pack, and then replaces it unless it is locked. */
function idMistake(id: string): string | undefined {
  if (id === "all" || id in Object.prototype) {
    return `"${id}" is a reserved word; give the custom rule another id.`;
  }
  if (/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(id) && id.length <= 64) return undefined;
  return "An id is up to 64 lower-case letters, digits and hyphens, like no-ioutil.";
}

function oneOrMore(item: z.ZodString, description: string): z.ZodOptional<z.ZodArray<z.ZodString>> {
  return z.array(item).min(1).optional().meta({ description, oneOrMore: true });
}

/** A path, or a name for it and then the path, as in an import declaration. */
const importEntry = textWithout((entry) => pathMistake(entry.replace(/^\w+ /, "")));

const LONGEST_SNIPPET = 2000;
const snippet = z.string().trim().min(1).max(LONGEST_SNIPPET);

const GO_VERSION = 'A version of Go is written in quotes, like "1.21".';
/** YAML reads a bare 1.20 as 1.2. */
const goVersion = z
  .union([z.string(), z.number()], GO_VERSION)
  .refine(
    (given) => (typeof given === "number" ? /^1\.\d\d$/ : /^(go)?1\.\d+(\.\d+)?$/).test(String(given)),
    GO_VERSION,
  );

const replacement = z.union(
  [
    snippet,
    z.strictObject({ code: snippet, imports: z.union([importEntry, z.array(importEntry)]).optional() }),
  ],
  "A replacement is Go code, or a map of code and imports.",
);

const exampleList = (description: string): z.ZodOptional<z.ZodArray<z.ZodString>> =>
  z.array(snippet).max(50).optional().meta({ description, oneOrMore: true });

const members = oneOrMore(
  textWithout(memberMistake),
  "Members of packages or of types, like io/ioutil.ReadAll, io/ioutil.* or database/sql.DB.Query.",
);
const patterns = z
  .array(snippet)
  .min(1)
  .max(50)
  .meta({ description: "Go code, in which $X is any one node and $$$X any number.", oneOrMore: true });
const isFilled = (value: object): boolean => Object.keys(value).length > 0;

const holeTest = z
  .strictObject({
    type: oneOrMore(snippet, "Its type, like *database/sql.DB."),
    implements: oneOrMore(snippet, "An interface that its type implements, like io.Closer."),
    matches: textWithout(regExpMistake).optional().describe("A Go regular expression over its text."),
  })
  .refine(isFilled, "Give a type, implements or matches.");

const where = z.record(z.string(), holeTest).optional().describe("What the code in each hole must be.");
const inside = z.strictObject({ pattern: patterns }).optional().describe("Code around the site.");

const KINDS = ["pattern", "use", "import", "name", "query"] as const;

function checkConditions(side: Pattern, context: z.RefinementCtx): void {
  const complain = (path: string[], message: string): void =>
    context.addIssue({ code: "custom", path, message });
  const conditions = (["where", "inside", "not"] as const).filter((key) => side[key]);
  if (side.imports && !side.pattern && conditions.length === 0)
    complain(["imports"], "Only a pattern takes imports.");
  if (conditions[0] && (side.import ?? side.query))
    return complain([conditions[0]], `Only a pattern, a use or a name takes ${conditions[0]}.`);
  const checkHoles = (path: string[], tests: object | undefined, holes: Hole[]): void => {
    for (const key of Object.keys(tests ?? {})) {
      if (holes.some(({ name }) => name === holeNameOf(key))) continue;
      const known = [...new Set(holes.map(spellingOf))].join(", ");
      complain(
        [...path, key],
        `where needs the hole $${holeNameOf(key)} in every pattern. ${known ? `They all have ${known}.` : "They share no named hole."}`,
      );
    }
  };
  const { not } = side;
  const own = not?.use ? [] : sharedHoles([...(not?.pattern ?? []), ...(not?.inside?.pattern ?? [])]);
  checkHoles(["where"], side.where, boundHoles(side));
  checkHoles(["not", "where"], not?.where, [...boundHoles(side), ...own]);
}

const pattern = z
  .strictObject({
    use: members,
    import: oneOrMore(textWithout(pathMistake), "Import paths; /... takes in the packages below."),
    name: textWithout(nameMistake).optional().describe("A regular expression over declared names."),
    query: z
      .string()
      .trim()
      .min(1)
      .max(20_000)
      .optional()
      .describe("A tree-sitter query; @site marks the place."),
    pattern: patterns.optional(),
    imports: oneOrMore(importEntry, "The packages that the pattern names, besides the standard ones."),
    where,
    inside,
    not: z
      .strictObject({ pattern: patterns.optional(), use: members, inside, where })
      .refine(isFilled, "Give a pattern, use, inside or where.")
      .optional()
      .describe("The sites to leave out."),
  })
  .refine(
    (value) => KINDS.filter((key) => key in value).length === 1,
    "Give exactly one of pattern, use, import, name and query.",
  )
  .superRefine(checkConditions)
  .meta({ oneOf: KINDS.map((key) => ({ required: [key] })) });

const LINK = "A link is a web address that starts with https:// or http://, with no spaces or password.";
/** Characters that could end it in Markdown, a terminal or HTML are percent-encoded. */
const link = textWithout((text) => {
  const url = /^https?:\/\/[^\s\p{C}]+$/iu.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  return url && !url.username && !url.password ? undefined : LINK;
})
  .max(500)
  .overwrite((text) => text.replace(/[<>"`\\]/g, encodeURIComponent));

/** One line, however the YAML wrapped it: it goes into tables and annotations. */
const sentence = z
  .string()
  .overwrite((text) => text.replace(/\s+/g, " ").trim())
  .min(1)
  .max(500);

export const customSchema = z
  .strictObject({
    id: textWithout(idMistake).describe("Its name in charts, in --rules and in suppressions."),
    summary: sentence.optional().describe("What the rule asks, in one sentence."),
    advice: sentence.optional().describe("Shown at each finding; by default the summary."),
    link: link.optional().describe("A page that explains the rule, shown with each finding."),
    avoid: pattern.describe("The sites that break the rule."),
    prefer: pattern.optional().describe("The sites that keep it. Without these the rule is a count."),
    replace: replacement.optional().describe("The code that `idiometer fix` writes at each finding."),
    go: goVersion
      .optional()
      .describe("The oldest version of Go that can follow it. Older modules are left alone."),
    examples: z
      .strictObject({
        bad: exampleList("Code that must break the rule."),
        good: exampleList("Code that must not."),
      })
      .optional()
      .describe("They run whenever the policy is loaded."),
    ...commonSettings,
  })
  .refine(({ replace, avoid }) => !replace || avoid.pattern || avoid.use, {
    path: ["replace"],
    error: "A replacement needs a pattern or a use to avoid.",
  });

export type CustomDefinition = z.infer<typeof customSchema>;
