import * as z from "zod";
import { Refusal } from "@/lib/errors";
import { listPolicyVersions, savePolicyVersion } from "@/prisma/store/policy";
import { getAccess } from "@/app/access";
import { policyInForce, refuseMistakes } from "@/app/policy/in-force";
import { endpoint } from "@/app/api/_lib/endpoint";
import { listEndpoint } from "@/app/api/_lib/list";
import { draft, MOST_DRAFT_BYTES, PolicyVersion } from "@/app/api/_schemas/policy";

export const GET = listEndpoint({
  id: "listPolicyVersions",
  summary: "The saved versions of the organisation's policy, newest first",
  item: PolicyVersion,
  answer: async ({ db }) =>
    (await listPolicyVersions(db)).map((saved) => ({ ...saved, savedAt: saved.savedAt.toISOString() })),
});

export const POST = endpoint({
  id: "savePolicy",
  summary: "Put a new version of the organisation's policy in force",
  body: z.strictObject({
    ...draft,
    basedOn: z.int().min(0).describe("The `version` of /api/v1/policy that the text was made from."),
  }),
  mostBodyBytes: MOST_DRAFT_BYTES,
  status: 201,
  returns: PolicyVersion,
  failures: { 409: "Another version has been saved since `basedOn`, or a file rules." },
  async answer({ db, body, query }) {
    if ((await policyInForce(db, query.viewer)).file)
      throw new Refusal(409, "Nothing was saved: the file in IDIOMETER_POLICY rules. Change that file.");
    await refuseMistakes(db, body.text);
    const saved = await savePolicyVersion(db, { ...body, savedBy: (await getAccess()).user });
    return { ...saved, savedAt: saved.savedAt.toISOString() };
  },
});
