import { expect, test } from "vitest";
import { addRepository, editRepository, getRepository } from "@/prisma/store/repositories/repositories";
import { claimBranch } from "@/prisma/store/repositories/twins";
import { describeOnBothDatabases, temporaryDatabase } from "@/test/support/database";

const url = "https://git.invalid/acme/api";
const TWICE = 'already tracked, as "api"';

describeOnBothDatabases("one branch of one repository", (dialect) => {
  test("is not added or edited in again, however it is written", async () => {
    const db = await temporaryDatabase(dialect);
    await claimBranch(db, await addRepository(db, { url }), "main");
    for (const again of [{ url, branch: "main" }, { url: "git@git.invalid:Acme/API.git" }]) {
      await expect(addRepository(db, again)).rejects.toThrow(TWICE);
    }
    await addRepository(db, { url: "https://git.invalid:8443/acme/api", name: "elsewhere" });
    await addRepository(db, { url, branch: "v2", name: "v2" });
    for (const branch of ["", "main"])
      await expect(editRepository(db, "v2", { branch })).rejects.toThrow(TWICE);
    await expect(editRepository(db, "elsewhere", { url })).rejects.toThrow(TWICE);

    await addRepository(db, { url, name: "copy" });
    expect((await editRepository(db, "copy", { branch: "main" })).branch).toBe("main");
  });

  test("is not scored twice when only the fetch shows what a blank branch means", async () => {
    const db = await temporaryDatabase(dialect);
    await claimBranch(db, await addRepository(db, { url, branch: "main" }), "main");
    await expect(claimBranch(db, await addRepository(db, { url }), "main")).rejects.toThrow(TWICE);
    await claimBranch(db, await addRepository(db, { url, name: "copy" }), "main");
    expect((await getRepository(db, "copy")).trackedBranch).toBe("main");
  });

  test("is not edited from values that someone else has changed", async () => {
    const db = await temporaryDatabase(dialect);
    await addRepository(db, { url });
    await editRepository(db, "api", { team: "core", expected: { team: null, every: "15m", url } });
    const stale = editRepository(db, "api", { team: "web", every: "1h", expected: { team: null } });
    await expect(stale).rejects.toMatchObject({ status: 409 });
    expect(await editRepository(db, "api", {})).toMatchObject({ team: "core", everySeconds: 900 });
  });
});
