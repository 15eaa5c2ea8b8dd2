import { expect, it } from "vitest";
import { commitUrl, lineUrl, webUrlOf } from "../../lib/forge-links";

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
  ["/srv/git/gin.git", null],
  ["/srv/with:colon", null],
  ["C:\\code\\gin", null],
  ["file:///srv/git/gin.git", null],
])("links a line of %s", (url, expected) => {
  expect(lineUrl(webUrlOf(url), "abc", "a b/c#.go", 7)).toBe(expected);
});

it("links a commit in each forge's own way", () => {
  expect(commitUrl("https://github.com/a/b", "abc")).toBe("https://github.com/a/b/commit/abc");
  expect(commitUrl("https://gitlab.com/a/b", "abc")).toBe("https://gitlab.com/a/b/-/commit/abc");
});
