import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { codeownersLocations, parseCodeowners } from "@/reports/model/ownership/codeowners";

const GITHUB = "https://github.com/acme/shop.git";
const GITLAB = "git@gitlab.example.com:acme/shop.git";
const LOCAL = "/srv/git/shop";

const parse = (text, url = GITHUB) => parseCodeowners({ path: "CODEOWNERS", text }, url);
const covers = (pattern, path, url) => parse(`${pattern} @acme/a`, url).ownersOf(path).length > 0;

describe("patterns", () => {
  test.each([
    ["*", "a/.b/c.go", true],
    ["*.go", "a/b.go", true],
    ["*.go", "a/b.got", false],
    ["/*.go", "a/b.go", false],
    ["/*", "main.go", true],
    ["/*", "a/main.go", false],
    ["/", "a/main.go", true],
    ["api/", "x/api/y/z.go", true],
    ["api/", "x/api", false],
    ["api/", "x/myapi/z.go", false],
    ["/api/", "x/api/z.go", false],
    ["/api", "api/y/z.go", true],
    ["/api", "api2/z.go", false],
    ["/api/*", "api/z.go", true],
    ["/api/*", "api/y/z.go", false],
    ["/api/**", "api/y/z.go", true],
    ["**/logs", "logs/z.go", true],
    ["**/logs", "a/b/logs/c/z.go", true],
    ["/a/**/z.go", "a/z.go", true],
    ["/a/**/z.go", "a/b/c/z.go", true],
    ["/a/*/z.go", "a/b/c/z.go", false],
    ["/v?/", "v2/z.go", true],
    ["/API/", "api/z.go", false],
    ["/my\\ code/", "my code/z.go", true],
    ["\\#odd.go", "#odd.go", true],
    ["/a\\*/", "ab/z.go", false],
    ["/a\\*/", "a*/z.go", true],
    ["/\\[id\\]/", "[id]/z.go", true],
    ["/(app)/c++/{a,b}/", "(app)/c++/{a,b}/z.go", true],
    ["/{a,b}/", "a/z.go", false],
    ["/café/", "café/z.go", true],
  ])("%s and %s: %s, on both hosts", (pattern, path, expected) => {
    expect([covers(pattern, path, GITHUB), covers(pattern, path, GITLAB)]).toEqual([expected, expected]);
  });

  test("a slash in the middle anchors a pattern on GitHub, but not on GitLab", () => {
    expect(covers("internal/db/", "internal/db/a.go", GITHUB)).toBe(true);
    expect(covers("internal/db/", "x/internal/db/a.go", GITHUB)).toBe(false);
    expect(covers("internal/db/", "x/internal/db/a.go", GITLAB)).toBe(true);
  });

  test("only GitLab has ranges", () => {
    expect(covers("/v[12]/", "v2/a.go", GITLAB)).toBe(true);
    expect(covers("/v[!12]/", "v2/a.go", GITLAB)).toBe(false);
    expect(parse("/v[12]/ @acme/a").problems).toEqual([expect.stringContaining("does not support [ ]")]);
  });
});

test("the last match wins, with all its owners, or with none", () => {
  const { ownersOf, problems } = parse(
    "# A comment\n* @acme/all\n/api/\t@acme/api ann@example.com @bob # not @acme/other\n/api/free/\n",
  );
  expect(ownersOf("main.go")).toEqual(["@acme/all"]);
  expect(ownersOf("api/a.go")).toEqual(["@acme/api", "ann@example.com", "@bob"]);
  expect(ownersOf("api/free/a.go")).toEqual([]);
  expect(problems).toEqual([]);
});

test.each([GITLAB, LOCAL])("each section has its own last match, defaults and exclusions (%s)", (url) => {
  const text = `* @acme/all
[Data stores][2] @acme/db
/store/
/store/cache/ @acme/cache
!/store/mock/
^[Security]
*.go @acme/security @@maintainer
[data STORES]
/store/old/ @acme/legacy
/store/mock/kept.go @acme/legacy`;
  const { ownersOf, problems } = parse(text, url);
  const databaseOwner = (path) => ownersOf(path).slice(1, -2);
  expect(ownersOf("store/a.go")).toEqual(["@acme/all", "@acme/db", "@acme/security", "@@maintainer"]);
  expect(databaseOwner("store/cache/a.go")).toEqual(["@acme/cache"]);
  expect(databaseOwner("store/old/a.go")).toEqual(["@acme/legacy"]);
  expect(databaseOwner("store/mock/kept.go")).toEqual([]);
  expect(problems).toEqual([]);
});

