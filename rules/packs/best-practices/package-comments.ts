/** package-doc as revive's `package-comments` and staticcheck's ST1000 define it. */
import { astTextOf } from "@/rules/go/comments";
import type { GoNode } from "@/rules/go/node";
import { isDocHome, MANY_FILES } from "@/rules/go/packages";
import type { GoFile, GoPackage, Judge, LinterCheck, Visit, MessageArguments } from "@/rules/rule";

interface Definitions {
  revive: boolean;
  staticcheck: boolean;
}

/** What stands above a package clause: a comment of any kind, or one with a fault that peers report. */
export type Header = "documented" | "detached" | { hasText: boolean; words: MessageArguments };

/** Each peer's word, `revive` or `staticcheck`, says which fault it sees. */
function peersOf(
  linter: keyof Definitions,
  check: string,
  messages: Record<string, string>,
): LinterCheck<Definitions>[] {
  const follow = (): Partial<Definitions> => ({ [linter]: true });
  return Object.entries(messages).map(([fault, message]) => ({
    linter,
    check,
    message,
    narrow: fault === "detached",
    when: (words) => words[linter] === fault,
    follow,
  }));
}

export const PACKAGE_COMMENT_PEERS = [
  ...peersOf("revive", "package-comments", {
    missing: "should have a package comment",
    form: 'package comment should be of the form "Package {name} ..."',
    detached:
      "package comment is detached; there should be no blank lines between it and the package statement",
  }),
  ...peersOf("staticcheck", "ST1000", {
    missing: "at least one file in a package should have a package comment",
    form: 'package comment should be of the form "Package {name}..."',
  }),
];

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
  const form = (isWrong: boolean): string | undefined =>
    isWrong && hasText && go.packageName !== "main" ? "form" : undefined;
  const opensRight = text.trim().startsWith(prefix) && !/^[a-z\d]/i.test(text.trim().slice(prefix.length));
  const revive = form(go.options.revive && !text.startsWith(`${prefix} `));
  const staticcheck = form(go.options.staticcheck && !opensRight);
  go.fact(comments[0], { hasText, words: { name: go.packageName, revive, staticcheck } });
}

export function judgeAsPeers(pkg: GoPackage<Header>, judge: Judge<Definitions, Header>): void {
  const { name, files, facts } = pkg;
  const own = files.filter((file) => file.packageName === name);
  const comments = own.flatMap((file) =>
    file.facts.flatMap(({ data }) => (typeof data === "string" ? [] : data)),
  );
  for (const fact of facts) {
    if (fact.data === "detached") {
      judge.expect(fact, false, ATTACH, { words: { revive: "detached" } });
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
    const revive = isBareForRevive && file === own[0] ? "missing" : undefined;
    const staticcheck = isBareForStaticcheck && !file.isTest ? "missing" : undefined;
    if (revive ?? staticcheck)
      judge.expect(file, false, adviceOn(pkg, file), { words: { revive, staticcheck } });
  }
}
