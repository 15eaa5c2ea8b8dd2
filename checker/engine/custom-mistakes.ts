import { customActiveRule, optionsOf } from "@/rules/policy/custom/active";
import type { Mistake } from "@/rules/policy/custom/check";
import { packagesOf } from "@/rules/policy/custom/matchers";
import { SnippetMistake, withSigils } from "@/rules/policy/custom/pattern/holes";
import { compilePattern } from "@/rules/policy/custom/pattern/search";
import type { Parse } from "@/rules/policy/custom/pattern/snippet";
import { compileTemplate } from "@/rules/policy/custom/pattern/template";
import type { CustomDefinition } from "@/rules/policy/custom/schema";
import type { KeyPath } from "@/rules/policy/problems";
import { checkQuery } from "./check-query";
import { exampleRunner } from "./examples";
import { loadParser } from "./parser";
import { parseChunk } from "./syntax/read-chunk";

function mistakeIn(path: KeyPath, subject: string, compile: () => unknown): Mistake[] {
  try {
    compile();
    return [];
  } catch (error) {
    if (error instanceof SnippetMistake) return [{ path, message: `${subject} ${error.message}` }];
    throw error;
  }
}

async function brokenParts(definition: CustomDefinition, parse: Parse): Promise<Mistake[]> {
  const mistakes: Mistake[] = [];
  for (const side of ["avoid", "prefer"] as const) {
    const { query, pattern, imports } = definition[side] ?? {};
    const fault = query === undefined ? undefined : await checkQuery(query);
    if (fault) return [{ path: [side, "query"], message: `The query is broken: ${fault}` }];
    if (pattern === undefined) continue;
    mistakes.push(
      ...mistakeIn([side, "pattern"], "The pattern", () => compilePattern(pattern, imports, parse)),
    );
  }
  const { replace, avoid } = optionsOf(definition);
  if (!replace || mistakes.length > 0) return mistakes;
  return mistakeIn(["replace"], "The replacement", () => compileTemplate(replace, avoid, parse));
}

export async function mistakesOf(definition: CustomDefinition): Promise<Mistake[]> {
  const parser = await loadParser();
  const broken = await brokenParts(definition, (text) => parseChunk(parser, text, false).root);
  if (broken.length > 0) return broken;

  const findingsIn = exampleRunner(parser, customActiveRule(definition, false));
  const { avoid, prefer = {}, replace } = optionsOf(definition);
  const [avoided, preferred] = [packagesOf(avoid), [...packagesOf(prefer), ...(replace?.imports ?? [])]];
  const expect = (path: KeyPath, code: string, isBad: boolean): Mistake[] =>
    mistakeIn(path, "This example", () => {
      // Where both sides have a package of one name, each kind of example means its own.
      const count = findingsIn(code, isBad ? [avoided, preferred] : [preferred, avoided]);
      if (count === undefined) throw new SnippetMistake("is not Go.");
      if (isBad && count === 0)
        throw new SnippetMistake("is listed as bad, but the rule finds nothing in it.");
      if (!isBad && count > 0) throw new SnippetMistake("is listed as good, but it breaks the rule.");
    });
  const mistakes = (["bad", "good"] as const).flatMap((kind) =>
    (definition.examples?.[kind] ?? []).flatMap((code, at) =>
      expect(["examples", kind, at], code, kind === "bad"),
    ),
  );
  if (replace && findingsIn(withSigils(replace.code), [replace.imports ?? [], avoid.imports ?? []])) {
    mistakes.push({
      path: ["replace"],
      message: "The replacement breaks the rule itself, so fixing would never end.",
    });
  }
  return mistakes;
}
