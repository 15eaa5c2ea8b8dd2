import { beforeAll, expect, test } from "vitest";
import { previewDigest } from "@/reports/digest/compose";
import { createCompany } from "@/test/support/company";
import { createGitRepo } from "@/test/support/git-repo";
import { ask } from "@/test/support/queries";
import { createOrganisation, inWeek } from "./support";

const countWords = (text: string) => text.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word)).length;
const SHORT_SHA = /(?<=[\s>])[\da-f]{7}(?=[\s<])/g;

let company;
beforeAll(async () => void (company = await createCompany()));
const print = (format, period, env = {}) =>
  company.run(["report", "--period", period, "--format", format], env).then(({ stdout }) => stdout);

test.each(["2026-W03", "2026-01", "2026-Q1"])("the summary of %s is short, and in order", async (period) => {
  const markdown = await print("md", period);
  expect(countWords(/\*\*(.*)\*\*/.exec(markdown)[1])).toBeLessThanOrEqual(25);
  expect(countWords(markdown)).toBeLessThan(500);
  expect(markdown).toMatch(/Net change[^]*What needs a decision[^]*Who needs help[^]*Biggest changes/);
  expect(markdown).not.toMatch(/\bscore\b|new code/i);
});

test("the HTML file stands alone, holds no source, and names each commit once", async () => {
  const html = await print("html", "2026-Q1");
  expect(html).toMatch(/Made on \d+ \w+ \d{4}, [^]*<svg[^]*<details/);
  expect(html).not.toMatch(/<script|<img|<link|href=|src=|url\(|ReadAll\(nil\)/);
  const shas = html.match(SHORT_SHA);
  expect(shas.length).toBeGreaterThan(3);
  expect(new Set(shas).size).toBe(shas.length);
  const linked = await print("html", "2026-Q1", { IDIOMETER_URL: "https://code.example.com" });
  expect(linked).toContain('href="https://code.example.com/teams/red?period=2026-Q1"');
});

test("a weakening is a decision in its period, and a note on the periods that it changes", async () => {
  const { db, succeed, report } = await createOrganisation(undefined, "packs: []\ngolangci: on\n");
  const repo = createGitRepo("shop");
  const config = (linters) => ({
    ".golangci.yml": `version: "2"\nlinters: { default: none, enable: [${linters}] }\n`,
  });
  const code = { "a.go": "// A b.\npackage shop\n\n// A is.\nfunc init() {}\n\nfunc init() {}\n" };
  repo.commit({ ...code, ...config("gochecknoinits, godot") }, { date: inWeek(1) });
  await succeed("add", repo.dir);
  await succeed("sync");
  const sha = repo.commit(config("godot"), { date: inWeek(5), message: "Relax" });
  await succeed("sync");

  expect((await report(5)).verdict).toBe("The organisation changed no Go code. 1 config was weakened.");
  const { digest } = await previewDigest(db, ask({ week: "2026-W05" }), "");
  expect(digest.subject).toContain("1 weakening");
  for (const text of [digest.text, await succeed("report", "--week", "2026-W05")]) {
    expect(text).toMatch(/needs a decision[^]*shop turned off gochecknoinits[^]*It hid 2 open findings/i);
    expect(text).toContain(`${sha.slice(0, 7)} Relax`);
    expect(text.match(/turned off gochecknoinits/g)).toHaveLength(1);
  }
  expect(await succeed("report", "--week", "2026-W02")).toContain(
    "enforced at the time: on 28 Jan 2026, shop turned off gochecknoinits, which hid 2 open findings.",
  );
  expect(await report(6)).toMatchObject({ weakenings: [], leftOut: [] });
});
