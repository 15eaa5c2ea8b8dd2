import type { CheckSettings } from "@/rules/rule";
import type { KeyPath } from "@/rules/policy/problems";
import type { Switches } from "./checks";
import type { Exclusion } from "./filter";
import type { WrittenExclusion } from "./schema";

/** What a config of either version asks for, in the terms of version 2. */
export interface Standard {
  version: 1 | 2;
  linters: Switches;
  /** It also runs the linters that are newer than those known here. */
  enablesAll: boolean;
  settings: Map<string, CheckSettings>;
  /** Where in the file a linter's settings are. */
  settingsAt(linter: string): KeyPath;
  exclusions: Exclusion[];
  /** The settings that belong to no linter. */
  general: { generated: string; run?: CheckSettings; issues?: CheckSettings };
  /** Which folder the paths of exclusions start from. */
  pathMode: "cfg" | "gitroot" | "gomod" | "wd";
}

/** Lists a setting that is not honoured, with the reason. */
export type Note = (path: KeyPath, reason: string) => void;

export function exclusionOf({ "path-except": pathExcept, ...rest }: WrittenExclusion): Exclusion {
  const given = Object.entries({ ...rest, pathExcept: pathExcept && [pathExcept] }).filter(
    ([, value]) => value?.length,
  );
  return Object.fromEntries(given);
}

/**
 * golangci-lint's ready-made exclusions. Version 2 asks for them by preset; version 1 has them all, less
 * those that it names by id.
 */
export const READY_MADE: readonly [preset: string, id: number, linter: string, text: string][] = [
  ["comments", 11, "staticcheck", "ST1000|ST102[012]"],
  [
    "comments",
    12,
    "revive",
    String.raw`exported .+ should have comment( \(or a comment on this block\))? or be unexported`,
  ],
  ["comments", 13, "revive", 'package comment should be of the form ".{4,}"'],
  ["comments", 14, "revive", 'comment on exported .+ should be of the form ".{4,}"'],
  ["comments", 15, "revive", "should have a package comment"],
  [
    "std-error-handling",
    1,
    "errcheck",
    String.raw`(?i)Error return value of .((os\.)?std(out|err)\..*|.*(Close|Flush|print(f|ln)?)|os\.(Remove(All)?|(Un)?Setenv)). is not checked`,
  ],
  ["common-false-positives", 6, "gosec", "G103: Use of unsafe calls should be audited"],
  ["common-false-positives", 7, "gosec", "G204: Subprocess launched with variable"],
  ["common-false-positives", 10, "gosec", "G304: Potential file inclusion via variable"],
  ["legacy", 4, "govet", "possible misuse of unsafe.Pointer|should have signature"],
  ["legacy", 5, "staticcheck", "SA4011"],
  ["legacy", 8, "gosec", "G104"],
  [
    "legacy",
    9,
    "gosec",
    "G30[127]: Expect (directory permissions to be 0750|file permissions to be 0600) or less",
  ],
];

export const readyMade = ([preset, , linter, text]: (typeof READY_MADE)[number]): Exclusion => ({
  linters: [linter],
  text,
  preset,
});

export const TEST_FILES = String.raw`_test\.go$`;

export const GENERATED_NOTE = "Generated files are never measured.";
