import { clip } from "@/lib/text";
import { PolicyFault } from "@/rules/policy/policy";
import { FolderNeeded } from "./types/answer";

/** Runs a rule's code, and returns what it threw. One odd file must not stop a history. */
export function failureOf(run: () => void): string | undefined {
  try {
    run();
    return undefined;
  } catch (error) {
    if (error instanceof PolicyFault || error instanceof FolderNeeded) throw error;
    return clip(String(error), 200);
  }
}
