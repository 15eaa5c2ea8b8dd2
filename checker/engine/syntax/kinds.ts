/** What is known of a node of the grammar from its type alone. */
import type { SyntaxType } from "@/rules/go/node";
import { NODE_TYPES, TOKEN_TYPES } from "@/rules/go/node-types";

export interface Kind {
  /** Undefined for punctuation, and for lists that are merged into their parent. */
  type: SyntaxType | undefined;
  /** The text of a keyword, an operator or punctuation. */
  spelling: string | undefined;
  isLeaf: boolean;
  isName: boolean;
  /** A space at its start is part of it. */
  isInString: boolean;
  /** It may end with newlines, which are no child of it. */
  takesNewlines: boolean;
  hasFields: boolean;
}

const LEAF = /identifier$|_content$|^(?:int|float|imaginary|rune)_literal$|^comment$/;
const WITHOUT_FIELDS =
  /_list$|_string_literal$|^literal_(?:element|value)$|^block$|^(?:expression|return)_statement$/;

export function kindOf(name: string, isNamed: boolean): Kind {
  return {
    type: (isNamed ? NODE_TYPES : TOKEN_TYPES).find((each) => each === name),
    spelling: isNamed ? undefined : name,
    isLeaf: !isNamed || LEAF.test(name),
    isName: name.endsWith("identifier"),
    isInString: name.endsWith("_content"),
    takesNewlines: name.endsWith("_case"),
    hasFields: !WITHOUT_FIELDS.test(name),
  };
}

/** What the parser could not read. No rule asks for its type. */
export const UNREAD: Kind = { ...kindOf("ERROR", true), type: "ERROR" as SyntaxType };
