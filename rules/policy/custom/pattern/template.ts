import type { GoNode } from "@/rules/go/node";
import {
  type Hole,
  holeAt,
  holeNamed,
  holesIn,
  SnippetMistake,
  spellingOf,
  withoutComments,
  wordsIn,
} from "./holes";
import { pathsCalled } from "./packages";
import { type Parse, type Reading, readingsOf } from "./snippet";
import { localsOf } from "./terms";

/** A rule's `replace`. */
export interface Replacement {
  code: string;
  imports?: string[];
}

/** A word of a replacement that the site fills in: a hole, or the name of a package. */
type Gap = { start: number; text: string } & ({ hole: Hole; slot: GoNode } | { path: string });

export interface Template extends Reading {
  code: string;
  gaps: Gap[];
}

function checkHoles(code: string, bound: readonly Hole[]): void {
  for (const hole of holesIn(code)) {
    if (hole.name && bound.some(({ name, isRun }) => name === hole.name && isRun === hole.isRun)) continue;
    const known = [...new Set(bound.filter(({ name }) => name).map(spellingOf))];
    throw new SnippetMistake(
      `has ${spellingOf(hole)}, which avoid does not bind; it binds ${known.join(", ") || "no name"}.`,
    );
  }
}

/** `avoid` gives the holes, and the packages that the replacement does not list. Throws a SnippetMistake. */
export function compileTemplate(
  { code, imports }: Replacement,
  avoid: { holes: readonly Hole[]; imports?: string[] },
  parse: Parse,
): Template {
  const [reading] = readingsOf(code, parse);
  checkHoles(code, avoid.holes);
  if (!withoutComments(`${code} end`).endsWith("end")) {
    throw new SnippetMistake("ends in a // comment, which would swallow the code after it.");
  }
  const leaves: GoNode[] = [];
  for (const node of reading.nodes) node.walk((each) => each.children.length > 0 || leaves.push(each));
  const slots = leaves.filter(holeAt);
  const isLocal = localsOf(reading.nodes);
  const locals = leaves.filter(isLocal).map(({ text }) => text);
  const words = wordsIn(code).filter(({ text }) => !locals.includes(text) || holeNamed(text));
  const gaps = words.flatMap(({ text, start, isQualifier }): Gap[] => {
    const hole = holeNamed(text);
    if (hole) return [{ start, text, hole, slot: slots.shift()! }];
    const [path, other] = isQualifier ? pathsCalled(text, imports, avoid.imports) : [];
    if (other)
      throw new SnippetMistake(`names ${text}, which may be ${path} or ${other}; list one in its imports.`);
    return path ? [{ start, text, path }] : [];
  });
  return { ...reading, code, gaps };
}
