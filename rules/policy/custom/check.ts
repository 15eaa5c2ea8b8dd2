import { setImmediate } from "node:timers/promises";
import type { Complain, KeyPath } from "@/rules/policy/problems";
import type { Pattern } from "./matchers";
import { splitMember } from "./members";
import { withSiteCaptures } from "./query-captures";
import type { CustomDefinition } from "./schema";
import { startStopwatch } from "./time-limit";

/** `path` starts at the rule's definition. */
export interface Mistake {
  path: KeyPath;
  message: string;
}

/** Parses a rule's queries, patterns and replacement, and runs its examples. */
export type CustomChecker = (definition: CustomDefinition) => Promise<Mistake[]>;

/** For all of a policy's rules together. One rule usually takes a few milliseconds. */
const MOST_CHECKING_MS = 10_000;

function needsParser({ query, pattern, inside, not, use }: Pattern): boolean {
  return Boolean(query ?? pattern ?? inside ?? not ?? use?.some((member) => splitMember(member).owner));
}

/** Finds the mistakes that the schema cannot. It stops at a broken rule, as checking one may be slow. */
export async function checkCustomRules(
  definitions: readonly CustomDefinition[],
  checkCustom: CustomChecker,
  complain: Complain,
): Promise<void> {
  let spentMs = 0;
  for (const [index, definition] of definitions.entries()) {
    if (definitions.findIndex(({ id }) => id === definition.id) < index) {
      complain(["custom", index, "id"], `The custom rule "${definition.id}" is defined twice.`);
    }
    const { avoid, prefer, replace, examples } = definition;
    const sides = prefer ? [avoid, prefer] : [avoid];
    for (const side of sides) side.query &&= withSiteCaptures(side.query);
    // The parser takes a while to load.
    if (!replace && !examples && !sides.some(needsParser)) continue;
    const elapsed = startStopwatch();
    const mistakes = await checkCustom(definition);
    if ((spentMs += elapsed()) > MOST_CHECKING_MS) {
      const message = `The custom rules up to here take over ${MOST_CHECKING_MS / 1000} seconds to check. Simplify their patterns.`;
      mistakes.push({ path: ["id"], message });
    }
    for (const { path, message } of mistakes) complain(["custom", index, ...path], message);
    if (mistakes.length > 0) return;
    // Checking holds the thread, so other work gets a turn between two rules.
    await setImmediate();
  }
}
