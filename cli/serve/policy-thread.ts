// The entry of the thread that answers the app's questions about policies: see app/_server/policy-tools.ts.
import { parentPort } from "node:worker_threads";
import type { PolicyAnswer, PolicyQuestion, PolicyTools } from "@/app/_server/policy-tools";
import { policyJsonSchema } from "@/rules/policy/json-schema";
import { readOrganisationPolicy } from "@/checker/policy-file";
import { problemsOfDraft } from "@/worker/preview/draft";
import { targetWarnings } from "@/worker/preview/target-warnings";

const TOOLS: PolicyTools = {
  readFile: () => readOrganisationPolicy(),
  mistakesIn: problemsOfDraft,
  targetWarnings,
  jsonSchema: async () => policyJsonSchema(),
};

parentPort!.on("message", async ({ method, args }: PolicyQuestion) => {
  const answer = await (Reflect.apply(TOOLS[method], undefined, args) as Promise<unknown>).then(
    (value): PolicyAnswer => ({ value }),
    (error: Error): PolicyAnswer => ({ error: error.message }),
  );
  parentPort!.postMessage(answer);
});
