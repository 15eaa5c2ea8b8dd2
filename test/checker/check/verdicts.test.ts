import { expect, test } from "vitest";
import { callCli } from "@/test/support/call-cli";
import { createGitRepo } from "@/test/support/git-repo";
import { NAMES_ONLY, OLD, checkJson } from "./support";

function folderWith(files) {
  const repo = createGitRepo();
  repo.write(files);
  return repo.dir;
}

const gatedAs = (gate: string) =>
  folderWith({ ".idiometer.yaml": `packs: []\nrules: { mixed-caps: { gate: ${gate} } }`, "a.go": OLD });

test.each([
  ["text", "a.go:3:5: warning: "],
  ["json", '"gate": "warn"'],
  ["sarif", '"gate": "warn"'],
  ["github", "::warning file=a.go"],
  ["gitlab", '"severity": "info"'],
])("a finding that only warns is shown as %s, and fails nothing", async (format, shown) => {
  const { code, stdout } = await callCli(["check", gatedAs("warn"), "--format", format]);
  expect([code, stdout]).toEqual([0, expect.stringContaining(shown)]);
});

test("a rule that is off the gate counts in the score, and shows only when named", async () => {
  const dir = gatedAs("off");
  expect(await checkJson([dir])).toMatchObject({ code: 0, places: [], json: { score: 0 } });
  expect(await checkJson([dir, "--rules", "mixed-caps"])).toMatchObject({
    code: 0,
    places: ["a.go:3", "a.go:5"],
  });
});

test("a misspelt rule and a date that has passed draw warnings, and change no result", async () => {
  const ignores = ["mixed-caps until=2001-01-01", "mixed-caps until=2999-01-01", "mixed-cpas"];
  const source = ignores.map((ignore, at) => `\nvar name_${at} = 1 //idiometer:ignore ${ignore} legacy\n`);
  const { places, stderr } = await checkJson([
    folderWith({ ...NAMES_ONLY, "a.go": `package a\n${source.join("")}` }),
  ]);
  expect(places).toEqual(["a.go:7"]);
  expect(stderr.trim().split("\n")).toEqual([
    "idiometer: a.go:3: The suppression's date, 2001-01-01, has passed.",
    expect.stringMatching(/^idiometer: a.go:7: .*Did you mean "mixed-caps"/),
  ]);
});

test("a custom rule that matches nothing says so, and a fix reaches SARIF", async () => {
  const custom = [
    { id: "typo", avoid: { use: "fmt.Printn" } },
    { id: "sorted", avoid: { pattern: "sort.Strings($S)" }, replace: "slices.Sort($S)" },
  ];
  const dir = folderWith({
    ".idiometer.yaml": JSON.stringify({ packs: [], custom }),
    "a.go": 'package a\n\nimport "sort"\n\nfunc f() { sort.Strings(nil) }\n',
  });
  const { stdout, stderr } = await callCli(["check", dir, "--format", "sarif"]);
  expect(stderr).toMatch(/^idiometer: The custom rule "typo" matches nothing here[^\n]*\n$/);
  const [{ replacements }] = JSON.parse(stdout).runs[0].results[0].fixes[0].artifactChanges;
  expect(replacements).toMatchObject([
    { deletedRegion: { startLine: 3 }, insertedContent: { text: expect.stringContaining('"slices"') } },
    {
      deletedRegion: { startLine: 5, startColumn: 12, endLine: 5, endColumn: 29 },
      insertedContent: { text: "slices.Sort(nil)" },
    },
  ]);
});
