import { expect, test } from "vitest";
import { addRepository } from "@/prisma/store/repositories/repositories";
import { callCli } from "@/test/support/call-cli";
import { runCli } from "@/test/support/cli";
import { temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";

// Long enough to be parsed in a thread, which only the built command has.
const LONG_GO = `package a\n\nconst long_text = "${"x".repeat(400_000)}"\n\nfunc Plain() {}\n`;

test("a parser thread that served one repository follows the next one's policy", async () => {
  const store = await temporaryStore("sqlite");
  const rules = { first: "mixed-caps", second: "exported-doc", third: "package-doc" };
  for (const [name, rule] of Object.entries(rules)) {
    const repo = createGitRepo();
    repo.commit({ "a.go": LONG_GO, ".idiometer.yaml": `packs: []\nrules: { ${rule}: on }\n` });
    await addRepository(store.db, { url: repo.dir, name });
  }
  expect(await runCli(["sync"], store)).toMatchObject({ code: 0 });
  const findings = JSON.parse((await callCli(["findings", "--format", "json"], store)).stdout);
  expect(findings.map(({ repository, rule }) => [repository, rule]).sort()).toEqual(Object.entries(rules));
});
