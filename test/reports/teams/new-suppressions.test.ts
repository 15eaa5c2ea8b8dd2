import { expect, test } from "vitest";
import { listExceptions, parseChoice, searchExceptions } from "@/reports/exceptions/search";
import { summariseExceptions } from "@/reports/exceptions/summary";
import { plainText } from "@/reports/render/lines";
import { summaryOf } from "@/reports/render/summary";
import { describeOnBothDatabases } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { ask } from "@/test/support/queries";
import { createOrganisation, goFile, inWeek } from "./support";

const file = (lines: Record<string, string>) =>
  `package p\n\n${Object.entries(lines)
    .map(([name, linters]) => `var ${name} = "${name}" //nolint:${linters}\n`)
    .join("\n")}`;

describeOnBothDatabases("new suppressions", (dialect) => {
  test("a report counts those written or widened for any linter, and links to those that are left", async () => {
    const company = await createOrganisation(dialect);
    const repo = createGitRepo("shop");
    const commit = (week, files) => repo.commit(files, { date: inWeek(week) });
    commit(1, {
      CODEOWNERS: "/red/ @acme/red @acme/blue\n",
      "main.go": goFile("main", { good: 2 }),
      "red/a.go": file({ moved: "dupl", wider: "dupl", narrower: "dupl,mnd" }),
    });
    const kept = { added: "mnd", moved: "dupl", wider: "dupl,mnd", narrower: "dupl" };
    commit(2, { "red/a.go": file(kept), "b.go": file({ brief: "gocyclo" }) });
    commit(3, { "b.go": "package p\n" });
    await company.succeed("add", repo.dir);
    await company.succeed("sync");

    for (const week of [1, 3]) expect((await company.report(week)).newSuppressions.written).toBe(0);
    expect((await company.report(2, { team: "red" })).newSuppressions.written).toBe(2);
    expect((await company.report(2, { rule: "read-all" })).newSuppressions).toBeNull();
    const report = await company.report(2);
    expect(report.newSuppressions).toEqual({ written: 3, standing: 2, linters: ["mnd", "dupl"] });
    expect(report.verdict).toBe(
      "The organisation did not improve: no finding was introduced or fixed. 3 suppressions were added.",
    );
    const { headlines, decisions } = summaryOf(report);
    expect(headlines[3]).toMatchObject({ value: "3", details: [[{ label: "2 still there" }]] });
    expect(decisions.entries.map(({ title }) => plainText(title))).toContain("Review 2 new suppressions");

    const params = Object.fromEntries(new URL(headlines[3].details[0][0].href, "http://a").searchParams);
    const { items } = listExceptions(await searchExceptions(company.db, ask(params)), parseChoice(params));
    expect(items.map(({ text }) => text)).toEqual(["//nolint:mnd", "//nolint:dupl,mnd"]);
    const ofRed = await summariseExceptions(
      company.db,
      await searchExceptions(company.db, ask({ team: "red" })),
    );
    expect(ofRed.byTeam).toMatchObject([{ name: "red", total: 4 }]);
  });
});
