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
import { findingsInExample } from "./examples";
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
