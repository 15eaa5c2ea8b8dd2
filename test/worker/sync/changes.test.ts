/** Whatever happens to a branch and its policy, the rows end as those of one clean run. */
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import * as histories from "@/prisma/store/history/histories";
import { loadPolicy } from "@/rules/policy/load";
import { checkCustom } from "@/checker/engine/check-custom";
import { describeOnBothDatabases, temporaryDatabase } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { generateHistory, historyChoices } from "./generated-history";
import { track, withoutIds } from "./stored";

const COMMITS = 16;

/** Between them: visitors, judges of files, packages and the repository, and rules on other files than Go. */
const RULES = [
  "mixed-caps: on",
  "exported-doc: on",
  "gofmt: on",
  "package-doc: on",
  "no-global-state: on",
  "loop-capture: on",
  "file-private: on",
  "go-gettable: on",
  "linter-configured: on",
];
const CUSTOM = [
  "",
  "avoid: { use: net/http.Get }",
  "avoid: { use: net/http.Get }, exclude: [sub/]",
  'avoid: { pattern: "println($X)" }, prefer: { pattern: "println($X, $Y)" }',
];

const policies = fc
  .record({
    // Often only the custom rule changes, which is when most code goes unparsed.
    rules: fc.oneof(fc.constant(RULES), fc.subarray(RULES, { minLength: RULES.length - 3 })),
    maxLines: fc.constantFrom(8, 8, 8, 20),
    custom: fc.noBias(fc.constantFrom(...CUSTOM)),
  })
  .map(({ rules, maxLines, custom }) =>
    [
      `packs: []\nrules: { ${[...rules, `file-length: { max: ${maxLines} }`].join(", ")} }`,
      custom && `custom: [{ id: no-get, ${custom} }]`,
    ].join("\n"),
  );

const commitNumber = fc.noBias(fc.nat(COMMITS - 1));
const steps = fc.record({
  policy: fc.option(policies, { freq: 4 }),
  /** The branch is reset to this commit, and then given the trees of these. */
  fork: fc.option(
    commitNumber.map((seq) => Math.max(seq, COMMITS - 1 - seq)),
    { freq: 3 },
  ),
  trees: fc.array(commitNumber, { maxLength: 2 }),
  /** The scoring dies at its nth report of progress, and is then taken up or not. */
  diesAt: fc.noBias(fc.nat(8)),
  isTakenUp: fc.constantFrom(true, true, true, false),
});

describeOnBothDatabases("force-pushes, and rules that come, change and go", (dialect) => {
  test("leave the rows of a clean run, wherever the scoring dies", async () => {
    const [db, cleanDb] = [await temporaryDatabase(dialect), await temporaryDatabase()];
    const retireHistory = vi.spyOn(histories, "retireHistory");
    let deaths = 0;
    const property = fc.asyncProperty(
      historyChoices,
      policies,
      fc.array(steps, { minLength: 5, maxLength: 5 }),
      async (choices, firstPolicy, changes) => {
        const { repo, mainline } = generateHistory(choices, COMMITS);
        const load = (text: string) =>
          loadPolicy({ organisation: { file: "policy.yaml", text } }, checkCustom);
        const job = { tip: mainline.at(-1), policy: await load(firstPolicy) };
        const stored = await track(db, repo);
        await stored.score(job);
        for (const { policy, fork, trees, diesAt, isTakenUp } of changes) {
          if (policy !== null) job.policy = await load(policy);
          if (fork !== null) job.tip = mainline[fork];
          for (const seq of trees)
            job.tip = repo.git("commit-tree", "-m", "Again", "-p", job.tip, `${mainline[seq]}^{tree}`);
          let reports = 0;
          const onProgress = () => {
            if (reports++ === diesAt) throw new Error("Killed.");
          };
          try {
            // With a deadline that has passed, each call saves one commit.
            while (
              !(await stored.score({ ...job, onProgress, deadline: diesAt % 2 ? 0 : undefined })).finished
            );
          } catch (error) {
            expect(error.message).toBe("Killed.");
            deaths++;
          }
          if (!isTakenUp) continue;
          await stored.score(job);
          const clean = await track(cleanDb, repo);
          await clean.score(job);
          expect(withoutIds(await stored.rows())).toEqual(withoutIds(await clean.rows()));
          expect(await db.history.count({ where: { repositoryId: stored.id } })).toBe(1);
        }
      },
    );
    const numRuns = 2;
    await fc.assert(property, { seed: dialect.length, numRuns, endOnFailure: true });
    expect(deaths).toBeGreaterThan(numRuns);
    // Scoring it all again would give the right rows too.
    expect(retireHistory).not.toHaveBeenCalled();
  });
});

