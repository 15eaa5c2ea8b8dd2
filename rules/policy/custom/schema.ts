import * as z from "zod";
import { commonSettings, textWithout } from "@/rules/policy/settings-schema";
import { namePattern, splitMember } from "./matchers";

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
  const { path, name } = splitMember(member);
  if (path === "" || !/^(\p{Lu}[\p{L}\p{N}_]*|\*)$/u.test(name)) {
    return `"${member}" is not an import path, a dot and an exported name, like io/ioutil.ReadAll or io/ioutil.*.`;
  }
  if (/\.\p{Lu}/u.test(path.slice(path.lastIndexOf("/") + 1))) {
    return `"${member}" is a method or a field, which syntax cannot tie to its type; use a query or a pattern.`;
  }
  return pathMistake(path, `.${name}`);
}

function regExpMistake(source: string): string | undefined {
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

const pattern = z
  .strictObject({
    use: oneOrMore(textWithout(memberMistake), "Members of packages, like io/ioutil.ReadAll or io/ioutil.*."),
    import: oneOrMore(textWithout(pathMistake), "Import paths; /... takes in the packages below."),
    name: textWithout(regExpMistake).optional().describe("A regular expression over declared names."),
    query: z
      .string()
      .trim()
      .min(1)
      .max(20_000)
      .optional()
      .describe("A tree-sitter query; @site marks the place."),
    pattern: snippet.optional().describe("Go code, in which $X is any one node and $$$X any number."),
    imports: oneOrMore(importEntry, "The packages that the pattern names, besides the standard ones."),
  })
  .refine(
    (value) => Object.keys(value).filter((key) => key !== "imports").length === 1,
    "Give exactly one of pattern, use, import, name and query.",
  )
  .refine((value) => !value.imports || value.pattern, {
    path: ["imports"],
    error: "Only a pattern takes imports.",
  })
  .meta({ oneOf: ["pattern", "use", "import", "name", "query"].map((key) => ({ required: [key] })) });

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
