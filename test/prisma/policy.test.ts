import { expect, test } from "vitest";
import { listPolicyVersions, savePolicyVersion } from "@/prisma/store/policy";
import { describeOnBothDatabases, temporaryDatabase } from "@/test/support/database";

describeOnBothDatabases("the saved policy", (dialect) => {
  test("of saves over one version at once, one succeeds and the others are refused", async () => {
    const db = await temporaryDatabase(dialect);
    const save = (savedBy) => savePolicyVersion(db, { text: `# ${savedBy}\n`, basedOn: 0, savedBy });
    const outcomes = await Promise.allSettled(["a", "b", "c"].map(save));
    const [first, ...later] = await listPolicyVersions(db);
    expect([first.version, first.text, later]).toEqual([1, `# ${first.savedBy}\n`, []]);
    const refusal = { status: 409, message: expect.stringContaining("nothing was saved") };
    expect(outcomes.flatMap((outcome) => outcome.reason ?? [])).toMatchObject([refusal, refusal]);
  });
});
