import type { Rule } from "../../../rules/rule";
import { resultOf } from "../source/analyser";
import type { SourceFile } from "../source/source-file";

export type IsSuppressed = (rule: number, line: number) => boolean;

/** The lower-case names by which a suppression can mean a rule. */
export function suppressionNames({ id, peer }: Rule): string[] {
  return [id, ...(peer ? [peer.linter, ...peer.checks] : [])].map((name) => name.toLowerCase());
}

function isNamed(names: readonly string[], aliases: readonly string[]): boolean {
  const matches = (name: string, alias: string): boolean =>
    name.endsWith("*") ? alias.startsWith(name.slice(0, -1)) : name === alias;
  return names.length === 0 || names.some((name) => aliases.some((alias) => matches(name, alias)));
}

/** Undefined for a file with no suppression, which is most of them. */
export function suppressionsOf(file: SourceFile, namesByRule: readonly string[][]): IsSuppressed | undefined {
  if (file.chunks.every((placed) => resultOf(placed).directives.length === 0)) return undefined;
  const spansByRule: [number, number][][] = [];
  const spansOf = (rule: number): [number, number][] => {
    const spans: [number, number][] = [];
    let open: [number, number] | undefined;
    for (const placed of file.chunks) {
      for (const { reach, names, row, endRow } of resultOf(placed).directives) {
        if (!isNamed(names, namesByRule[rule]!)) continue;
        if (reach === "file") spans.push([0, Infinity]);
        else if (reach === "rows") spans.push([placed.line + row, placed.line + endRow]);
        else if (reach === "off" && !open) spans.push((open = [placed.line + row, Infinity]));
        else if (reach === "on" && open) [open[1], open] = [placed.line + row, undefined];
      }
    }
    return spans;
  };
  return (rule, line) =>
    (spansByRule[rule] ??= spansOf(rule)).some(([from, to]) => from <= line && line <= to);
}
