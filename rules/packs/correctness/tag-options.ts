import type { GoNode } from "@/rules/go/node";
import { isExported } from "@/rules/go/syntax";
import { underlying, withoutPointer } from "@/rules/go/types/type";
import { defineRule } from "@/rules/rule";
import { type Go, staticcheckBugs } from "./staticcheck/checks";

const JSON_OPTIONS = ["case", "format", "inline", "omitempty", "omitzero", "string", "unknown"];
const XML_OPTIONS = ["", "any", "attr", "cdata", "chardata", "comment", "innerxml", "omitempty"];
/** go-flags gives these keys once for each value. */
const REPEATABLE = ["choice", "default", "optional-value"];

/** Our advice, and the same in staticcheck's words. */
type Problem = [advice: string, problem: string];

function jsonOptionProblem(option: string, isRepeated: boolean, field: GoNode, go: Go): Problem | undefined {
  if (!JSON_OPTIONS.includes(option)) {
    const meant = option.toLowerCase().replaceAll("_", "");
    return JSON_OPTIONS.includes(meant)
      ? [`write ${meant}`, `invalid appearance of \`${option}\` tag option; specify \`${meant}\` instead`]
      : [`encoding/json has no option ${option}`, `invalid appearance of unknown \`${option}\` tag option`];
  }
  if (isRepeated) return [`remove the second ${option}`, `duplicate appearance of \`${option}\` tag option`];
  if (option !== "string") return undefined;
  const { kind } = underlying(withoutPointer(underlying(go.typeOf(field.child("type")))));
  if (["basic", "unknown", "typeParameter"].includes(kind)) return undefined;
  return [
    "remove the option string, which does nothing for this type",
    "invalid appearance of `string` tag option; it is only intended for fields of numeric types or pointers to those",
  ];
}

function jsonProblems(value: string, field: GoNode, go: Go): Problem[] {
  const name = field.child("name")?.text;
  // The rule struct-tags reports the tag of an unexported field.
  if (value === "-" || value === "" || /['\\]/.test(value) || (name && !isExported(name))) return [];
  const [key, ...options] = value.split(",");
  const problems = options.flatMap((option, at) => {
    const word = /^[a-z]\w*(?=$|:)/i.exec(option)?.[0];
    const problem = word && jsonOptionProblem(word, options.indexOf(option) < at, field, go);
    return problem ? [problem] : [];
  });
  if (key === "-") {
    const problem = `should encoding/json ignore this field or name it "-"? Either use \`json:"-"\` to ignore the field or use \`json:"'-'${value.slice(1)}"\` to specify "-" as the name`;
    problems.push(['write "-" alone to leave the field out: with a comma it is the name', problem]);
  }
  if (options.at(-1) === "")
    problems.push(["remove the last comma", "malformed `json` tag: invalid trailing ',' character"]);
  return problems;
}

function xmlProblems(value: string): Problem[] {
  const unknown = value.split(",").filter((option, at) => at > 0 && !XML_OPTIONS.includes(option));
  return unknown.map((option) => [
    `encoding/xml has no option ${option}`,
    `invalid XML tag: unknown option "${option}"`,
  ]);
}

function problemsOf(tag: GoNode, field: GoNode, go: Go): Problem[] {
  const pairs = [...tag.text.slice(1, -1).matchAll(/ *([^\s:"]+):"((?:[^"\\]|\\.)*)"/gy)];
  return pairs.flatMap(([, key, value], at): Problem[] => {
    const earlier = pairs.slice(0, at).filter((pair) => pair[1] === key).length;
    if (earlier > 1 || REPEATABLE.includes(key!)) return [];
    if (earlier === 1) return [[`remove the second ${key} tag`, `duplicate struct tag "${key}"`]];
    return key === "json" ? jsonProblems(value!, field, go) : key === "xml" ? xmlProblems(value!) : [];
  });
}

export default defineRule({
  id: "tag-options",
  severity: "design",
  peers: [
    {
      linter: "staticcheck",
      check: "SA5008",
      message: "{problem}",
      lacks: "tags that are malformed, and XML options that conflict",
    },
  ],
  docs: {
    summary: "Give a struct tag each key once, and only options that its encoder knows.",
    site: "A struct tag in backticks.",
    why: "`encoding/json` and `encoding/xml` skip what they do not understand, so a misspelt option silently does nothing.",
    bad: 'type Item struct {\n\tNote string `json:"note,omitEmpty"`\n}',
    good: 'type Item struct {\n\tNote string `json:"note,omitempty"`\n}',
    source: staticcheckBugs,
  },
  visit: {
    field_declaration(field, go) {
      const tag = field.child("tag");
      if (tag?.type !== "raw_string_literal") return;
      const problems = problemsOf(tag, field, go);
      if (problems.length === 0) go.expect(tag, true, "");
      for (const [advice, problem] of problems) go.expect(tag, false, advice, { words: { problem } });
    },
  },
});
