import * as z from "zod";
import { isLicenceNotice } from "@/rules/go/header";
import { isDirective, proseOf } from "@/rules/go/comments";
import { defineRule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

const LICENCE_FILE = /^(?:(?:\w+[-_])?(?:un)?licen[cs]e|copying)(?:[-_.][^/]*)?$|^licenses\/[^/]+$/i;

export default defineRule({
  id: "has-license",
  severity: "design",
  peers: [],
  oneSitePer: "file",
  optIn: true,
  options: z.strictObject({
    headers: z.boolean().default(false).describe("Also ask each Go file to open with a licence header."),
  }),
  docs: {
    summary: "State the terms under which the code may be used.",
    site: "The repository. With the option `headers`, also each Go file.",
    why: "Code without a licence cannot lawfully be reused, however public it is. A header keeps the terms with a file that is copied elsewhere.",
    bad: `-- queue.go --
package queue`,
    good: `-- LICENSE --
Anyone may use this code for any purpose.
-- queue.go --
package queue`,
    source: bestPractices,
    notes:
      "Opt-in, as private code needs no licence. The file is `LICENSE`, `LICENCE`, `COPYING` or `UNLICENSE` at the root, with any suffix, or any file in `LICENSES/`. A header comes before build tags and the package comment.",
  },
  skips: (_, options) => !options.headers,
  visit: {
    package_clause(clause, go) {
      const above = go.comments.filter((comment) => comment.start < clause.start);
      const end = above.findIndex(
        (comment, index) => isDirective(comment) || comment.row > (above[index - 1] ?? comment).endRow + 1,
      );
      const opening = proseOf(end < 0 ? above : above.slice(0, end)) ?? "";
      const complies = !opening.startsWith("Package ") && isLicenceNotice(opening);
      go.expect(
        clause,
        complies,
        "open the file with a licence header, above its build tags and package comment",
      );
    },
  },
  reads: (path) => LICENCE_FILE.test(path) && !path.endsWith(".go"),
  judgeProject({ texts }, judge) {
    const hasLicence = [...texts.values()].some((text) => text.trim() !== "");
    judge.expect({ path: "." }, hasLicence, "add a LICENSE file at the root of the repository");
  },
});
