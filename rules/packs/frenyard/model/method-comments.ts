import { isExported } from "@/rules/go/syntax";
import type { MethodData } from "./declarations";

/** An unexported method needs no comment, but one that makes a claim has to make the right one. */
export function needsComment({ name, doc = "" }: MethodData): boolean {
  return isExported(name) || /\b(implements|overrides) [\w.]+\./i.test(doc);
}

/** Whether a line of its doc comment starts `<Name> <verb> <Type>.<Name>`, the type perhaps qualified. */
export function commentSays({ name, doc = "" }: MethodData, verb: string, type: string): boolean {
  return doc.split("\n").some((line) => {
    const [subject, said, target = ""] = line.trim().split(/\s+/);
    const named = `.${target.replace(/[.,;:]+$/, "")}`;
    return subject === name && said === verb && named.endsWith(`.${type}.${name}`);
  });
}

/** Whether a name has the shape `<Prefix><Initials><Name>`, like `FyEDraw`. */
export function hasInterfacePrefix(name: string): boolean {
  return /^[A-Z][a-z][A-Z]{2}/.test(name);
}