test("a bad line is reported by number, and the rest applies", () => {
  const bad = ["/a/ acme/a", "!/b/ @acme/b", "[Open @acme/c", "@acme/d", "a***b @acme/e"];
  const { ownersOf, problems } = parse(["* @acme/all", ...bad, "/z/ @acme/z"].join("\n"));
  expect(problems.map((problem) => /^CODEOWNERS line (\d+): /.exec(problem)?.[1])).toEqual([..."23456"]);
  expect(problems[0]).toContain('"acme/a" is not an @owner');
  expect([ownersOf("a/x.go"), ownersOf("z/x.go")]).toEqual([["@acme/all"], ["@acme/z"]]);
});

test("GitLab skips only the bad owner, and takes owners from comments", () => {
  const { ownersOf, problems } = parse("/a/ oops @acme/a # and @acme/b", GITLAB);
  expect(ownersOf("a/x.go")).toEqual(["@acme/a", "@acme/b"]);
  expect(problems).toHaveLength(1);
});

test.each(["\uFEFF/a/ @acme/a\r\n/b/ @acme/b\r\n", "  /a/\u00a0@acme/a  \r/b/ @acme/b"])(
  "reads %j",
  (text) => {
    const { ownersOf, problems } = parse(text);
    expect([ownersOf("a/x.go"), ownersOf("b/x.go"), problems]).toEqual([["@acme/a"], ["@acme/b"], []]);
  },
);

test("each host looks in its own places first", () => {
  expect(codeownersLocations(GITHUB).slice(0, 3)).toEqual([
    ".github/CODEOWNERS",
    "CODEOWNERS",
    "docs/CODEOWNERS",
  ]);
  expect(codeownersLocations(GITLAB).slice(0, 3)).toEqual([
    "CODEOWNERS",
    "docs/CODEOWNERS",
    ".gitlab/CODEOWNERS",
  ]);
});

test("no file of any shape makes it throw", () => {
  const text = fc.string({
    unit: fc.constantFrom(...'[]!^*?\\/(){}#|.-:a \n\0"', " @acme/a\n"),
    maxLength: 30,
  });
  const property = fc.property(text, fc.constantFrom(GITHUB, GITLAB, LOCAL), (file, url) => {
    expect(
      parse(file, url)
        .ownersOf("a/(a)/a.a")
        .filter((owner) => owner !== "@acme/a"),
    ).toEqual([]);
  });
  fc.assert(property, { seed: 5, numRuns: 3000 });
});

test("a pattern that would backtrack for ever matches as any other", () => {
  const long = "a".repeat(240);
  const { ownersOf } = parse("*a*a*a*a*a*a*a*z @acme/a");
  expect([ownersOf(`z/${long}.go`), ownersOf(`${long}z/a.go`)]).toEqual([[], ["@acme/a"]]);
});

test("a path meets only its own lines among very many", () => {
  const lines = Array.from({ length: 10_000 }, (_, n) => `/services/s${n}/internal/ @acme/t${n}`);
  const { ownersOf, problems } = parse(lines.join("\n"));
  expect([ownersOf("services/s9876/internal/a.go"), problems]).toEqual([["@acme/t9876"], []]);
});

test.each([
  [Array.from({ length: 600 }, (_, n) => `*.go*${n}* @acme/a`).join("\n"), "5,000 characters"],
  [`* ${"@acme/a ".repeat(501)}`, "at most 500 owners"],
  [`* a@${".".repeat(30_000)}@`, "over 20,000 characters"],
  ["@x\n".repeat(150), "50 more bad lines"],
])("a limit is named when it is passed (%#)", (text, words) => {
  const { ownersOf, problems } = parse(text);
  expect(ownersOf("a.go")).toEqual([]);
  expect(problems.at(-1)).toContain(words);
});
