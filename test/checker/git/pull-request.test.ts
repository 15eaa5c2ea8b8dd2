import { expect, test } from "vitest";
import { pullRequestOf } from "@/checker/git/pull-request";

test.each([
  ["GitHub's merge", "Merge pull request #12 from someone/topic", "Add a cart\n\nMore words.\n"],
  ["a squash", "Add a cart (#12)", "* one\n* two\n"],
  ["Gitea's merge", "Merge pull request 'Add a cart' (#12) from someone/shop:topic into main", ""],
  ["Gitea's merge with an outside tracker", "Merge pull request 'Add a cart' (!12) from topic into main", ""],
  ["Gitea's trailer", "Add a cart", "Reviewed-on: https://git.example/acme/shop/pulls/12\n"],
  [
    "GitLab's merge",
    "Merge branch 'topic' into 'main'",
    "Add a cart\n\nCloses #3\n\nSee merge request a/b!12",
  ],
  ["GitLab's squash", "Add a cart", "See merge request a/b/c!12\r\n"],
  ["Bitbucket Cloud's", "Merged in topic (pull request #12)", "Add a cart\n\nApproved-by: Someone\n"],
  ["Bitbucket Data Center's", "Pull request #12: Add a cart", "Merge in ACME/shop from topic to main\n"],
  ["Azure's", "Merged PR 12: Add a cart", "Related work items: #3\n"],
])("%s gives the number and the title", (_, subject, body) => {
  expect(pullRequestOf(subject, body)).toEqual({ number: 12, title: "Add a cart" });
});

test.each([
  ["Merge pull request #12 from someone/topic", ""],
  ["Merge pull request #12 in ACME/shop from topic to main", "* commit '0ab6012':\n  Add a cart\n"],
  ["Merged in topic (pull request #12)", "Approved-by: Someone\n"],
  ["Merge pull request #12 from someone/topic", "Signed-off-by: Someone <someone@example.com>\n"],
  ["Merge branch 'topic' into 'main'", "See merge request a/b!12\n"],
])("with no title, %s names the branch and no person", (subject, body) => {
  expect(pullRequestOf(subject, body)).toEqual({ number: 12, title: "Merge branch topic" });
});

test.each(["someone/master", "someone/patch-1"])(
  "with no title, a merge of %s has only its number",
  (branch) => {
    expect(pullRequestOf(`Merge pull request #12 from ${branch}`, "")?.title).toBe("Pull request 12");
  },
);

test.each(["Merge branch 'release'", "Fix #12", 'Revert "Add a cart (#12)"', "Count (#99999999999)"])(
  "%s merges no pull request",
  (subject) => expect(pullRequestOf(subject, "See #12.\n")).toBeUndefined(),
);
