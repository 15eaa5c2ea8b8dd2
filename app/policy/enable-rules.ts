import { isMap, isScalar, parseDocument } from "yaml";

/**
 * The policy with these rules on, and its comments kept. `rules` outranks every golangci-lint config, so this
 * also reaches the repositories that follow their own. A text that is no YAML map is left as it is.
 */
export function enableRules(policy: string, ids: readonly string[]): string {
  const draft = parseDocument(policy);
  if (isScalar(draft.contents) && draft.contents.value === null) draft.contents = null;
  if (draft.errors.length > 0 || (draft.contents && !isMap(draft.contents))) return policy;
  if (!isMap(draft.get("rules"))) draft.set("rules", draft.createNode({}));
  for (const id of ids) {
    // To give a rule settings is to turn it on, unless they say otherwise.
    if (isMap(draft.getIn(["rules", id]))) draft.deleteIn(["rules", id, "enabled"]);
    else draft.setIn(["rules", id], "on");
  }
  return draft.toString({ lineWidth: 0, flowCollectionPadding: false });
}
