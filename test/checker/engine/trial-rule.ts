import { onTestFinished } from "vitest";
import { CATALOGUE } from "@/rules/catalogue";

/** Puts a rule in the catalogue for one test, and returns its id. */
export function trialRule(rule, id = "trial"): string {
  (CATALOGUE as Map<string, unknown>).set(id, {
    rule: { id, docs: { summary: "" }, peers: [], ...rule },
    pack: "trial",
  });
  onTestFinished(() => void (CATALOGUE as Map<string, unknown>).delete(id));
  return id;
}

/** A rule that reports every node of a type. */
export const everyNode = (type: string, details = (_node) => ({})) => ({
  visit: { [type]: (node, go) => go.expect(node, false, "no", details(node)) },
});