test("a rule that is scored alone follows its sites through moves, renames and copies as a clean run does", async () => {
  const db = await temporaryDatabase();
  const fetcher = (name: string, call = "http.Get(url)") =>
    `func ${name}(url string) {\n\tprintln("about to fetch", url, len(url), cap(url))\n\t${call}\n}`;
  const file = (...declarations: string[]) =>
    `package a\n\nimport "net/http"\n\n${declarations.join("\n\n")}\n`;
  const repo = createGitRepo();
  const fixed = "client.Do(url)";
  for (const edits of [
    {
      "a.go": file(..."one two three four five init".split(" ").map((name) => fetcher(name))),
      "b.go": file("var x = 1"),
    },
    {
      "a.go": file(
        fetcher("one", fixed),
        ..."two three four five init".split(" ").map((name) => fetcher(name)),
      ),
    },
    {
      "a.go": file(..."three four five init".split(" ").map((name) => fetcher(name))),
      "b.go": file(fetcher("two", fixed)),
    },
    { "a.go": file(fetcher("renamed", fixed), fetcher("four"), fetcher("five"), fetcher("init")) },
    {
      "a.go": file(fetcher("renamed", fixed), fetcher("five"), fetcher("init", fixed)),
      "b.go": file(fetcher("two", fixed), "//nolint\n" + fetcher("four")),
    },
    { "a.go": null, "c.go": file(fetcher("five", fixed), fetcher("init", fixed)) },
    { "b.go": file("var y = 2") },
  ])
    repo.commit(edits);
  const load = (text: string) => loadPolicy({ organisation: { file: "policy.yaml", text } }, checkCustom);
  const policy = await load("custom: [{ id: no-get, avoid: { use: net/http.Get } }]");
  const [alone, clean] = [await track(db, repo), await track(db, repo)];
  await alone.score({ policy: await load("") });
  await alone.score({ policy });
  await clean.score({ policy });
  const rows = await alone.rows();
  expect(withoutIds(rows)).toEqual(withoutIds(await clean.rows()));
  const states = rows.findings.filter(({ rule }) => rule === "no-get").map(({ state }) => state);
  expect(states).toEqual(["fixed", "fixed", "fixed", "removed", "fixed", "fixed"]);
});

test("however declarations are edited, moved and repeated, a rule that is scored alone has the rows of a clean run", async () => {
  const db = await temporaryDatabase();
  const declaration = fc.record({
    file: fc.constantFrom("a.go", "a.go", "b.go", "sub/c.go"),
    head: fc.constantFrom("one", "One", "two", "three", "(t T) one", "(u *T) one", "init"),
    body: fc.nat(2),
    call: fc.constantFrom("http.Get(url)", "client.Do(url)", "client.Do(nil)"),
    gap: fc.constantFrom("\n\n", "\n\n", "\n"),
  });
  const edit = fc.record({
    at: fc.nat(5),
    to: declaration,
    keys: fc.subarray(["file", "head", "body", "call", "gap"], { minLength: 1, maxLength: 2 }),
  });
  const [declarations, commits] = [
    fc.array(declaration, { minLength: 6, maxLength: 6 }),
    fc.array(fc.array(edit, { minLength: 2, maxLength: 5 }), { minLength: 300, maxLength: 300 }),
  ].map((choices) => fc.sample(fc.noBias(choices), { seed: 1, numRuns: 1 })[0]);
  const steps = ["a + b*c - d, len(e)", "f[g], h.i, -j, k(l)", "a + b*c - d, cap(m)"];
  const textOf = ({ head, body, call, gap }) =>
    `func ${head}() {\n\tprintln(${steps[body]})\n\t${call}\n}${gap}`;
  const repo = createGitRepo();
  const history = commits.map((changes) => {
    for (const { at, to, keys } of changes) for (const key of keys) declarations[at][key] = to[key];
    const contentOf = (path: string) => {
      const code = declarations.flatMap((each) => (each.file === path ? textOf(each) : [])).join("");
      return code ? `package a\n\nimport "net/http"\n\n${code}` : null;
    };
    const edits = Object.fromEntries(["a.go", "b.go", "sub/c.go"].map((path) => [path, contentOf(path)]));
    return { edits: [edits] };
  });
  repo.commitAll(history);
  const load = (text: string) => loadPolicy({ organisation: { file: "policy.yaml", text } }, checkCustom);
  const policy = await load(
    "packs: []\nrules: { gofmt: on }\ncustom: [{ id: no-get, avoid: { use: net/http.Get } }]",
  );
  const [alone, clean] = [await track(db, repo), await track(db, repo)];
  await alone.score({ policy: await load("packs: []\nrules: { gofmt: on }") });
  await alone.score({ policy });
  await clean.score({ policy });
  expect(withoutIds(await alone.rows())).toEqual(withoutIds(await clean.rows()));
});
