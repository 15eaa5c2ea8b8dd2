import { type Node, parseDocument, visit } from "yaml";
import { Refusal } from "@/lib/errors";
import { indentBrackets } from "@/lib/yaml-brackets";
import type { Database } from "@/prisma/store/database";
import { OPERATOR, type Viewer } from "@/reports/model/query";
import { visibleRepositories } from "@/reports/model/tracked";

/** These name repositories and their teams, and no check depends on them. */
const TELLING_KEYS = ["targets", "teams"];

function rulesAlone(text: string): string {
  const document = parseDocument(indentBrackets(text), { merge: true, uniqueKeys: false });
  if (!document.contents) return "";
  // An anchor may stand in what is about to go.
  const anchored = new Map<string, Node>();
  visit(document, {
    Alias: (_, { source }) => Object.assign(anchored.get(source)!.clone() as Node, { anchor: undefined }),
    Node(_, node) {
      if (node.anchor) anchored.set(node.anchor, node);
      Object.assign(node, { anchor: undefined, comment: null, commentBefore: null });
    },
  });
  for (const key of TELLING_KEYS) document.delete(key);
  return Object.assign(document, { comment: null, commentBefore: null }).toString({ lineWidth: 0 });
}

/** Someone who may not see every repository gets only what checks their code: no targets, teams or comments. */
export async function policyTextFor(db: Database, viewer: Viewer, text: string): Promise<string> {
  if (viewer.isAdmin) return text;
  const [visible, all] = [await visibleRepositories(db, viewer), await visibleRepositories(db, OPERATOR)];
  try {
    return visible.length < all.length ? rulesAlone(text) : text;
  } catch {
    throw new Refusal(503, "The organisation's policy is not valid YAML. An admin can see it.");
  }
}
