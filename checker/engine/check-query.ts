import type { Language } from "web-tree-sitter";
import { didYouMean } from "@/lib/suggest";
import { withinTimeLimit } from "@/rules/policy/custom/time-limit";
import { loadParser } from "./parser";

/** Those that web-tree-sitter evaluates. It would let any other pass every match. */
const PREDICATES = ["eq?", "match?"]
  .flatMap((test) => [test, `not-${test}`, `any-${test}`, `any-not-${test}`])
  .concat("any-of?", "not-any-of?");

function explain(message: string, source: string, language: Language): string {
  const [, kind, word = ""] = /^Bad (node|field|capture) name ['@]+([^']*)/.exec(message) ?? [];
  if (kind === "capture") {
    const others = (source.match(/(?<=@)[\w.-]+/g) ?? []).filter((name) => name !== word);
    return `it has no capture @${word}.${didYouMean(word, others)}`;
  }
  if (kind) {
    const names = kind === "node" ? language.types : language.fields;
    return `Go's grammar has no ${kind} "${word}".${didYouMean(
      word,
      names.flatMap((name) => name ?? []),
    )}`;
  }
  const [, fault, offset] = /^Bad (syntax|pattern structure) at offset (\d+)/.exec(message) ?? [];
  if (!fault) return message;
  const rest = source.slice(Number(offset)).trim().split("\n")[0]?.slice(0, 40);
  if (fault !== "syntax") return `Go's grammar never has \`${rest}\` in that place.`;
  return rest
    ? `the syntax is wrong at \`${rest}\`.`
    : 'it ends too soon. Did you mean to close it with ")"?';
}

/** What is wrong with a tree-sitter query, if anything. */
export async function checkQuery(source: string): Promise<string | undefined> {
  const parser = await loadParser();
  try {
    const query = withinTimeLimit("", () => parser.compile(source));
    if (query.patternCount() === 0) return "it has no pattern.";
    const [unknown] = query.predicates.flat();
    if (!unknown) return undefined;
    const hint = didYouMean(
      `#${unknown.operator}`,
      PREDICATES.map((name) => `#${name}`),
    );
    return `there is no predicate #${unknown.operator}${hint && `.${hint}`}`;
  } catch (error) {
    return explain((error as Error).message, source, parser.language);
  }
}
