import { expect, it, onTestFinished, vi } from "vitest";
import { commitUrl, lineUrl, pullRequestUrl, webUrlOf } from "@/lib/forge-links";

const SERVER_LINE = "/browse/a%20b/c%23.go?at=abc#7";
const AZURE_LINE = "?path=/a%20b/c%23.go&version=GCabc&line=7&lineEnd=8&lineStartColumn=1&lineEndColumn=1";

it.each([
  ["https://github.com/gin-gonic/gin.git", "https://github.com/gin-gonic/gin/blob/abc/a%20b/c%23.go#L7"],
  ["git@github.com:gin-gonic/gin.git", "https://github.com/gin-gonic/gin/blob/abc/a%20b/c%23.go#L7"],
  [
    "ssh://git@gitlab.example.com:2222/a/b/c.git",
    "https://gitlab.example.com/a/b/c/-/blob/abc/a%20b/c%23.go#L7",
  ],
  ["https://me@codeberg.org/a/b/", "https://codeberg.org/a/b/src/commit/abc/a%20b/c%23.go#L7"],
  ["http://gitea.internal:3000/a/b.git", "http://gitea.internal:3000/a/b/src/commit/abc/a%20b/c%23.go#L7"],
  ["https://git.example.com/a/b", "https://git.example.com/a/b/blob/abc/a%20b/c%23.go#L7"],
  ["git@bitbucket.org:a/b.git", "https://bitbucket.org/a/b/src/abc/a%20b/c%23.go#lines-7"],
  ["https://code.example/git/scm/pay/b.git", `https://code.example/git/projects/PAY/repos/b${SERVER_LINE}`],
  ["ssh://git@code.example:7999/~ann/b.git", `https://code.example/users/ann/repos/b${SERVER_LINE}`],
  ["https://org@dev.azure.com/org/My%20App/_git/b", `https://dev.azure.com/org/My%20App/_git/b${AZURE_LINE}`],
  ["git@ssh.dev.azure.com:v3/org/app/b", `https://dev.azure.com/org/app/_git/b${AZURE_LINE}`],
  ["org@vs-ssh.visualstudio.com:v3/org/app/b", `https://dev.azure.com/org/app/_git/b${AZURE_LINE}`],
  ["https://go.googlesource.com/a/tools", "https://go.googlesource.com/tools/+/abc/a%20b/c%23.go#7"],
  ["https://github.com/scm/b", "https://github.com/scm/b/blob/abc/a%20b/c%23.go#L7"],
  ["ssh://git@ssh.github.com:443/a/b.git", "https://github.com/a/b/blob/abc/a%20b/c%23.go#L7"],
  ["git@github.com-work:a/b.git", "https://github.com/a/b/blob/abc/a%20b/c%23.go#L7"],
  ["work:a/b.git", null],
  ["/srv/git/gin.git", null],
  ["/srv/with:colon", null],
  ["C:\\code\\gin", null],
  ["file:///srv/git/gin.git", null],
])("links a line of %s", (url, expected) => {
  expect(lineUrl(webUrlOf(url), "abc", "a b/c#.go", 7)).toBe(expected);
});

it.each([
  ["https://github.com/a/b", "/commit/abc", "/pull/5"],
  ["https://gitlab.com/a/b", "/-/commit/abc", "/-/merge_requests/5"],
  ["https://codeberg.org/a/b", "/commit/abc", "/pulls/5"],
  ["https://bitbucket.org/a/b", "/commits/abc", "/pull-requests/5"],
  ["https://code.example/projects/A/repos/b", "/commits/abc", "/pull-requests/5"],
  ["https://dev.azure.com/a/p/_git/b", "/commit/abc", "/pullrequest/5"],
  ["https://go.googlesource.com/tools", "/+/abc", null],
])("links a commit and a pull request of %s", (webUrl, commit, pullRequest) => {
  expect(commitUrl(webUrl, "abc")).toBe(webUrl + commit);
  expect(pullRequestUrl(webUrl, 5)).toBe(pullRequest && webUrl + pullRequest);
});

it.each([
  ["work=https://github.com", "work:a/b.git", "https://github.com/a/b/blob/abc/c.go#L7"],
  ["Git.Example=GitLab", "git@git.example:a/b.git", "https://git.example/a/b/-/blob/abc/c.go#L7"],
  ["x=gitea, box=gitiles", "box:go/b", "https://box/go/b/+/abc/c.go#7"],
  [
    "x.example=gitea:http://x.example/git/",
    "x.example:a/b",
    "http://x.example/git/a/b/src/commit/abc/c.go#L7",
  ],
  [
    "x.example=gitea:http://x.example/git",
    "http://x.example/git/a/b",
    "http://x.example/git/a/b/src/commit/abc/c.go#L7",
  ],
])("follows IDIOMETER_FORGES=%s", (forges, url, expected) => {
  vi.stubEnv("IDIOMETER_FORGES", forges);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(lineUrl(webUrlOf(url), "abc", "c.go", 7)).toBe(expected);
});
