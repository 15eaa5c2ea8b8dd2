/** The declarations whose comments revive's `exported` and staticcheck's ST1020 to ST1022 read. */
import * as z from "zod";
import { isParenthesized } from "@/rules/go/api";
import { astTextOf } from "@/rules/go/comments";
import type { GoNode } from "@/rules/go/node";
import { isExported, isTopLevel, receiverOf, specsOf } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { reviveFlag } from "@/rules/peers";
import type { CheckSettings } from "@/rules/rule";

const KINDS = ["function", "method", "type", "const", "var", "private method", "interface method"] as const;

type DocKind = (typeof KINDS)[number];

export const reviveKinds = z
  .array(z.enum(KINDS))
  .default([])
  .describe(`The kinds to judge by revive's definition in place of the rule's: ${KINDS.join(", ")}.`);

/** Whether each of revive's arguments adds a kind, or takes it away. */
const ARGUMENTS: Record<DocKind, [name: string, adds: boolean]> = {
  function: ["disableChecksOnFunctions", false],
  method: ["disableChecksOnMethods", false],
  type: ["disableChecksOnTypes", false],
  const: ["disableChecksOnConstants", false],
  var: ["disableChecksOnVariables", false],
  "private method": ["checkPrivateReceivers", true],
  "interface method": ["checkPublicInterface", true],
};

function followExported(settings: CheckSettings): { revive: DocKind[] } | undefined {
  const isOn = (kind: DocKind): boolean => reviveFlag(settings, ARGUMENTS[kind][0]) === ARGUMENTS[kind][1];
  const revive = KINDS.filter((kind) => isOn(kind) && (kind !== "private method" || isOn("method")));
  return revive.length > 0 ? { revive } : undefined;
}

export const REVIVE_EXPORTED = {
  linter: "revive",
  check: "exported",
  settings: ["arguments"],
  follow: followExported,
};

export interface PeerEntry {
  kind: DocKind;
  name: GoNode;
  /** Such as "method Queue.Drain". */
  label: string;
  /** Its own comments, or else those of its block. */
  comments: readonly GoNode[];
  inBlock: boolean;
  /** Its block has a comment, which stands for it. */
  isCovered: boolean;
  /** It is declared after another name, as `B` is in `var A, B int`. */
  isSecond: boolean;
}

/** The line that revive takes for the start of a comment. A deprecation notice alone describes nothing. */
export function openingOf(comments: readonly GoNode[]): string {
  const [line = ""] = astTextOf(comments).trim().split("\n", 1);
  return line.startsWith("Deprecated: ") ? "" : line;
}

function entry(kind: DocKind, name: GoNode, comments: readonly GoNode[], owner?: string): PeerEntry {
  const label = `${kind.replace("private ", "")} ${owner ? `${owner}.` : ""}${name.text}`;
  return { kind, name, label, comments, inBlock: false, isCovered: false, isSecond: false };
}

function specEntries(spec: GoNode, declaration: GoNode, go: GoView): PeerEntry[] {
  const kind = KINDS.find((word) => declaration.type === `${word}_declaration`)!;
  const names = spec.childrenIn("name");
  const name = [...names.slice(1), ...names].find(({ text }) => isExported(text));
  if (!name) return [];
  const inBlock = isParenthesized(declaration);
  const [own, shared] = [inBlock ? go.commentsAbove(spec) : [], go.commentsAbove(declaration)];
  const hasOwn = openingOf(own) !== "";
  const isCovered = inBlock && openingOf(shared) !== "" && (kind !== "type" || !hasOwn);
  const members = kind === "type" ? (spec.child("type")?.children ?? []) : [];
  const methods = members.filter((member) => member.type === "method_elem" && isExported(member.text));
  return [
    { ...entry(kind, name, hasOwn ? own : shared), inBlock, isCovered, isSecond: name !== names[0] },
    ...methods.map((method) =>
      entry("interface method", method.child("name")!, go.commentsAbove(method), name.text),
    ),
  ];
}

export function peerEntriesOf(declaration: GoNode, go: GoView): PeerEntry[] {
  if (!isTopLevel(declaration)) return [];
  const name = declaration.child("name");
  if (!name) return specsOf(declaration).flatMap((spec) => specEntries(spec, declaration, go));
  const owner = receiverOf(declaration)?.typeName;
  const kind = !owner ? "function" : isExported(owner) ? "method" : "private method";
  return isExported(name.text) ? [entry(kind, name, go.commentsAbove(declaration), owner)] : [];
}
