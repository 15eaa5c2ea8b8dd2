import { posix } from "node:path";
import fc from "fast-check";
import { addRepository } from "@/prisma/store/repositories/repositories";
import { createOrganisation, goFile, POLICY } from "@/test/reports/teams/support";
import { createGitRepo } from "./git-repo";

const RULES = POLICY.replace("id: read-all,", "id: read-all, severity: bug,").replace(
  "id: join,",
  "id: join, severity: style,",
);
const TARGETS = `targets:
  - { team: red, severity: bug, findings: 0, due: 2026-12-31 }
  - { density: 1, due: 2026-12-31 }
`;

/** 17 hours apart from the last days of 2025, so that commits fall on either side of every kind of midnight. */
const dateOf = (index: number) => new Date(Date.UTC(2025, 11, 27, 5) + index * 17 * 3_600_000);

function createService(name: string, seed: number, commits: number, firstIndex: number) {
  const repo = createGitRepo(name);
  const count = fc.nat(3);
  const edit = fc.record({
    folder: fc.constantFrom("red", "red/deep", "blue", "both", "."),
    file: fc.constantFrom("a", "b_test"),
    sites: fc.record({
      good: count,
      bad: count,
      ignored: count,
      goodJoin: count,
      badJoin: count,
      todo: count,
    }),
    action: fc.constantFrom("write", "write", "write", "move", "delete"),
  });
  const files = new Map<string, string>();
  const owners = "/red/ @acme/red\n/blue/ @acme/blue\n/both/ @acme/red @acme/blue\n";
  repo.commit(
    { CODEOWNERS: owners, "main.go": goFile("main", { bad: 2, good: 1 }) },
    { date: dateOf(firstIndex) },
  );
  fc.sample(edit, { seed, numRuns: commits }).forEach(({ folder, file, sites, action }, index) => {
    const path = posix.join(folder, `${file}.go`);
    const [oldest] = files.keys();
    const edits = { [path]: goFile(`f${index % 3}${file}`, sites) };
    if (action !== "write" && oldest && oldest !== path) {
      // A move takes one function to a file of another team. Its first file stays, so that is no rename.
      if (action === "move")
        edits[path] = files
          .get(oldest)
          .replace(/\n$/, `\n\n${edits[path].replace(/^[^]*func \w+/, `func g${index}`)}`);
      edits[oldest] = action === "move" ? goFile(`left${index}`, { goodJoin: 9 }) : null;
      files.delete(oldest);
    }
    files.set(path, edits[path]);
    repo.commit(edits, { date: dateOf(firstIndex + 1 + 2 * index) });
  });
  return repo;
}

/** Two repositories and two teams, with shared files, code that changes hands, suppressions, bugs and targets. */
export async function createCompany(dialect = undefined, commits = 40) {
  const company = await createOrganisation(dialect, RULES + TARGETS);
  await addRepository(company.db, { url: createService("api", 3, commits, 0).dir });
  await addRepository(company.db, { url: createService("web", 8, commits / 2, 11).dir, team: "blue" });
  await company.succeed("sync");
  return company;
}

const day = (offset: number) => new Date(Date.UTC(2025, 11, 20 + offset)).toISOString().slice(0, 10);

/** The parameters of a period around the company's commits. */
export const somePeriod = fc.oneof(
  fc.integer({ min: 1, max: 9 }).map((week) => ({ week: `2026-W0${week}` })),
  fc
    .constantFrom("2025-W52", "2025-12", "2026-01", "2026-02", "2026-Q1", "2025", "2026")
    .map((period) => ({ period })),
  fc.tuple(fc.nat(70), fc.nat(30)).map(([first, length]) => ({ from: day(first), to: day(first + length) })),
);
