import { addRepository } from "@/prisma/store/repositories/repositories";
import { createGitRepo } from "@/test/support/git-repo";

export const DRAFT = `packs: []
custom:
  - id: slices-sort
    summary: Use slices.Sort.
    avoid: { pattern: "sort.Strings($S)" }
    prefer: { pattern: "slices.Sort($S)" }
    replace: "slices.Sort($S)"
    due: 2099-12-31
`;

const sorting = (name: string, ...lines: string[]) =>
  `package ${name}\n\nimport "sort"\n\nfunc f(a, b []string) {\n${lines.map((line) => `\t${line}\n`).join("")}}\n`;

/** "api" has 1, 3 and then 2 sorts from January to March, and "web" 1 from February. */
export async function addServices(db) {
  const [a, b] = ["sort.Strings(a)", "sort.Strings(b)"];
  const module = { "go.mod": "module example.com/m\n\ngo 1.22\n" };
  const api = createGitRepo("api");
  api.commit(
    { ...module, CODEOWNERS: "/red/ @acme/red\n", "red/a.go": sorting("red", a) },
    { date: "2024-01-10" },
  );
  api.commit({ "red/a.go": sorting("red", a, b), "main.go": sorting("main", a) }, { date: "2024-02-10" });
  api.commit({ "red/a.go": sorting("red", b) }, { date: "2024-03-10" });
  const web = createGitRepo("web");
  web.commit({ ...module, "web.go": sorting("web", a) }, { date: "2024-02-20" });
  await addRepository(db, { url: api.dir });
  await addRepository(db, { url: web.dir, team: "red" });
  return { api, web };
}
