import { expect, test } from "vitest";
import { callCli } from "@/test/support/call-cli";
import { createGitRepo } from "@/test/support/git-repo";
import { quickenTimeLimit } from "@/test/support/quick-limits";
import { temporaryFolder } from "@/test/support/temporary";

const policyAvoiding = (avoid: string) =>
  `packs: []\ncustom:\n  - { id: mine, avoid: ${avoid}, prefer: { use: io.ReadAll } }\n`;
const reading = (from: string) =>
  `package a\n\nimport pkg "${from}"\n\nvar ${"a".repeat(60)}b = pkg.ReadAll\n`;

test("a custom rule is charted over the whole history, and one that never ends leaves that chart up", async () => {
  const repo = createGitRepo();
  repo.commit({ "a.go": reading("io/ioutil") });
  repo.commit({ "a.go": reading("io"), ".idiometer.yaml": policyAvoiding("{ use: io/ioutil.ReadAll }") });
  const options = { data: temporaryFolder() };
  const scores = async () =>
    JSON.parse((await callCli(["export", "sample"], options)).stdout).map(({ score }) => score);
  await callCli(["add", repo.dir], options);
  await callCli(["sync"], options);
  expect(await scores()).toEqual([0, 100]);

  quickenTimeLimit();
  repo.commit({ ".idiometer.yaml": policyAvoiding('{ name: "^(a+)+$" }') });
  const { stdout, stderr } = await callCli(["sync"], options);
  expect(stdout + stderr).toContain('"mine" does not finish');
  expect(await scores()).toEqual([0, 100, 100]);
});
