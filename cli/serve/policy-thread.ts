import type { PolicyTools } from "@/app/_server/policy-tools";

/** Each loads the rules when it is first used, which many servers never do. */
export const POLICY_TOOLS: PolicyTools = {
  readFile: async () => (await import("@/checker/policy-file")).readOrganisationPolicy(),
  mistakesIn: async (text, inForce) =>
    (await import("@/worker/preview/draft")).problemsOfDraft(text, inForce),
  jsonSchema: async () => (await import("@/rules/policy/json-schema")).policyJsonSchema(),
};
