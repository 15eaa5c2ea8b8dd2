import { expect, test } from "vitest";
import { commentOf } from "@/worker/forge/comment";
import { callCli } from "@/test/support/call-cli";
import { createGitRepo } from "@/test/support/git-repo";

const LINK = "https://wiki.example.com/go_(style)#names";
const repo = createGitRepo();
repo.commit({
  ".idiometer.yaml": JSON.stringify({
    packs: [],
    custom: [{ id: "no-mgr", avoid: { name: "Mgr" }, link: LINK }],
  }),
  "a.go": "package a\n\nvar aMgr int\n",
});

test.each([
  ["text", `See ${LINK}\n`],
  ["json", `"link": "${LINK}"`],
  ["github", `(no-mgr, design) See ${LINK}\n`],
  ["gitlab", `(no-mgr) See ${LINK}"`],
  ["sarif", `"helpUri": "${LINK}"`],
])("a custom rule's link is in the format %s", async (format, shown) => {
  expect((await callCli(["check", repo.dir, "--format", format])).stdout).toContain(shown);
});

test("it is beside each finding in a pull request's comment", async () => {
  const { findings } = JSON.parse((await callCli(["check", repo.dir, "--format", "json"])).stdout);
  const verdict = {
    findings: findings.map((finding) => ({ ...finding, sourceLine: "" })),
    policy: { rules: [] },
    weakenings: [],
    fixed: [],
    skipped: [],
    base: "a",
  };
  const links = { kind: "github", webUrl: "https://github.com/a/b", head: "b", dashboard: undefined };
  expect(commentOf(verdict, links)).toContain(`([why](<${LINK}>))`);
});
