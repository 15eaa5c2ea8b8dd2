/** A policy as an admin types it on the page. */
import type { PolicyText } from "@/lib/policy-text";
import { SAVED_POLICY } from "@/prisma/store/policy";
import { loadPolicy, PolicyError } from "@/rules/policy/load";
import { PolicyFault, type PolicyProblem } from "@/rules/policy/problems";
import { checkCustom } from "@/checker/engine/check-custom";
import { namedConfig } from "@/checker/policy-file";

/** A draft must not make the server read a file, so it may name only the config that is already in force. */
export function draftSource(text: string, inForce: PolicyText | undefined): PolicyText {
  const draft = { file: SAVED_POLICY, text };
  const named = namedConfig(draft);
  if (!named) return draft;
  if (inForce?.golangci && namedConfig(inForce)?.path === named.path)
    return { ...draft, golangci: inForce.golangci };
  const message = "Only the file in IDIOMETER_POLICY can name a config by its path. Here, write on or off.";
  throw new PolicyError("organisation", [{ ...named, file: SAVED_POLICY, message }]);
}

export async function problemsOfDraft(
  text: string,
  inForce: PolicyText | undefined,
): Promise<readonly PolicyProblem[]> {
  try {
    await loadPolicy({ organisation: draftSource(text, inForce) }, checkCustom);
    return [];
  } catch (error) {
    if (!(error instanceof PolicyFault)) throw error;
    if (error instanceof PolicyError && error.problems[0]?.file === SAVED_POLICY) return error.problems;
    return [{ file: SAVED_POLICY, line: 1, column: 1, message: error.message }];
  }
}
