import * as z from "zod";
import { policyTools } from "@/app/_server/policy-tools";
import { endpoint } from "@/app/api/_lib/endpoint";

export const GET = endpoint({
  id: "getPolicySchema",
  summary: "The JSON Schema of a policy, for editors",
  returns: z.record(z.string(), z.unknown()),
  answer: async () => ({ ...(await policyTools.jsonSchema()) }),
});
