import { execFileSync } from "node:child_process";
import { renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { saveCodeowners } from "@/prisma/store/history/histories";
import { listOpenFindings } from "@/prisma/store/history/open-findings";
import { loadPolicy } from "@/rules/policy/load";
import { checkCustom } from "@/checker/engine/check-custom";
import { BlobReader } from "@/checker/git/blobs";
import { GitReadError } from "@/checker/git/run";
import { chartTimes } from "@/worker/sync/scoring/commit-times";
import { describeOnBothDatabases, temporaryDatabase } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { policyOf } from "@/test/support/sources";
import { findingsAt, track, withoutIds } from "./stored";

const go = (...names: string[]) => `package a\n${names.map((name) => `\nfunc ${name}() {}\n`).join("")}`;

describeOnBothDatabases("scoring a history", (dialect) => {
  async function scoredSample(policy = policyOf("mixed-caps", "exported-doc")) {
    const repo = createGitRepo();
    repo.commit({ "a.go": go("one_a") });
    repo.commit({ "a.go": go("one_a", "Two") });
    repo.commit({ "b.go": go("three_c") });
    const db = await temporaryDatabase(dialect);
    const stored = await track(db, repo);
    await stored.score({ policy });
    return { db, repo, stored, policy };
  }

  test("a new commit parses only its new declaration, and no commit parses nothing", async () => {
    const { repo, stored, policy } = await scoredSample();
    expect(await stored.score({ policy })).toEqual({ finished: true, scored: 0, parsedBytes: 0 });
    repo.commit({ "a.go": go("one_a", "Two", "four") });
    expect(await stored.score({ policy })).toEqual({
      finished: true,
      scored: 1,
      parsedBytes: "func four() {}\n".length,
    });
  });

  test("a new weight, or a rule turned off, scores nothing", async () => {
    const { repo, stored } = await scoredSample();
    const id = await stored.shownId();
    const policy = policyOf("exported-doc");
    policy.rules[0].weight = 3;
    expect(await stored.score({ policy })).toMatchObject({ scored: 0, parsedBytes: 0 });
    repo.commit({ "a.go": go("one_a", "Two", "Five") });
    expect(await stored.score({ policy })).toMatchObject({ scored: 1 });
    expect(await stored.shownId()).toBe(id);
    expect((await stored.rows()).findings.map(({ rule }) => rule)).toEqual(["exported-doc", "exported-doc"]);
    const { versions, texts } = await stored.rows();
    expect([versions.length, texts.length]).toEqual([2, 2]);
  });

  test("a new rule is scored alone, and shown only once it is whole; other findings keep their ids", async () => {
    const { db, stored } = await scoredSample();
    const before = await stored.rows();
    const policy = policyOf("mixed-caps", "package-doc");
    expect(await stored.score({ policy, deadline: 0 })).toMatchObject({ finished: false, scored: 1 });
    expect(await stored.rows()).toEqual(before);
    expect(await stored.score({ policy })).toMatchObject({ finished: true, scored: 2 });
    const { findings } = await stored.rows();
    expect(findings.slice(0, -1)).toEqual(before.findings.filter(({ rule }) => rule === "mixed-caps"));
    expect(findings.map(({ id, rule }) => `${id} ${rule}`)).toEqual([
      "1 mixed-caps",
      "3 mixed-caps",
      "4 package-doc",
    ]);
    expect(await db.history.count()).toBe(1);
  });

  test("a new custom rule is scored alone, and follows its findings as a clean run does", async () => {
    const { db, repo, stored, policy } = await scoredSample();
    const sorter = (name: string, call: string) =>
      `func ${name}(names []string) {\n\tprintln(len(names), cap(names))\n\t${call}(names)\n}\n`;
    const [was, now] = [sorter("order", "sort.Strings"), sorter("arrange", "slices.Sort")];
    const header = 'package a\n\nimport (\n\t"slices"\n\t"sort"\n)\n\n';
    repo.commit({ "s.go": header + was });
    repo.commit({ "s.go": header + now });
    await stored.score({ policy });
    const text = "packs: []\ncustom: [{ id: no-sort, avoid: { use: sort.Strings } }]";
    policy.rules.push(
      ...(await loadPolicy({ organisation: { file: "policy.yaml", text } }, checkCustom)).rules,
    );
    expect(await stored.score({ policy })).toMatchObject({ scored: 5 });
    expect((await stored.rows()).findings.at(-1)).toMatchObject({ rule: "no-sort", state: "fixed" });
    const clean = await track(db, repo);
    await clean.score({ policy });
    expect(withoutIds(await stored.rows())).toEqual(withoutIds(await clean.rows()));
  });

  test("a change of one rule's code scores that rule again, and one of the engine's all of them", async () => {
    const { db, stored, policy } = await scoredSample();
    const afterRelease = async (edit) => {
      const { id, fingerprint } = await db.history.findFirst();
      const older = JSON.parse(fingerprint);
      edit(older);
      await db.history.update({ where: { id }, data: { fingerprint: JSON.stringify(older) } });
      expect(await stored.score({ policy })).toMatchObject({ scored: 3 });
      return (await stored.rows()).findings.map(({ id, rule }) => `${id} ${rule}`);
    };
    expect(await afterRelease((older) => (older.rules["exported-doc"].inputs = "older"))).toEqual([
      "1 mixed-caps",
      "3 mixed-caps",
      "4 exported-doc",
    ]);
    expect(await afterRelease((older) => (older.shared = "older"))).toEqual([
      "1 mixed-caps",
      "2 exported-doc",
      "3 mixed-caps",
    ]);
  });

  test("a force-push scores only what is new, while the old history stays on show", async () => {
    const { repo, stored, policy } = await scoredSample();
    repo.git("reset", "--quiet", "--hard", "HEAD~2");
    const shas = [repo.commit({ "c.go": go("fine") }), repo.commit()];
    const before = await stored.rows();
    expect(await stored.score({ policy, deadline: 0 })).toMatchObject({ finished: false, scored: 1 });
    expect(await stored.rows()).toEqual(before);
    expect(await stored.score({ policy })).toMatchObject({ finished: true, scored: 1 });
    const rows = await stored.rows();
    expect(rows.commits.map((commit) => commit.sha).slice(1)).toEqual(shas);
    expect(findingsAt(rows, 1).map(({ snippet }) => snippet)).toEqual(["func one_a() {}"]);
  });

  test("a finding keeps its row through a rename, a suppression and its repair", async () => {
    const { repo, stored, policy } = await scoredSample(policyOf("mixed-caps"));
    repo.commit({ "b.go": null, "sub/c.go": go("three_c") });
    repo.commit({ "sub/c.go": "package a\n\n//nolint\nfunc three_c() {}\n" });
    repo.commit({ "sub/c.go": go("three_c") });
    repo.commit({ "sub/c.go": go("threeC") });
    await stored.score({ policy });
    const { events, findings, files } = await stored.rows();
    const life = events.filter(({ findingId }) => findingId === 2).map(({ seq, kind }) => `${seq} ${kind}`);
    expect(life).toEqual(["2 introduced", "4 silenced", "5 unsilenced", "6 fixed"]);
    expect(findings[1]).toMatchObject({ state: "fixed", introducedSeq: 2, endedSeq: 6 });
    expect(files.at(-1)).toMatchObject({ path: "sub/c.go", renamedFrom: files.at(-2).id });
  });

  test("a finding gets a version when it shifts, and a text only when it reads otherwise", async () => {
    const { db, repo, stored, policy } = await scoredSample(policyOf("mixed-caps"));
    repo.commit({ "b.go": go("first", "three_c") });
    repo.commit({ "b.go": go("first", "three_c").replace("three_c() {}", "three_c() { first() }") });
    repo.commit({ "b.go": go("first") });
    await stored.score({ policy });
    const { versions, texts } = await stored.rows();
    const life = versions.map((each) => [each.findingId, each.fromSeq, each.toSeq, each.line, each.textId]);
    expect(life).toEqual([
      [1, 0, null, 3, 1],
      [2, 2, 3, 3, 2],
      [2, 3, 4, 5, 2],
      [2, 4, 5, 5, 3],
    ]);
    expect(texts.at(-1).snippet).toBe("func three_c() { first() }");
    expect(await listOpenFindings(db, stored.id)).toMatchObject([
      { rule: "mixed-caps", path: "a.go", sourceLine: "func one_a() {}" },
    ]);
  });

  test("the tip's suppressions keep their age through moves and new dates, and follow the policy", async () => {
    const { repo, stored, policy } = await scoredSample();
    const excused = (text: string, until: string) =>
      text.replace("func three_c", `//idiometer:ignore mixed-caps until=${until} on the wire\n$&`);
    const sha = repo.commit({ "b.go": excused(go("three_c"), "2027-03-31") });
    await stored.score({ policy });
    repo.commit({
      "b.go": null,
      "a.go": `${excused(go("one_a", "three_c"), "2027-03-31")}\nvar X int //nolint:revive\n`,
    });
    repo.commit({
      "a.go": `${excused(go("three_c"), "2028-01-01")}\nvar x int //nolint:revive\n\nvar y int //nolint:other\n`,
    });
    await stored.score({ policy });
    expect((await stored.rows()).suppressions).toMatchObject([
      {
        path: "a.go",
        line: 3,
        rules: ["mixed-caps"],
        reason: "on the wire",
        until: "2028-01-01",
        since: { seq: 3, sha, time: Date.UTC(2024, 0, 4, 12) },
        findingIds: [3],
      },
      { line: 6, isOwn: false, rules: ["mixed-caps", "exported-doc"], since: { seq: 4 }, findingIds: [] },
      { line: 8, linters: ["other"], rules: [], since: { seq: 5 } },
    ]);
    expect(await stored.score({ policy: policyOf("exported-doc") })).toMatchObject({ parsedBytes: 0 });
    expect((await stored.rows()).suppressions.map(({ rules }) => rules)).toEqual([[], ["exported-doc"], []]);
  });

  test("a fingerprint does not depend on the other rules, or on the scoring", async () => {
    const { db, repo, stored } = await scoredSample();
    const alone = await track(db, repo);
    await alone.score({ policy: policyOf("mixed-caps") });
    const fingerprints = async (each) =>
      (await each.rows()).findings.filter(({ rule }) => rule === "mixed-caps").map((row) => row.fingerprint);
    expect(await fingerprints(alone)).toEqual(Array(2).fill(expect.stringMatching(/^[\da-f]{24}$/)));
    expect(await fingerprints(stored)).toEqual(await fingerprints(alone));
  });

  test("the epoch stands while a history only grows, and every change raises the revision", async () => {
    const { db, repo, stored, policy } = await scoredSample();
    const id = await stored.shownId();
    const raisedBy = async (change: () => Promise<unknown>) => {
      const before = await db.history.findUnique({ where: { id } });
      await change();
      const after = await db.history.findUnique({ where: { id } });
      return ["epoch", "revision"].filter((column) => after[column] > before[column]);
    };
    const score = () => stored.score({ policy });
    const codeowners = (text: string) => () => saveCodeowners(db, id, { path: "CODEOWNERS", text });
    expect(await db.history.findFirst()).toMatchObject({ format: 2, reachedTip: true });
    expect(await raisedBy(score)).toEqual([]);
    repo.commit({}, { date: "2025-06-01" });
    expect(await raisedBy(score)).toEqual(["revision"]);
    repo.commit({}, { date: "2024-01-09" });
    expect(await raisedBy(score)).toEqual(["epoch", "revision"]);
    policy.rules[0].weight = 3;
    expect(await raisedBy(score)).toEqual(["epoch", "revision"]);
    expect(await raisedBy(codeowners("* @a\0"))).toEqual(["revision"]);
    expect(await raisedBy(codeowners("* @a\0"))).toEqual([]);
    expect(await raisedBy(() => saveCodeowners(db, id, undefined))).toEqual(["revision"]);
  });

  test("a merge is stored with its pull request, and endless text is cut", async () => {
    const { repo, stored, policy } = await scoredSample();
    repo.commit({}, { message: "Merge pull request #7 from someone/topic\n\nAdd a cart" });
    repo.commit({}, { message: "🙂".repeat(500_000), author: "a".repeat(5000) });
    await stored.score({ policy });
    expect((await stored.rows()).commits.slice(3)).toMatchObject([
      { subject: "Merge pull request #7 from someone/topic", pullRequest: 7, title: "Add a cart" },
      { subject: `${"🙂".repeat(999)}…`, author: `${"a".repeat(199)}…`, pullRequest: null, title: null },
    ]);
  });

  test("a tag stands at the first mainline commit that contains it", async () => {
    const { repo, stored, policy } = await scoredSample();
    repo.git("tag", "--annotate", "--message=one", "v1", "HEAD~1");
    repo.git("switch", "--quiet", "--create", "release");
    repo.commit({ "r.go": go() });
    repo.git("tag", "v2");
    repo.commit({ "s.go": go() });
    repo.git("tag", "unmerged");
    repo.git("switch", "--quiet", "main");
    repo.commit({ "m.go": go() });
    repo.git("merge", "--quiet", "--no-edit", "v2");
    await stored.score({ policy });
    expect((await stored.rows()).tags).toMatchObject([
      { name: "v1", seq: 1 },
      { name: "v2", seq: 4 },
    ]);
    repo.git("merge", "--quiet", "--no-edit", "release");
    await stored.score({ policy });
    expect((await stored.rows()).tags[0]).toMatchObject({ name: "unmerged", seq: 5 });

    repo.git("tag", "--force", "v2", "release");
    repo.git("tag", "--force", "unmerged", "release~1");
    repo.git("tag", `${"long/".repeat(60)}name`);
    await stored.score({ policy });
    const places = (await stored.rows()).tags.map(({ name, seq }) => `${name} ${seq}`);
    expect(places).toEqual(["unmerged 4", "v1 1", "v2 5"]);
  });

  test("paths that differ only in bytes that are not UTF-8 are two files", async () => {
    const { repo, stored, policy } = await scoredSample(policyOf("mixed-caps"));
    const write = (byte: number, text: string) =>
      writeFileSync(
        Buffer.concat([Buffer.from(`${repo.dir}/é/x`), Buffer.of(byte), Buffer.from(".go")]),
        text,
      );
    repo.write({ "é/y.go": go() });
    write(0xe8, go("one_e"));
    write(0xe9, go("two_e"));
    repo.commit();
    await stored.score({ policy });
    write(0xe9, go("two_e", "three_e"));
    repo.commit();
    expect(await stored.score({ policy })).toMatchObject({ scored: 1 });
    const paths = findingsAt(await stored.rows(), 4).map(({ path }) => path);
    expect(paths.slice(2)).toEqual(["é/x\\xe8.go", "é/x\\xe9.go", "é/x\\xe9.go"]);
  });

  test("a stored date is corrected once later commits show it to be wrong", async () => {
    const { repo, stored, policy } = await scoredSample();
    repo.commit({}, { date: "2025-06-01" });
    await stored.score({ policy });
    repo.commit({}, { date: "2024-01-09" });
    await stored.score({ policy });
    const days = (await stored.rows()).commits.map(({ time }) => new Date(time).toISOString().slice(0, 10));
    expect(days.slice(2)).toEqual(["2024-01-03", "2024-01-03", "2024-01-09"]);
  });

  test("a missing blob is a skipped file until it is back; a damaged one is an error; a symlink is nothing", async () => {
    const { repo, stored, policy } = await scoredSample();
    symlinkSync("a.go", join(repo.dir, "link.go"));
    repo.commit({ "lost.go": go("lost_name") });
    const blob = repo.git("rev-parse", "HEAD:lost.go");
    const object = join(repo.gitDir, "objects", blob.slice(0, 2), blob.slice(2));
    renameSync(object, `${object}.away`);
    writeFileSync(object, "not an object");
    await expect(stored.score({ policy })).rejects.toThrow(GitReadError);

    renameSync(object, `${object}.damaged`);
    await stored.score({ policy });
    const skipped = async () =>
      (await stored.rows()).files.filter((file) => file.skipReason || file.path === "link.go");
    expect(await skipped()).toMatchObject([
      { path: "lost.go", skipReason: expect.stringContaining("missing") },
    ]);

    renameSync(`${object}.away`, object);
    repo.commit({ "a.go": go() });
    await stored.score({ policy });
    expect(await skipped()).toEqual([]);
  });
});

test("a blob in a pack that cannot be opened is an error, and not a missing one", async () => {
  const repo = createGitRepo();
  repo.commit({ "a.go": go() });
  const blob = repo.git("rev-parse", "HEAD:a.go");
  const base = join(repo.gitDir, "objects/pack/pack");
  const name = execFileSync("git", ["pack-objects", "-q", base], { cwd: repo.dir, input: `${blob}\n` });
  repo.git("prune-packed");
  const pack = `${base}-${String(name).trim()}.pack`;
  renameSync(pack, `${pack}.away`);
  writeFileSync(pack, "x".repeat(200));
  const reader = new BlobReader(repo.gitDir);
  await expect(reader.read(blob)).rejects.toThrow(/pack/);
  reader.close();
});

test("a commit with too many files is refused by name, before they are read", async () => {
  const repo = createGitRepo();
  repo.commit({ "a.go": go() });
  const treeOf = (count: number, entry: string, ending: string) => {
    const input = Array.from({ length: count }, (_, n) => `${entry}\tp${n}${ending}\n`).join("");
    return execFileSync("git", ["mktree"], { cwd: repo.dir, input, encoding: "utf8" }).trim();
  };
  const folder = treeOf(500, `100644 blob ${repo.git("rev-parse", "HEAD:a.go")}`, ".go");
  const tip = repo.git("commit-tree", "-m", "Grow", "-p", "HEAD", treeOf(401, `040000 tree ${folder}`, ""));
  const stored = await track(await temporaryDatabase(), repo);
  await expect(stored.score({ tip })).rejects.toThrow(
    `Commit ${tip.slice(0, 7)} has more than 200,000 files`,
  );
  const shrunk = repo.git("commit-tree", "-m", "Shrink", "-p", tip, "HEAD^{tree}");
  await expect(stored.score({ tip: shrunk })).rejects.toThrow(`Commit ${tip.slice(0, 7)} has more than`);
});

test.each([
  ["in order", [1, 2, 2, 400], [1, 2, 2, 400]],
  ["before the parent's", [100, 101, 3, 102], [100, 101, 101, 102]],
  ["in the future", [1, 5000, 3], [1, 1, 3]],
  ["in the future at the root", [5000, 7, 8], [7, 7, 8]],
  ["alone and far ahead", [1, 900, 3, 4], [1, 1, 3, 4]],
  ["far ahead at the root", [900, 3, 4], [3, 3, 4]],
  ["far ahead, but with company", [1, 900, 3, 901], [1, 900, 900, 901]],
])("dates %s", (_, dates, times) => {
  const inDays = (days: number[]) => days.map((day) => day * 86_400_000);
  expect(chartTimes(inDays(dates), 1000 * 86_400_000)).toEqual(inDays(times));
});
