import type { PolicyText } from "@/lib/policy-text";

export interface PolicyMistake {
  line: number;
  column: number;
  message: string;
}

/** What pages need of the rules, which they cannot import. */
export interface PolicyTools {
  /** The file in this server's IDIOMETER_POLICY. */
  readFile(): Promise<PolicyText | undefined>;
  mistakesIn(text: string, inForce: PolicyText | undefined): Promise<readonly PolicyMistake[]>;
  jsonSchema(): Promise<object>;
}

// The server and the app are bundled apart.
const shared = globalThis as { idiometerPolicyTools?: PolicyTools };

export function providePolicyTools(tools: PolicyTools): void {
  shared.idiometerPolicyTools = tools;
}

export function policyTools(): PolicyTools {
  if (!shared.idiometerPolicyTools) throw new Error("Start the dashboard with `idiometer serve`.");
  return shared.idiometerPolicyTools;
}
