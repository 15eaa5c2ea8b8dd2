/** package-doc as revive's `package-comments` and staticcheck's ST1000 define it. */
import { astTextOf } from "../../go/comments";
import type { GoNode } from "../../go/node";
import { isDocHome, MANY_FILES } from "../../go/packages";
import type { GoFile, GoPackage, Judge, Visit, Words } from "../../rule";

interface Definitions {
  revive: boolean;
  staticcheck: boolean;
}

/** What stands above a package clause: a comment of any kind, or one with a fault that peers report. */
export type Header = "documented" | "detached" | { hasText: boolean; words: Words };

const ATTACH = "remove the blank line between the package comment and the package clause";

/** In a large package the comment needs a home where doc-file accepts it. */
export function adviceOn(pkg: GoPackage<unknown>, file: GoFile<unknown>): string {
  const subject = pkg.name === "main" ? "what the command does" : `"Package ${pkg.name} ..."`;
  const needsHome = pkg.files.filter(({ isTest }) => !isTest).length >= MANY_FILES && !isDocHome(file, pkg);
  return `write ${subject} in a comment directly above the package clause${needsHome ? " of doc.go, a file of its own" : ""}`;
}

export function noteForPeers(clause: GoNode, go: Visit<Definitions, Header>): void {
  const prefix = `Package ${go.packageName}`;
  const comments = go.commentsAbove(clause);
  if (!comments[0]) {
    const last = go.comments.findLast(({ start }) => start < clause.start);
    const isDetached = last && astTextOf([...go.commentsAbove(last), last]).startsWith(`${prefix} `);
    if (isDetached && go.options.revive && !go.isTest)
      go.fact({ row: last.endRow + 1, column: 0 }, "detached");
    return;
  }
  const text = astTextOf(comments);
  const hasText = text.trim() !== "" && !go.isTest;
  const form = (isAsked: boolean, start: string): string | undefined =>
    isAsked && hasText && go.packageName !== "main"
      ? `package comment should be of the form "${start}..."`
      : undefined;
  const opensRight = text.trim().startsWith(prefix) && !/^[a-z\d]/i.test(text.trim().slice(prefix.length));
  const revive = form(go.options.revive && !text.startsWith(`${prefix} `), `${prefix} `);
  const staticcheck = form(go.options.staticcheck && !opensRight, prefix);
  go.fact(comments[0], { hasText, words: { revive, staticcheck } });
}

export function judgeAsPeers(pkg: GoPackage<Header>, judge: Judge<Definitions, Header>): void {
  const { name, files, facts } = pkg;
  const own = files.filter((file) => file.packageName === name);
  const comments = own.flatMap((file) =>
    file.facts.flatMap(({ data }) => (typeof data === "string" ? [] : data)),
  );
  for (const fact of facts) {
    if (fact.data === "detached") {
      const revive =
        "package comment is detached; there should be no blank lines between it and the package statement";
      judge.expect(fact, false, ATTACH, { words: { revive } });
    } else if (fact.data !== "documented" && fact.data.hasText) {
      const { words } = fact.data;
      judge.expect(
        fact,
        !words.revive && !words.staticcheck,
        `start the package comment with "Package ${name}"`,
        { words },
      );
    }
  }
  const isBareForRevive =
    judge.options.revive &&
    comments.length === 0 &&
    own.some((file) => !file.isTest && file.facts.length === 0);
  const isBareForStaticcheck =
    judge.options.staticcheck && name !== "main" && !comments.some(({ hasText }) => hasText);
  for (const file of own) {
    const revive = isBareForRevive && file === own[0] ? "should have a package comment" : undefined;
    const staticcheck =
      isBareForStaticcheck && !file.isTest
        ? "at least one file in a package should have a package comment"
        : undefined;
    if (revive ?? staticcheck)
      judge.expect(file, false, adviceOn(pkg, file), { words: { revive, staticcheck } });
  }
}
