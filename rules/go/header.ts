import type { GoNode } from "./node";
import type { GoView } from "./view";

const LICENCE =
  /^[\W_]*(?:copyright\b|\(c\)|©|spdx-|licensed (?:to|under)\b|(?:the )?\S+ licen[cs]e\b|all rights reserved|use of this source code|this source code (?:form )?is)|^.*\bcopyright (?:\(c\)|©|\d{4})/im;

const ATTRIBUTION = /^\W*(?:copied|taken|adapted|borrowed|derived|forked|ported) from\b/i;

export function isLicenceNotice(prose: string): boolean {
  return LICENCE.test(prose.replace(/^Package .*/, ""));
}

/** Whether a package clause has a comment directly above it that is more than a licence or a credit. */
export function hasPackageDoc(clause: GoNode, go: GoView): boolean {
  const doc = go.docOf(clause);
  if (doc === undefined) return false;
  if (/^[\s*]*(?:Package|Command) \S/m.test(doc)) return true;
  // A description may end in a credit; a notice opens with one.
  return !ATTRIBUTION.test(doc) && !isLicenceNotice(doc.split("\n", 3).join("\n"));
}

/** The expressions of a file's `//go:build` and `// +build` lines. */
export function buildConstraints(clause: GoNode, go: GoView): string[] {
  return go.comments
    .filter((comment) => comment.start < clause.start)
    .flatMap((comment) => /^\/\/(?:go:build|\s*\+build)\s(.*)/.exec(comment.text)?.[1] ?? []);
}

/** A script for `go run`, such as a generator, which no build of its folder includes. */
export function isScript(clause: GoNode, go: GoView): boolean {
  return buildConstraints(clause, go).some((line) => /(?<![!\w])ignore\b/.test(line));
}
