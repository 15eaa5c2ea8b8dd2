import { expect, it } from "vitest";
import { errorForViewers } from "@/lib/viewer-errors";

it.each([
  ["/srv/my repos/shop does not exist.", "# does not exist."],
  ["Cannot fetch /srv/my repos/shop: it is odd.", "Cannot fetch #: it is odd."],
  ["(fatal: '/srv/my repos/shop/.git' is odd)", "(fatal: # is odd)"],
  ["EACCES: permission denied, mkdir '/var/lib/my data/clones'", "EACCES: permission denied, mkdir #"],
  ["/etc/idiometer/policy.yaml:3:1: no such rule", "#:3:1: no such rule"],
  ["Cannot open the database /var/lib/i/idiometer.db: full.", "Cannot open the database #: full."],
  [
    "Cannot connect to the PostgreSQL database shop at db.internal:5432: timeout.",
    "Cannot connect to the PostgreSQL database: timeout.",
  ],
])("hides the server in %j", (error, shown) => {
  expect(errorForViewers(error, "/srv/my repos/shop")).toBe(shown.replace("#", "[a path on the server]"));
});

it.each([
  null,
  "Cannot fetch https://git.example/a/b: it is private. (fatal: unable to access 'https://git.example/a/b/')",
  '.idiometer.yaml:2:3: "/vendor/**/x" is not a pattern, in cart/store/read.go',
])("leaves %j as it is", (error) => {
  expect(errorForViewers(error, "https://git.example/a/b")).toBe(error);
});
