import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { UsageError } from "@/lib/errors";
import { checkBranchName, parseRepositoryUrl } from "@/lib/git-url";
import { createGitRepo } from "@/test/support/git-repo";

const SHARED = { remoteOnly: true, hosts: [] };

describe("parseRepositoryUrl", () => {
  it.each([
    ["https://github.com/gin-gonic/gin.git", "https://github.com/gin-gonic/gin.git"],
    ["  HTTPS://GitHub.com/gin-gonic/gin/\r\n", "https://github.com/gin-gonic/gin"],
    ["github.com/gin-gonic/gin", "https://github.com/gin-gonic/gin"],
    ["git.example.com:8443/gin-gonic/gin", "git.example.com:8443/gin-gonic/gin"],
    ["https://github.com/gin-gonic/gin?tab=readme#usage", "https://github.com/gin-gonic/gin"],
    ["git@github.com:gin-gonic/gin.git", "git@github.com:gin-gonic/gin.git"],
    [
      "ssh://git@git.example.com:2222/go/gin-gonic/gin.git",
      "ssh://git@git.example.com:2222/go/gin-gonic/gin.git",
    ],
    ["https://s3cret@github.com/gin-gonic/gin", "https://github.com/gin-gonic/gin"],
    ["https://ghp_abc@github.com/gin-gonic/gin", "https://github.com/gin-gonic/gin"],
    ["https://xKqPz-mWvRtYbNcLdHsJ@github.com/gin-gonic/gin", "https://github.com/gin-gonic/gin"],
    ["https://ann.lee2@github.com/gin-gonic/gin", "https://ann.lee2@github.com/gin-gonic/gin"],
    ["https://AcmeCorp@github.com/gin-gonic/gin", "https://AcmeCorp@github.com/gin-gonic/gin"],
    ["https://github.com/gin-gonic/gin?private_token=s3cret", "https://github.com/gin-gonic/gin"],
  ])("reads %j", (input, url) => {
    expect(parseRepositoryUrl(input)).toEqual({ url, name: "gin", owner: "gin-gonic" });
  });

  it("makes a local path absolute, however it is written", () => {
    const { dir, gitDir } = createGitRepo("my répo");
    for (const input of [dir, `${dir}/`, path.relative(".", dir), pathToFileURL(dir).href]) {
      expect(parseRepositoryUrl(input)).toMatchObject({ url: dir, name: "my répo" });
    }
    expect(parseRepositoryUrl(gitDir)).toMatchObject({ url: gitDir, name: "my répo" });
  });

  it("says what is wrong with a local path", () => {
    const inner = path.join(createGitRepo().dir, "inner");
    expect(() => parseRepositoryUrl(inner)).toThrow("does not exist");
    mkdirSync(inner);
    expect(() => parseRepositoryUrl(inner)).toThrow("is not a git repository");
  });

  it.each([
    ["", "empty"],
    ["--upload-pack=false", 'start with "-"'],
    ["ssh://-oOption=x/repo", "no valid host"],
    ["ssh://-oOption@example.com/repo", "no valid host or user"],
    ["git@-oOption:repo", "does not exist"],
    ["ext::false", "does not exist"],
    ["htps://github.com/a/b", '"htps://"'],
    ["https:/github.com/a/b", 'should start with "https://"'],
    ["https://github.com:port/a/b", "malformed"],
    ["https://github.com", "names no repository"],
    ["https://github.com/a\nb", "one line"],
  ])("refuses %j", (input, cause) => {
    expect(() => parseRepositoryUrl(input)).toThrow(UsageError);
    expect(() => parseRepositoryUrl(input)).toThrow(cause);
  });

  it.each([
    "https://ann:s3cret@github.com/a/b",
    "ssh://ann:s3cret@github.com/a/b",
    "ann:s3cret@github.com:a/b",
    "htps://ann:s3cret@github.com/a/b",
    "https://ann:s3cret@github.com:port/a/b",
    "https://ann:s3cret/more@github.com/a/b",
    "https:/ann:s3cret@github.com/a/b",
    "s3cret@github.com/a/b",
  ])("refuses %j without repeating the secret", (input) => {
    expect(() => parseRepositoryUrl(input)).toThrow(/^(?!.*s3cret).+/);
  });

  it("takes only https and ssh on a shared server, and tells nothing about its files", () => {
    const { dir } = createGitRepo();
    for (const input of [
      dir,
      `${dir}-absent`,
      `file://${dir}`,
      "~",
      "http://a.example/b",
      "git://a.example/b",
    ]) {
      expect(() => parseRepositoryUrl(input, SHARED)).toThrow("only https and ssh");
    }
    for (const input of ["a.example/b/c", "https://a.example/c", "ssh://a.example/c", "git@a.example:c"]) {
      expect(parseRepositoryUrl(input, SHARED).name).toBe("c");
    }
  });

  it("keeps to the list of hosts", () => {
    const limits = { ...SHARED, hosts: ["github.com", "*.example.com"] };
    for (const input of ["GITHUB.com/a/b", "git@git.example.com:a/b", "ssh://github.com:22/a/b"]) {
      expect(parseRepositoryUrl(input, limits).name).toBe("b");
    }
    for (const input of [
      "github.com.a.example/a/b",
      "https://github.com@a.example/a/b",
      "git@notexample.com:a/b",
    ]) {
      expect(() => parseRepositoryUrl(input, limits)).toThrow("not among this server's git hosts");
    }
    // Git would decode these, and connect to another host than the one that was checked.
    for (const input of ["ssh://github.com/a@[a.example]/b", "github.com:a@[a.example]:b"]) {
      expect(() => parseRepositoryUrl(input, limits)).toThrow(UsageError);
    }
  });
});

it("checkBranchName agrees with git", () => {
  const piece = fc.constantFrom(
    "a",
    "é",
    "/",
    ".",
    "-",
    ".lock",
    "{",
    "@{",
    " ",
    "*",
    ":",
    "HEAD",
    "\\",
    "+",
  );
  const name = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(""));
  const property = fc.property(name, (branch) => {
    const check = expect(() => checkBranchName(branch));
    const isValid = spawnSync("git", ["check-ref-format", "--branch", branch]).status === 0;
    (isValid ? check.not : check).toThrow();
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
