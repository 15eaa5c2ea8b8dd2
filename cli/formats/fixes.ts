import { FILE_HEADERS_ONLY, createTwoFilesPatch } from "diff";
import { formatCount, plural } from "@/lib/format";
import { compareText } from "@/lib/text";
import type { FolderFixes } from "@/checker/fix/fix-folder";
import { tableLines } from "@/cli/table";

/** For `git apply` or `patch -p1`. */
export function asPatch({ files }: FolderFixes): string {
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return files
    .map(({ name, before, after }) =>
      createTwoFilesPatch(
        `a/${name}`,
        `b/${name}`,
        String(before),
        String(after),
        undefined,
        undefined,
        options,
      ),
    )
    .join("");
}

export function fixSummary({ files, remaining, unsaved }: FolderFixes, isDryRun: boolean): string {
  const left = [
    unsaved > 0 && `${plural(unsaved, "fix", "fixes")} could not be saved.`,
    remaining > 0 &&
      `${plural(remaining, "finding")} must be fixed by hand: run idiometer check with the same arguments.`,
  ].filter(Boolean);
  if (files.length === 0 && unsaved > 0) return left.join(" ");
  if (files.length === 0)
    return [remaining > 0 ? "No safe fix to make." : "Nothing to fix.", ...left].join(" ");
  const fixed = files.flatMap((file) => file.fixed);
  const rows = [...new Set(fixed)]
    .map((rule) => ({ rule, count: fixed.filter((each) => each === rule).length }))
    .sort((a, b) => b.count - a.count || compareText(a.rule, b.rule));
  const table = tableLines({ RULE: ({ rule }) => rule, FIXES: ({ count }) => formatCount(count) }, rows);
  const done = `${isDryRun ? "Would make" : "Made"} ${plural(fixed.length, "fix", "fixes")} in ${plural(files.length, "file")}.`;
  return `${table.join("\n")}\n\n${[done, ...left].join(" ")}`;
}
