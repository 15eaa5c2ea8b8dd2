/** A finding that rests on another package's types is the same however its commit was reached. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { changedFolders } from "@/checker/check/trees";
import { checkTree, findingsIntroduced } from "@/checker/engine/check";
import { withRevision } from "@/checker/git/blobs";
import { formatType } from "@/rules/go/types/format";
import { trialRule } from "@/test/checker/engine/trial-rule";
import { temporaryDatabase } from "@/test/support/database";
import { policyOf, treeOf } from "@/test/support/sources";
import { historyChoices } from "./generated-history";
import { findingsAt, track, withoutIds } from "./stored";
import { generateTypedHistory } from "./typed-history";

const db = await temporaryDatabase();
const COMMITS = 30;

/** With errcheck, a rule that reports the type of every call, so that no outdated type goes unseen. */
function policyWithProbe() {
  const call_expression = (call, go) =>
    go.expect(call, false, `${go.callee(call)?.id} gives ${formatType(go.typeOf(call))}`);
  return {
    ...policyOf("errcheck", "exhaustive", trialRule({ visit: { call_expression } })),
    exclude: ["**/*_mock.go"],
  };
}

const forHistories = (seed: number, numRuns: number, check) =>
  fc.assert(
    fc.asyncProperty(historyChoices, (choices) => check(generateTypedHistory(choices, COMMITS))),
    { seed, numRuns, endOnFailure: true },
  );

const listed = (findings) =>
  findings.map(({ rule, path, line, message }) => [rule, path, line, message].join()).sort();

const filesAt = (repo, sha: string) =>
  withRevision(repo.gitDir, sha, async ({ paths, read }) =>
    Object.fromEntries(await Promise.all(paths.map(async (path) => [path, String(await read(path))]))),
  );

test("each commit's findings equal a check from scratch, of the tree and of each folder", async () => {
  const policy = policyWithProbe();
  const elsewhere = new Set<string>();
  await forHistories(1, 4, async ({ repo, mainline }) => {
    const stored = await track(db, repo);
    await stored.score({ policy });
    const rows = await stored.rows();
    let readable = {};
    for (const [seq, sha] of mainline.entries()) {
      const files = await filesAt(repo, sha);
      for (const { path } of (await checkTree(treeOf(files), policy)).skipped)
        files[path] = readable[path] ?? files[path];
      readable = files;
      const { findings } = await checkTree(treeOf(files), policy);
      expect(
        listed(findingsAt(rows, seq).filter(({ isSuppressed }) => !isSuppressed)),
        `commit ${seq}`,
      ).toEqual(listed(findings));
      const alone = await checkTree({ ...treeOf(files), checks: (folder) => folder === "app" }, policy);
      expect(listed(alone.findings)).toEqual(listed(findings.filter(({ path }) => path.startsWith("app/"))));
    }
    for (const { seq, fileId, rule, kind } of rows.events) {
      const change = rows.changes.find((each) => each.seq === seq && each.fileId === fileId);
      if (rule === "errcheck" && !change.edited) elsewhere.add(kind);
    }
  });
  expect([...elsewhere]).toEqual(expect.arrayContaining(["introduced"]));
  expect(elsewhere.size).toBeGreaterThan(1);
});

test("a restart after each commit, with or without the cache, stores the rows of one run", async () => {
  const policy = policyWithProbe();
  await forHistories(2, 4, async ({ repo, mainline }) => {
    const [atOnce, stepwise] = [await track(db, repo), await track(db, repo)];
    await atOnce.score({ policy });
    for (const [seq, tip] of mainline.entries()) {
      if (seq % 7 === 0) await db.fileAnalysis.deleteMany();
      expect(await stepwise.score({ policy, tip })).toMatchObject({ finished: true, scored: 1 });
    }
    expect(await stepwise.rows()).toEqual(await atOnce.rows());
  });
});

test("so do a huge tree, a rule that is scored alone, and a force-push", async () => {
  const policy = policyWithProbe();
  await forHistories(3, 3, async ({ repo, mainline }) => {
    const [clean, inRuns, alone] = [await track(db, repo), await track(db, repo), await track(db, repo)];
    await clean.score({ policy });
    const expected = withoutIds(await clean.rows());
    expect(await inRuns.score({ policy, filesPerRun: 3 })).toMatchObject({ scored: COMMITS });
    expect(withoutIds(await inRuns.rows())).toEqual(expected);
    await alone.score({ policy: { ...policy, rules: policy.rules.slice(1) } });
    await alone.score({ policy });
    expect(withoutIds(await alone.rows())).toEqual(expected);

    repo.git("reset", "--hard", mainline[COMMITS - 8]);
    repo.commit({ "app/help.go": "package app\n\nfunc help() (int, error) { return 0, nil }\n" });
    const fresh = await track(db, repo);
    await fresh.score({ policy });
    expect(await clean.score({ policy })).toMatchObject({ scored: 1 });
    expect(withoutIds(await clean.rows())).toEqual(withoutIds(await fresh.rows()));
  });
});

test("a gate that starts from the changed folders finds what one that checks everything does", async () => {
  const policy = policyWithProbe();
  let inOtherFolders = 0;
  await forHistories(4, 5, async ({ repo, mainline }) => {
    const trees = [];
    for (const sha of mainline) {
      const files = await filesAt(repo, sha);
      trees.push({ ...treeOf(files), blobOf: (path) => files[path] });
    }
    for (const [at, head] of trees.slice(1).entries()) {
      const checks = await changedFolders(trees[at], head);
      const whole = await findingsIntroduced(trees[at], head, policy);
      const narrow = await findingsIntroduced({ ...trees[at], checks }, { ...head, checks }, policy);
      expect([listed(narrow.findings), listed(narrow.fixed)]).toEqual([
        listed(whole.findings),
        listed(whole.fixed),
      ]);
      inOtherFolders += whole.findings.filter(({ path }) => !checks(path.split("/")[0])).length;
    }
  });
  expect(inOtherFolders).toBeGreaterThan(0);
});
