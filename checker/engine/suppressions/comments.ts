/** A file's suppression comments, as lists show them and as commits change them. */
import type { Directive } from "@/checker/engine/chunk/result";
import type { FileReport } from "@/checker/engine/snapshot/report";
import type { PlacedDirective, Wording } from "./file-suppressions";

export interface Comment extends Pick<Directive, "scope" | "isLong" | "code"> {
  report: FileReport;
  line: number;
  wording: Wording;
  /** The first name that its chunk declares. */
  declared: string;
}

export const lineOf = ({ firstLine, directive }: PlacedDirective): number => firstLine + directive.commentRow;

const union = (a: readonly string[], b: readonly string[]): string[] => [...new Set([...a, ...b])];

/** One for each comment that suppresses, even if it holds two directives. `//revive:enable` is none. */
export function commentsIn(report: FileReport): Comment[] {
  const all = report.suppressions?.directives ?? [];
  const lastEnable = all.findLastIndex(({ directive }) => directive.reach === "on");
  const comments: Comment[] = [];
  all.forEach((placed, index) => {
    const { reach, names, linters, text, isOwn, reason, until, isLong, code } = placed.directive;
    const line = lineOf(placed);
    const previous = comments.at(-1);
    if (previous?.line === line && previous.wording.text === text) {
      const { wording } = previous;
      if (wording.names.length > 0) wording.names = union(wording.names, names);
      wording.linters = union(wording.linters, linters);
    } else if (reach !== "on") {
      const scope = reach === "off" && index < lastEnable ? "declaration" : placed.directive.scope;
      const wording = { reach, names, linters, text, isOwn, reason, until };
      comments.push({ report, line, wording, declared: placed.declared, scope, isLong, code });
    }
  });
  return comments;
}
