import { customActiveRule, optionsOf } from "@/rules/policy/custom/active";
import type { Mistake } from "@/rules/policy/custom/check";
import { packagesOf, type Pattern } from "@/rules/policy/custom/matchers";
import { splitMember } from "@/rules/policy/custom/members";
import { SnippetMistake, withSigils } from "@/rules/policy/custom/pattern/holes";
import { templateOf } from "@/rules/policy/custom/pattern/replace";
import { compilePattern } from "@/rules/policy/custom/pattern/search";
import type { Parse } from "@/rules/policy/custom/pattern/snippet";
import type { CustomDefinition } from "@/rules/policy/custom/schema";
import { checkInterfaceName, checkMemberName, checkTypeName } from "@/rules/policy/custom/type-names";
import type { KeyPath } from "@/rules/policy/problems";
import { checkQuery } from "./check-query";
import { findingsInExample } from "./examples";
import { loadParser } from "./parser";
import { parseChunk } from "./syntax/read-chunk";
import { standardResolver } from "./types/standard-library/source";

function mistakeIn(path: KeyPath, subject: string, compile: () => unknown): Mistake[] {
  try {
    compile();
    return [];
  } catch (error) {
    if (error instanceof SnippetMistake) return [{ path, message: `${subject} ${error.message}` }];
    throw error;
  }
}

/** Those in the patterns, members and types of `avoid` or `prefer`, or of the `not` in one. */
function mistakesInSide(
  side: Pattern,
  path: KeyPath,
  imports: string[] | undefined,
  parse: Parse,
): Mistake[] {
  const standard = standardResolver("");
  const each = (
    keys: KeyPath,
    texts: string[] = [],
    subject: string,
    check: (text: string) => unknown,
  ): Mistake[] =>
    texts.flatMap((text, at) =>
      mistakeIn([...path, ...keys, ...(texts.length > 1 ? [at] : [])], subject, () => check(text)),
    );
  const checkPattern = (text: string): unknown => compilePattern(text, imports, parse);
  return [
    ...each(["pattern"], side.pattern, "The pattern", checkPattern),
    ...each(["inside", "pattern"], side.inside?.pattern, "The pattern", checkPattern),
    ...each(["use"], side.use, "The use", (text) => checkMemberName(splitMember(text), standard)),
    ...Object.entries(side.where ?? {}).flatMap(([hole, test]) => [
      ...each(["where", hole, "type"], test.type, "This", (text) =>
        checkTypeName(text, imports, standard, parse),
      ),
      ...each(["where", hole, "implements"], test.implements, "This", (text) =>
        checkInterfaceName(text, imports, standard, parse),
      ),
    ]),
    ...(side.not ? mistakesInSide(side.not, [...path, "not"], imports, parse) : []),
  ];
}

async function brokenParts(definition: CustomDefinition, parse: Parse): Promise<Mistake[]> {
  const mistakes: Mistake[] = [];
  for (const side of ["avoid", "prefer"] as const) {
    const sought = definition[side] ?? {};
    const { query, imports } = sought;
    const fault = query === undefined ? undefined : await checkQuery(query);
    if (fault) return [{ path: [side, "query"], message: `The query is broken: ${fault}` }];
    mistakes.push(...mistakesInSide(sought, [side], imports, parse));
  }
  const { replace, avoid } = optionsOf(definition);
  if (!replace || mistakes.length > 0) return mistakes;
  return mistakeIn(["replace"], "The replacement", () => templateOf(replace, avoid, parse));
}

function faultOfExample(kind: "bad" | "good", findings: number | undefined): string | undefined {
  if (findings === undefined) return "is not Go.";
  if (kind === "bad")
    return findings === 0 ? "is listed as bad, but the rule finds nothing in it." : undefined;
  return findings > 0 ? "is listed as good, but it breaks the rule." : undefined;
}

export async function mistakesOf(definition: CustomDefinition): Promise<Mistake[]> {
  const parser = await loadParser();
  const broken = await brokenParts(definition, (text) => parseChunk(parser, text, false).root);
  if (broken.length > 0) return broken;

  const rule = customActiveRule(definition, false);
  const { avoid, prefer = {}, replace } = optionsOf(definition);
  const [avoided, preferred] = [packagesOf(avoid), [...packagesOf(prefer), ...(replace?.imports ?? [])]];
  const mistakes: Mistake[] = [];
  for (const kind of ["bad", "good"] as const) {
    for (const [at, code] of (definition.examples?.[kind] ?? []).entries()) {
      // Where both sides have a package of one name, each kind of example means its own.
      const count = await findingsInExample(
        rule,
        code,
        kind === "bad" ? [avoided, preferred] : [preferred, avoided],
      );
      const fault = faultOfExample(kind, count);
      if (fault) mistakes.push({ path: ["examples", kind, at], message: `This example ${fault}` });
    }
  }
  if (
    replace &&
    (await findingsInExample(rule, withSigils(replace.code), [replace.imports ?? [], avoid.imports ?? []]))
  ) {
    mistakes.push({
      path: ["replace"],
      message: "The replacement breaks the rule itself, so fixing would never end.",
    });
  }
  return mistakes;
}
