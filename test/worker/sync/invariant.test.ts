import fc from "fast-check";
import { expect, test } from "vitest";
import { TERMS } from "@/prisma/store/history/formats";
import { CATALOGUE } from "@/rules/catalogue";
import { checkTree } from "@/checker/engine/check";
import { withRevision } from "@/checker/git/blobs";
import { defaultPolicy } from "@/rules/policy/policy";
import { temporaryDatabase } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { policyOf, treeOf } from "@/test/support/sources";
import { generateHistory, historyChoices } from "./generated-history";
import { BAD_GO, GOOD_GO } from "./histories";
import { findingsAt, track, withoutIds } from "./stored";

const db = await temporaryDatabase();
const COMMITS = 25;
// Shrinking would build hundreds of repositories; the seed is enough to repeat a failure.
const runs = (seed: number, numRuns: number) => ({ seed, numRuns, endOnFailure: true });

function termsOf(changes) {
  return changes.flatMap((change) =>
    Object.entries<number[]>(JSON.parse(change.terms)).map(([rule, numbers]) => ({
      rule,
      ...Object.fromEntries(TERMS.map((term, at) => [term, numbers[at] ?? 0])),
    })),
  );
}

const total = (terms, rule: string, term: string) =>
  terms.reduce((sum, each) => sum + (each.rule === rule ? each[term] : 0), 0);

/** Checks a commit's files, with each one that does not parse replaced by its last version that did. */
async function checkReadable(gitDir: string, sha: string, policy, before: Record<string, string>) {
  const sources = await withRevision(gitDir, sha, async ({ paths, read }) =>
    Object.fromEntries(await Promise.all(paths.map(async (path) => [path, String(await read(path))]))),
  );
  const result = await checkTree(treeOf(sources), policy);
  if (result.skipped.length === 0) return [result, sources];
  for (const { path } of result.skipped) sources[path] = before[path] ?? sources[path];
  return [await checkTree(treeOf(sources), policy), sources];
}

const listed = (findings) =>
  findings
    .map(({ rule, path, line, column, endLine, endColumn, message }) =>
      [rule, path, line, column, endLine, endColumn, message].join(),
    )
    .sort();

test.each([
  ["the default rules", defaultPolicy(), 8],
  ["every rule", policyOf(...CATALOGUE.keys()), 2],
])(
  "under %s, each commit's counts equal a check from scratch, and its change adds up",
  async (_, policy, count) => {
    const kindsSeen = new Set<string>();
    const property = fc.asyncProperty(historyChoices, async (choices) => {
      const { repo, mainline } = generateHistory(choices, COMMITS);
      const stored = await track(db, repo);
      await stored.score({ policy });
      const rows = await stored.rows();
      const { commits, changes, events, findings } = rows;
      expect(commits.map(({ sha }) => sha)).toEqual(mainline);
      let scratch;
      let sources = {};
      for (const [seq, sha] of mainline.entries()) {
        [scratch, sources] = await checkReadable(repo.gitDir, sha, policy, sources);
        const soFar = termsOf(changes.filter((change) => change.seq <= seq));
        const here = termsOf(changes.filter((change) => change.seq === seq));
        for (const [rule, counts] of Object.entries(scratch.rules)) {
          const [checked, violations, suppressed] = TERMS.slice(0, 3).map((term) => total(soFar, rule, term));
          expect({ checked, violations, suppressed }, `${rule} at commit ${seq}`).toEqual(counts);
          const n = (kind: string) =>
            events.filter((event) => event.seq === seq && event.rule === rule && event.kind === kind).length;
          expect(total(here, rule, "violations")).toBe(
            n("introduced") + n("unsilenced") - n("fixed") - n("removed") - n("silenced"),
          );
          for (const kind of TERMS.slice(4)) expect(total(here, rule, kind)).toBe(n(kind));
        }
        if (seq === mainline.length - 1) {
          const told = (all) =>
            all.map(({ path, line, rules, findings }) => [path, line, rules, findings].join()).sort();
          const stored = rows.suppressions.map((each) => ({ ...each, findings: each.findingIds.length }));
          expect(told(stored)).toEqual(told(scratch.suppressions));
        }
        const open = findingsAt(rows, seq).filter(({ isSuppressed }) => !isSuppressed);
        expect(listed(open), `commit ${seq}`).toEqual(listed(scratch.findings));
        for (const { path, line, snippet, linesAbove } of open.filter((each) => each.path !== ".")) {
          const source = sources[path].split("\n");
          const shown = snippet.split("\n");
          expect(source.slice(line - 1 - linesAbove).slice(0, shown.length)).toEqual(shown);
        }
      }
      expect(new Set(findings.map(({ fingerprint }) => fingerprint)).size).toBe(findings.length);
      for (const state of ["fixed", "removed"]) {
        const ended = findings.flatMap((finding) => (finding.state === state ? finding.id : []));
        expect(events.flatMap(({ kind, findingId }) => (kind === state ? findingId : [])).sort()).toEqual(
          ended.sort(),
        );
      }
      for (const { kind } of events) kindsSeen.add(kind);
    });
    await fc.assert(property, runs(3, count));
    expect([...kindsSeen]).toEqual(
      expect.arrayContaining(count > 2 ? TERMS.slice(4) : ["introduced", "removed"]),
    );
  },
);

test("a commit's lines are the lines that are not blank, in the Go files that are checked", async () => {
  const repo = createGitRepo();
  repo.commit({
    "a.go": "package a\n\nfunc a() {\n \t\n}\n",
    "go.mod": "module a\n",
    "vendor/v/v.go": "package v\n",
  });
  repo.commit({ "a.go": null, "b.go": "package a\n" });
  const stored = await track(db, repo);
  await stored.score();
  const { changes } = await stored.rows();
  expect(changes.filter(({ lines }) => lines).map(({ seq, lines }) => [seq, lines])).toEqual([
    [0, 3],
    [1, -3],
    [1, 1],
  ]);
});

test("a tree too large for one run stores the rows of one run", async () => {
  const property = fc.asyncProperty(
    historyChoices,
    fc.constantFrom(1, 3, 5),
    async (choices, filesPerRun) => {
      const { repo } = generateHistory(choices, 12);
      const folders = ["new", "new/deep", "newer", "sub"];
      repo.commit({
        "newer/go.mod": "module newer\n\ngo 1.18\n",
        ...Object.fromEntries(
          folders.flatMap((dir) => ["x", "y"].map((name) => [`${dir}/${name}.go`, BAD_GO])),
        ),
      });
      repo.commit({ "new/x.go": null, "newer/y.go": GOOD_GO });
      const [atOnce, inRuns] = [await track(db, repo), await track(db, repo)];
      await atOnce.score();
      expect(await inRuns.score({ filesPerRun })).toMatchObject({ finished: true, scored: 14 });
      expect(withoutIds(await inRuns.rows())).toEqual(withoutIds(await atOnce.rows()));
    },
  );
  await fc.assert(property, runs(5, 3));
});

test("scoring commit by commit, with a restart after each, stores the rows of one run", async () => {
  const property = fc.asyncProperty(historyChoices, async (choices) => {
    const { repo, mainline } = generateHistory(choices, COMMITS);
    const [atOnce, stepwise] = [await track(db, repo), await track(db, repo)];
    await atOnce.score();
    for (const tip of mainline)
      expect(await stepwise.score({ tip })).toMatchObject({ finished: true, scored: 1 });
    expect(await stepwise.rows()).toEqual(await atOnce.rows());
  });
  await fc.assert(property, runs(4, 5));
});
