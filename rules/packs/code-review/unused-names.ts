import * as z from "zod";
import { goRegExp } from "@/lib/patterns";
import type { GoNode } from "@/rules/go/node";
import type { GoView } from "@/rules/go/view";
import { reviveOption, stringsIn } from "@/rules/peers";
import type { CheckSettings, Visit } from "@/rules/rule";
import { pattern } from "./comment-groups";

export const unusedOptions = z.strictObject({
  allow: pattern.optional().describe("A Go regular expression for the names that may go unused."),
});

type Options = z.infer<typeof unusedOptions>;

export function followAllowRegex(settings: CheckSettings): Options {
  const [allow] = stringsIn(reviveOption(settings, "allowRegex"));
  return allow === undefined ? {} : { allow };
}

/** The parser may take the `at` of `grid[at.y][at.x]` for a package, and takes any `true` for the constant. */
const MISREAD = ["package_identifier", "true", "false", "nil", "iota"] as const;

function isUsed(name: GoNode, go: GoView): boolean {
  const refersToIt = (node: GoNode): boolean => go.declarationOf(node) === name;
  return go.usesOf(name).length > 0 || MISREAD.some((type) => go.all(type).some(refersToIt));
}

/** Records a parameter or a receiver as a site, which complies if its function's body names it. */
export function expectUsed(node: GoNode | undefined, advice: string, go: Visit<Options, never>): void {
  if (!node) return;
  const name = node.text;
  const { allow } = go.options;
  if (name === "_" || isUsed(node, go) || (allow !== undefined && goRegExp(allow)(name)))
    return go.expect(node, true, "");
  go.expect(node, false, `${name} is not used: ${advice}`, {
    words: { name, rename: allow === undefined ? "as _" : `to match ${allow}` },
  });
}
