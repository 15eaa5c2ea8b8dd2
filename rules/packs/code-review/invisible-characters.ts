import type { GoNode } from "@/rules/go/node";
import { type Visit, defineRule } from "@/rules/rule";
import { staticcheckStyle } from "@/rules/sources";

// Emoji are joined and tagged with format characters, and those before Arabic numbers can be seen.
const INVISIBLE =
  /(?![\t\n\r\u0600-\u0605\u0890\u0891\u08e2\u{e0020}-\u{e007f}]|(?<=[\p{S}\p{Variation_Selector}])\u200d)[\p{Cc}\p{Cf}]/gu;
const NAMED: Partial<Record<string, string>> = { "\x07": "\\a", "\b": "\\b", "\f": "\\f", "\v": "\\v" };

const hexOf = (character: string, width: number): string =>
  character.codePointAt(0)!.toString(16).padStart(width, "0");

function escaped(character: string): string {
  if (character < "\x80") return NAMED[character] ?? `\\x${hexOf(character, 2)}`;
  return character.length === 1 ? `\\u${hexOf(character, 4)}` : `\\U${hexOf(character, 8)}`;
}

function describe(found: readonly string[]): string {
  const kinds = new Set(found.map((character) => (/\p{Cf}/u.test(character) ? "format" : "control")));
  const kind = [...kinds].sort().reverse().join(" and ");
  const [first = ""] = found;
  if (found.length > 1) return `Unicode ${kind} characters, consider using escape sequences`;
  return `the Unicode ${kind} character U+${hexOf(first, 4).toUpperCase()}, consider using the '${escaped(first)}' escape sequence`;
}

function check(literal: GoNode, go: Visit<unknown, never>): void {
  const { text } = literal;
  if (!/[^\t\n -~]|\\[uU]/.test(text)) return;
  const found = text.match(INVISIBLE);
  if (!found) return go.expect(literal, true, "");
  go.expect(literal, false, `write the invisible character as ${escaped(found[0])}`, {
    words: { characters: describe(found) },
    fix: () =>
      text[0] === "`" ? undefined : { edits: [{ from: literal, text: text.replace(INVISIBLE, escaped) }] },
  });
}

export default defineRule({
  id: "invisible-characters",
  severity: "design",
  fixable: true,
  peers: [
    { linter: "staticcheck", check: "ST1018", message: "string literal contains {characters} instead" },
  ],
  docs: {
    summary: "Write an invisible character in a string as an escape.",
    site: "A string literal that holds anything but printable ASCII, or a `\\u` escape.",
    why: "A zero-width space makes two strings differ that look alike, and a direction mark can make a line show other code than it holds.",
    bad: 'const role = "admin\u200b"',
    good: 'const role = "admin\\u200b"',
    source: staticcheckStyle,
    notes:
      "Tabs, line ends and the joiners inside emoji comply. The bad example has a zero-width space after `admin`.",
  },
  visit: { interpreted_string_literal: check, raw_string_literal: check },
});
